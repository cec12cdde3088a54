ssd_sources += files(
  'resistive_touchscreen.cpp',
  'touch_bus.cpp',
  'touch_filter.cpp',
  'touch_settings.cpp',
  'xpt2046.cpp',
)
