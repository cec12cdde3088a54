touch_needs = [
  common_dep,
  declare_dependency(include_directories: includes['touch']),
  dependency('libevdev'),
]

touch_dep = declare_dependency(
  link_with: static_library(
    'touch',
    'affine.cpp',
    'calibration_file.cpp',
    'calibrator.cpp',
    'evdev_touchscreen.cpp',
    'geometry.cpp',
    'touch_sampler.cpp',
    'uinput_touchscreen.cpp',
    dependencies: [touch_needs, dependency('nlohmann_json')],
  ),
  dependencies: touch_needs,
)
