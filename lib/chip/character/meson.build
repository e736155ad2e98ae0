chip_sources += files('controller.cpp', 'driver.cpp', 'rom.cpp', 'screen.cpp', 'self_test.cpp', 'spec.cpp',
  'symbol.cpp', 'typesetter.cpp')
