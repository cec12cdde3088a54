gmock = dependency('gmock')
test_data = '-DTEST_DATA="@0@"'.format(meson.current_source_dir() / 'data')
test_dep = declare_dependency(
  dependencies: [gtest, gmock],
  include_directories: include_directories('.'),
  compile_args: test_data,
)

allocation_counter = files('allocations.cpp')

# Each folder adds its GoogleTest programs: name -> [sources, dependencies].
gtests = {}
# The same for the libFuzzer targets, which tools/maintainer/fuzz builds.
fuzzers = {}
subdir('libssd')
subdir('daemon')
subdir('tools')
subdir('vm/pi')
subdir('bench')
subdir('compat')

foreach name, parts : gtests
  program = executable(
    name + '-test',
    parts[0],
    dependencies: [test_dep, parts[1]],
    override_options: 'optimization=0',
  )
  test(name, program, protocol: 'gtest', timeout: 1200)
endforeach

if cpp.get_id() == 'clang'
  foreach name, parts : fuzzers
    executable(
      'fuzz-' + name,
      parts[0],
      dependencies: parts[1],
      link_args: '-fsanitize=fuzzer',
      build_by_default: false,
    )
  endforeach
endif
