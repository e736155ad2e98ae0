hardware_sources += files('dumb_buffer.cpp', 'scanout.cpp')
hardware_uses += [drm_dep]
