gtests += {'probe': [files('probe_test.cpp', 'sram_probe_test.cpp'), probe_dep]}
gtests += {'setup': [files('busy_pins_test.cpp'), setup_dep]}
fuzzers += {'setup': [files('fuzz_setup.cpp'), setup_dep]}
