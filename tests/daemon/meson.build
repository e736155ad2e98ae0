unit_tests += {'daemon': {
  'sources': files('drawing/canvas_test.cpp', 'drawing/text_rows_test.cpp', 'files/watched_file_test.cpp') +
    allocation_counter,
  'dependencies': [daemon_dep]}}
