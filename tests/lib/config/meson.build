unit_tests += {'lib/config': {
  'sources': files('config_test.cpp'),
  'dependencies': [config_dep]}}
