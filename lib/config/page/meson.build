config_sources += files('connection.cpp', 'geometry.cpp', 'keys.cpp', 'presets.cpp')
