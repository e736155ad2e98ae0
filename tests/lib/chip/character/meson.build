unit_tests += {'lib/chip/character': {
  'sources': files('bench.cpp', 'config_test.cpp', 'driver_test.cpp', 'healing_test.cpp', 'text_test.cpp') +
    allocation_counter,
  'dependencies': [display_dep]}}
