unit_tests += {'lib/io': {
  'sources': files('line_finder_test.cpp', 'linux/clock_test.cpp', 'linux/devices_test.cpp', 'linux/dpi_setup_test.cpp',
    'linux/gpio_chip_test.cpp', 'linux/pi_pwm_test.cpp', 'log_test.cpp', 'pins_test.cpp', 'progress_test.cpp'),
  'dependencies': [sim_dep]}}
