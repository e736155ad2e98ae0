unit_tests += {'lib/display': {
  'sources': files('display_test.cpp', 'kept_settings_test.cpp', 'settings_in_force_test.cpp'),
  'dependencies': [display_dep]}}
