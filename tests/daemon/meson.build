unit_tests += {'daemon': {
  'sources': files('display_set_test.cpp', 'job_queue_test.cpp', 'drawing/canvas_test.cpp',
    'drawing/text_rows_test.cpp', 'files/watched_file_test.cpp', 'rpc/client_connection_test.cpp') + allocation_counter,
  'dependencies': [daemon_dep]}}
