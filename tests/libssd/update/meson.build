# Needs nothing but libssd, so that it also runs on ARM under qemu-user.
gtests += {
  'update': [files('convert_test.cpp', 'diff_test.cpp', 'orient_test.cpp', 'plan_test.cpp'), driver_dep],
}

gtests += {
  'cycles': [
    files('allocation_test.cpp', 'cycles_test.cpp', 'frames_test.cpp', 'interlace_test.cpp') + allocation_counter,
    rig_dep,
  ],
}
