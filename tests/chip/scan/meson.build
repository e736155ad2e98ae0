unit_tests += {'scan': {
  'sources': files('engines_test.cpp', '../../support/allocations.cpp'),
  'dependencies': [display_dep]}}
