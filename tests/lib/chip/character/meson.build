unit_tests += {'lib/chip/character': {
  'sources': files('driver_on_mcp_test.cpp', 'driver_on_ws0010_test.cpp', 'driver_test.cpp', 'fixture.cpp',
    'healing_test.cpp', 'rom_test.cpp', 'self_test_test.cpp', 'text_encoder_test.cpp') +
    allocation_counter,
  'dependencies': [display_dep]}}
