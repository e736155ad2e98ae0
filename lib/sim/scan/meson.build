sim_sources += files('crystal.cpp', 'glass.cpp', 'module.cpp', 'panel.cpp', 'segments.cpp')
