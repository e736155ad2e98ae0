unit_tests += {'page': {
  'sources': files('bench.cpp', 'test_buses.cpp', 'test_healing.cpp', 'test_keys.cpp', 'test_pictures.cpp',
    'test_planner.cpp', 'test_scrolling.cpp', 'test_self_test.cpp', 'test_settings.cpp',
    '../../support/allocations.cpp'),
  'dependencies': [display_dep]}}
