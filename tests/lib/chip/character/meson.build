unit_tests += {'lib/chip/character': {
  'sources': files('driver_test.cpp', 'fixture.cpp', 'healing_test.cpp', 'rom_test.cpp',
    'self_test_test.cpp', 'text_encoder_test.cpp') +
    allocation_counter,
  'dependencies': [display_dep]}}
