unit_tests += {'lib/io': {
  'sources': files('linux/clock_test.cpp', 'linux/devices_test.cpp', 'linux/gpio_chip_test.cpp',
    'log_test.cpp', 'pins_test.cpp'),
  'dependencies': [sim_dep]}}
