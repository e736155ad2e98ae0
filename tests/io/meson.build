unit_tests += {'io': {'sources': files('log_test.cpp', 'pins_test.cpp'), 'dependencies': [sim_dep]}}
