unit_tests += {'page': {
  'sources': files('bench.cpp', 'test_pictures.cpp', '../../support/allocations.cpp'),
  'dependencies': [display_dep]}}
