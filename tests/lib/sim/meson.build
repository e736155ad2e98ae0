unit_tests += {'lib/sim': {
  'sources': files('board_test.cpp', 'character/module_test.cpp', 'character/pcf8574_test.cpp',
    'character/mcp230xx_test.cpp', 'character/ws0010_test.cpp',
    'character/violations_test.cpp', 'host/registers_test.cpp', 'host/scanout_test.cpp',
    'page/commands_test.cpp', 'page/device_test.cpp', 'page/glass_test.cpp', 'page/i2c_test.cpp',
    'page/ks0108_test.cpp', 'page/manual_host.cpp', 'page/module_test.cpp', 'page/oled_test.cpp',
    'page/timing_test.cpp', 'page/variants_test.cpp', 'scan/module_test.cpp', 'scan/violations_test.cpp',
    'vcd_test.cpp'),
  'dependencies': [sim_dep]}}
