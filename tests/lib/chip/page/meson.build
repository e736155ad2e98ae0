unit_tests += {'lib/chip/page': {
  'sources': files('driver_test.cpp', 'fixture.cpp', 'healing_test.cpp', 'link_test.cpp',
    'planner_test.cpp', 'self_test_test.cpp', 'shadow_ram_test.cpp') + allocation_counter,
  'dependencies': [display_dep]}}
