unit_tests += {'lib/chip/scan': {
  'sources': files('engines_test.cpp', 'keys_test.cpp', 'software_test.cpp', 'waveform_test.cpp') +
    allocation_counter,
  'dependencies': [display_dep]}}

# For tests/e2e/test_scan_guard.py.
executable('scan_host', 'host.cpp', include_directories: test_includes, dependencies: config_dep,
  override_options: unoptimised)
