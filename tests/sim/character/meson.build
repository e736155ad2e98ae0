unit_tests += {'sim_character': {'sources': files('instructions_test.cpp', 'violations_test.cpp'), 'dependencies': [sim_dep]}}
