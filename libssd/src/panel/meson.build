ssd_sources += files(
  'cycle_tuner.cpp',
  'driven_panel.cpp',
  'host_backlight.cpp',
  'kernel_pwm.cpp',
  'repairer.cpp',
  'scan_tracker.cpp',
  'tear_guard.cpp',
)
