unit_tests += {'tools/lcdctl': {
  'sources': files('calibration_test.cpp', 'menu_test.cpp', 'patterns_test.cpp', 'terminal_image_test.cpp',
    'values_test.cpp'),
  'dependencies': [lcdctl_dep]}}
