ssd_sources += files('chip_facts.cpp', 'gpio_consumers.cpp', 'raw_module.cpp', 'raw_touch.cpp')
