gtests += {
  'config': [
    files(
      'advice_test.cpp',
      'docs_test.cpp',
      'fuzz_config.cpp',
      'import_test.cpp',
      'mistakes_test.cpp',
      'presets_test.cpp',
      'reading_test.cpp',
      'values_test.cpp',
      'vendor_code_test.cpp',
    ),
    declare_dependency(
      dependencies: import_dep,
      compile_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    ),
  ],
}
fuzzers += {'config': [files('fuzz_config.cpp'), import_dep]}
