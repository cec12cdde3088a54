gtests += {'probe': [files('probe_test.cpp', 'sram_probe_test.cpp'), probe_dep]}
