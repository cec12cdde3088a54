ssd_sources += files(
  'controller.cpp',
  'display.cpp',
  'family.cpp',
  'gddram.cpp',
  'register_io.cpp',
  'monitor.cpp',
  'options.cpp',
)
