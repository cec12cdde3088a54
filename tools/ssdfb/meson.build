command_headers = declare_dependency(
  include_directories: include_directories('.'),
  dependencies: common_dep,
)

subdir('import')
subdir('probe')
subdir('report')
subdir('setup')

ssdfb = executable(
  'ssdfb',
  'check.cpp',
  'control.cpp',
  'decode.cpp',
  'import_command.cpp',
  'main.cpp',
  'play.cpp',
  'presets.cpp',
  'probe_command.cpp',
  'remote.cpp',
  'setup_command.cpp',
  'terminal.cpp',
  'touch_commands.cpp',
  dependencies: [report_dep, setup_dep, dependency('CLI11')],
  # CLI11 is slow to compile, so compile it once. The work is done in the libraries.
  override_options: ['unity=on', 'unity_size=100', 'optimization=s'],
  install: true,
)
