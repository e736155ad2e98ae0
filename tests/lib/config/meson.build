unit_tests += {'lib/config': {
  'sources': files('button_keys_test.cpp', 'character/keys_test.cpp', 'config_test.cpp', 'dimmers_test.cpp',
    'page/keys_test.cpp', 'pins_test.cpp', 'scan/keys_test.cpp', 'sharing_test.cpp', 'slips_test.cpp'),
  'dependencies': [config_dep]}}
