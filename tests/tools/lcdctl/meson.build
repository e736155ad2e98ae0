unit_tests += {'tools/lcdctl': {
  'sources': files('card_test.cpp', 'image_test.cpp', 'text_test.cpp'),
  'dependencies': [lcdctl_dep]}}
