config_sources += files('keys.cpp', 'wiring.cpp')
