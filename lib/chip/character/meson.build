chip_sources += files('chip_updater.cpp', 'driver.cpp', 'instruction_sender.cpp', 'rendering.cpp', 'rom.cpp',
  'self_test.cpp', 'spec.cpp', 'text_encoder.cpp')
