ssd_sources += files(
  'backlight.cpp',
  'clocks.cpp',
  'controller.cpp',
  'display.cpp',
  'family.cpp',
  'frame_buffer.cpp',
  'gpio.cpp',
  'lcd_registers.cpp',
  'command_io.cpp',
  'options.cpp',
  'reading.cpp',
)
