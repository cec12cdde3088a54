ssd_sources += files(
  'claimed_lines.cpp',
  'discovery.cpp',
  gpiod.version().version_compare('>= 2') ? 'gpiod_v2.cpp' : 'gpiod_v1.cpp',
  'gpiod_port.cpp',
  'linux_platform.cpp',
  'memory_window.cpp',
  'pins.cpp',
  'spidev.cpp',
)
