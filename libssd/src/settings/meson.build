ssd_sources += files('extras.cpp', 'pwm_name.cpp', 'resolve.cpp', 'summary.cpp', 'wiring.cpp')
