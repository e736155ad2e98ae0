config_sources += files('geometry.cpp', 'keys.cpp', 'oled.cpp', 'presets.cpp', 'wiring.cpp')
