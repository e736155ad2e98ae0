# The tests of lib/input share this program, since one of their own would lengthen every build.
unit_tests += {'lib/io': {
  'sources': files('line_finder_test.cpp', 'linux/clock_test.cpp', 'linux/devices_test.cpp', 'linux/dpi_setup_test.cpp',
    'linux/gpio_chip_test.cpp', 'linux/pi_pwm_test.cpp', 'log_test.cpp', 'pins_test.cpp', 'progress_test.cpp',
    '../input/buttons_test.cpp', '../input/gpio_source_test.cpp'),
  'dependencies': [input_dep, sim_dep]}}
