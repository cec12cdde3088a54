sim_sources = files(
  'context.cpp',
  'board.cpp',
  'channels.cpp',
  'chip_bus.cpp',
  'command_list.cpp',
  'decoder.cpp',
  'front_end.cpp',
  'lines.cpp',
  'parallel_decoder.cpp',
  'replay.cpp',
  'replay_vcd.cpp',
  'rules.cpp',
  'scan.cpp',
  'serial_decoder.cpp',
  'ssd1289/display.cpp',
  'ssd1289/model.cpp',
  'ssd1289/ram.cpp',
  'ssd1289/registers.cpp',
  'ssd196x/answers.cpp',
  'ssd196x/clock.cpp',
  'ssd196x/commands.cpp',
  'ssd196x/display.cpp',
  'ssd196x/frame_buffer.cpp',
  'ssd196x/model.cpp',
  'ssd196x/pins.cpp',
  'ssd196x/shading.cpp',
  'trace_writer.cpp',
  'vcd_header.cpp',
  'vcd_probes.cpp',
  'vcd_writer.cpp',
  'wires.cpp',
  'word_reader.cpp',
)

subdir('ssd190x')

# The simulator links no driver code, so that no model can share the driver's arithmetic.
ssd_sim_dep = declare_dependency(
  link_with: static_library(
    'ssd-sim',
    sim_sources,
    include_directories: includes['sim'],
    dependencies: base_dep,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  include_directories: includes['sim'],
  dependencies: base_dep,
)
