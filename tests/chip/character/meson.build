unit_tests += {'character': {
  'sources': files('bench.cpp', 'config_test.cpp', 'driver_test.cpp', 'heal_test.cpp', 'text_test.cpp',
    '../../support/allocations.cpp'),
  'dependencies': [display_dep]}}
