if lcdproc_dep.found()
  lcdproc_controls_tests = files('controls_test.cpp', 'menu/client_menu_test.cpp', 'menu/editor_test.cpp',
    'menu/navigator_test.cpp', 'menu/view_test.cpp')
  unit_tests += {'tools/lcdproc': {
    'sources': files('paint_test.cpp', 'render_test.cpp', 'screen_scheduler_test.cpp', 'session_test.cpp',
      'cell_layout_test.cpp', 'charset_test.cpp', 'symbols_test.cpp', 'words_test.cpp') + lcdproc_controls_tests,
    'dependencies': [lcdproc_dep]}}
endif
