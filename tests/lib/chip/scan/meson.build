unit_tests += {'lib/chip/scan': {
  'sources': files('dpi_engine_test.cpp', 'dpi_layout_test.cpp', 'dpi_painter_test.cpp',
    'engine_test.cpp', 'frame_order_test.cpp', 'guard_protocol_test.cpp', 'guard_test.cpp', 'heartbeat_test.cpp',
    'meter_test.cpp', 'scanner_test.cpp', 'software_engine_test.cpp', 'spec_test.cpp', 'waveform_test.cpp') +
    allocation_counter,
  'dependencies': [display_dep]}}

# For tests/e2e/test_scan_guard.py.
executable('scan_host', 'scan_host.cpp', include_directories: test_includes, dependencies: config_dep,
  override_options: unoptimised)
