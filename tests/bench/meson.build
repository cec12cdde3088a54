executable(
  'bench',
  'bus_time.cpp',
  'main.cpp',
  'planning.cpp',
  include_directories: include_directories('../libssd/update'),
  dependencies: [rig_dep, gtest.partial_dependency(compile_args: true)],
  cpp_args: test_data,
  build_by_default: false,
)
