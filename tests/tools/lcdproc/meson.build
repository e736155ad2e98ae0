if lcdproc_dep.found()
  unit_tests += {'tools/lcdproc': {
    'sources': files('paint_test.cpp', 'render_test.cpp', 'screen_scheduler_test.cpp', 'session_test.cpp',
      'symbols_test.cpp', 'words_test.cpp'),
    'dependencies': [lcdproc_dep]}}
endif
