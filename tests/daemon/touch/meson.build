gtests += {'calibration': [files('calibration_test.cpp'), [touch_dep, rig_dep]]}
