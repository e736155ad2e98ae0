unit_tests += {'linux': {
  'sources': files('clock_test.cpp', 'devices_test.cpp', 'gpio_chip_test.cpp'),
  'dependencies': [io_dep]}}
