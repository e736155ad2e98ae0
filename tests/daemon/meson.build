unit_tests += {'daemon': {
  'sources': files('canvas_test.cpp', 'text_rows_test.cpp', 'watched_file_test.cpp', '../support/allocations.cpp'),
  'dependencies': [daemon_dep]}}
