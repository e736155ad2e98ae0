sim_sources += files('crystal.cpp', 'device.cpp', 'glass.cpp', 'module.cpp', 'segments.cpp')
