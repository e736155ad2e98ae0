unit_tests += {'sim_scan': {'sources': files('picture_test.cpp', 'violations_test.cpp'), 'dependencies': [sim_dep]}}
