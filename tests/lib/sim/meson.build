unit_tests += {'lib/sim': {
  'sources': files('board_test.cpp', 'character/instructions_test.cpp', 'character/violations_test.cpp',
    'page/commands_test.cpp', 'page/glass_test.cpp', 'page/host.cpp', 'page/timing_test.cpp', 'raspberry_pi_test.cpp',
    'scan/picture_test.cpp', 'scan/violations_test.cpp', 'sigrok_test.cpp'),
  'dependencies': [sim_dep]}}
