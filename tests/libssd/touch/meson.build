gtests += {'touch': [files('model_test.cpp', 'touchscreen_test.cpp'), rig_dep]}
