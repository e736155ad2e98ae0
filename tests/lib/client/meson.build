unit_tests += {'lib/client': {
  'sources': files('base64_test.cpp', 'connection_test.cpp', 'display_test.cpp', 'framebuffer_test.cpp',
    'retry_test.cpp', 'socket_test.cpp', 'wait_test.cpp', 'program/command_line_test.cpp',
    'program/exit_status_test.cpp', 'program/menu_buttons_test.cpp', 'program/outage_guard_test.cpp',
    'program/stop_signals_test.cpp'),
  'dependencies': [client_program_dep]}}

# For tests/e2e/test_library.py.
if liblcdfb_dep.found()
  executable('library_shell', 'library_shell.c', dependencies: liblcdfb_dep)
endif
