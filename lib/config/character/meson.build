config_sources += files('backpack.cpp', 'geometry.cpp', 'keys.cpp')
