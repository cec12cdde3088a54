seeds = declare_dependency(
  compile_args: '-DDISPLAY_SEEDS="@0@"'.format(meson.current_source_dir() / 'seeds'),
)
gtests += {
  'display': [
    files('device_test.cpp', 'fuzz.cpp', 'relay_test.cpp', 'source_test.cpp'),
    [display_dep, source_dep, seeds],
  ],
}
fuzzers += {'display': [files('fuzz.cpp'), display_dep]}

executable(
  'display-mmap-bench',
  'mmap_bench.cpp',
  dependencies: source_dep,
  build_by_default: false,
)
