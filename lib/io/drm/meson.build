io_sources += files('dumb_buffer.cpp', 'scanout.cpp')
io_system_deps += [drm_dep]
