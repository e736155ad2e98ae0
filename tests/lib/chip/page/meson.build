# The table's tests share this program, since one of their own would lengthen every build.
unit_tests += {'lib/chip/page': {
  'sources': files('../table_test.cpp', 'driver_test.cpp', 'fixture.cpp', 'healing_test.cpp',
    'ks0108_control_test.cpp', 'lcd_control_test.cpp', 'link_test.cpp', 'oled_control_test.cpp', 'planner_test.cpp',
    'self_test_test.cpp', 'shadow_ram_test.cpp') + allocation_counter,
  'dependencies': [display_dep]}}
