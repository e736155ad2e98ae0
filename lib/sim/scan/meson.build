sim_sources += files('crystal.cpp', 'datasheet.cpp', 'device.cpp', 'glass.cpp', 'module.cpp', 'segments.cpp')
