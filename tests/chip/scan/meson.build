unit_tests += {'scan': {
  'sources': files('engines_test.cpp', 'keys_test.cpp', 'software_test.cpp', 'waveform_test.cpp',
    '../../support/allocations.cpp'),
  'dependencies': [display_dep]}}

# For tests/e2e/test_scan_guard.py.
executable('scan_host', 'host.cpp', dependencies: config_dep)
