config_sources += files('geometry.cpp', 'keys.cpp', 'presets.cpp', 'wiring.cpp')
