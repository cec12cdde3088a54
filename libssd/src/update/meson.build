ssd_sources += files(
  'bands.cpp',
  'convert.cpp',
  'diff.cpp',
  'frame_converter.cpp',
  'orient.cpp',
  'plan.cpp',
  'scroll.cpp',
  'updater.cpp',
)
