config_sources += files('keys.cpp', 'wires.cpp')
