ssd_sources += files('bus.cpp', 'bus_types.cpp', 'parallel_bus.cpp', 'spi_bus.cpp')
subdir('sram')
