unit_tests += {'lib/chip/page': {
  'sources': files('bench.cpp', 'buses_test.cpp', 'healing_test.cpp', 'keys_test.cpp', 'pictures_test.cpp',
    'planner_test.cpp', 'scrolling_test.cpp', 'self_test_test.cpp', 'settings_test.cpp') + allocation_counter,
  'dependencies': [display_dep]}}
