config_sources += files('backpack.cpp', 'geometry.cpp', 'keys.cpp', 'rom_keys.cpp', 'unsupported.cpp')
