# For every test that puts the driver on a simulated board.
rig_dep = declare_dependency(
  link_with: static_library('rig', 'rig.cpp', dependencies: [driver_dep, gtest]),
  include_directories: include_directories('.'),
  dependencies: driver_dep,
)

gtests += {'panel': [files('property_test.cpp'), rig_dep]}
gtests += {'wires': [files('repair_test.cpp', 'write_cycle_test.cpp'), rig_dep]}
gtests += {'panel-features': [files('backlight_test.cpp', 'life_test.cpp', 'tearing_test.cpp'), rig_dep]}
