chip_sources += files('dpi_engine.cpp', 'dpi_evidence.cpp', 'dpi_layout.cpp', 'dpi_painter.cpp', 'dpi_pins.cpp',
  'dpi_signals.cpp', 'driver.cpp', 'frame_order.cpp', 'gpiod_link.cpp', 'guard.cpp', 'guard_process.cpp',
  'guard_protocol.cpp', 'guarded_switch.cpp', 'meter.cpp', 'power.cpp', 'realtime.cpp', 'register_link.cpp',
  'row_timing.cpp', 'scan_clock.cpp', 'scanner.cpp', 'software_engine.cpp', 'spec.cpp', 'stepping_runner.cpp',
  'thread_runner.cpp', 'waveform.cpp')
