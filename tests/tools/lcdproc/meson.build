if lcdproc_dep.found()
  unit_tests += {'tools/lcdproc': {
    'sources': files('render_test.cpp', 'session_test.cpp', 'stage_test.cpp'),
    'dependencies': [lcdproc_dep]}}
endif
