probe_dep = declare_dependency(
  link_with: static_library(
    'probe',
    'command_probe.cpp',
    'data_lines.cpp',
    'font.cpp',
    'pin_tester.cpp',
    'probe.cpp',
    'probe_report.cpp',
    'readback_test.cpp',
    'remapped_bus.cpp',
    'run.cpp',
    'sram_probe.cpp',
    'ssd1289.cpp',
    'ssd196x.cpp',
    'symptoms.cpp',
    'test_card.cpp',
    'write_cycle.cpp',
    dependencies: command_headers,
    # It waits on slow bus cycles, so it is built for a quick build.
    override_options: ['unity=on', 'unity_size=100', 'optimization=1'],
  ),
  dependencies: command_headers,
)
