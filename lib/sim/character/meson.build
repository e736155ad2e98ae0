sim_sources += files('controller.cpp', 'module.cpp', 'nt7070b.cpp', 'pcf8574.cpp', 'rom.cpp')
