ssd_sources += files(
  'driven_panel.cpp',
  'host_backlight.cpp',
  'kernel_pwm.cpp',
  'scan_tracker.cpp',
  'tear_guard.cpp',
)
