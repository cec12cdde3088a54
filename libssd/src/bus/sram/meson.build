ssd_sources += files('gpio_sram_bus.cpp')
