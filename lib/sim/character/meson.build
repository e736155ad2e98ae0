sim_sources += files('core.cpp', 'datasheet.cpp', 'device.cpp', 'module.cpp', 'pcf8574.cpp', 'rom.cpp')
