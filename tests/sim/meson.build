unit_tests += {
  'sim_board': {'sources': files('board_test.cpp', 'raspberry_pi_test.cpp'), 'dependencies': [sim_dep]},
  'sim_page': {
    'sources': files('page_command_test.cpp', 'page_glass_test.cpp', 'page_host.cpp', 'page_timing_test.cpp',
      'sigrok_test.cpp'),
    'dependencies': [sim_dep],
  },
}
