ssd_sources += files('lcd_timing.cpp', 'packing.cpp')
subdir('ssd1289')
subdir('ssd190x')
subdir('ssd196x')
