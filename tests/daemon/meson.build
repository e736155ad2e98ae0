unit_tests += {'daemon': {
  'sources': files('display_set_test.cpp', 'job_queue_test.cpp', 'buttons/button_router_test.cpp',
    'drawing/canvas_test.cpp', 'drawing/text_rows_test.cpp', 'files/watched_file_test.cpp', 'layers/composer_test.cpp',
    'layers/layer_stack_test.cpp', 'rpc/client_connection_test.cpp') + allocation_counter,
  'dependencies': [daemon_dep]}}

# For tests/e2e/test_troubled_files.py.
shared_module('slow_disk', 'slow_disk.c', name_prefix: '', gnu_symbol_visibility: 'default',
  override_options: ['b_sanitize=none'])
