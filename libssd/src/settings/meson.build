ssd_sources += files('extras.cpp', 'resolve.cpp', 'summary.cpp', 'wiring.cpp')
