ssd_sources += files('chip_facts.cpp', 'raw_module.cpp')
