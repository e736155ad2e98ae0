unit_tests += {'lib/client': {
  'sources': files('client_test.cpp'),
  'dependencies': [client_dep]}}

# For tests/e2e/test_library.py.
if liblcdfb_dep.found()
  executable('library_shell', 'library_shell.c', dependencies: liblcdfb_dep)
endif
