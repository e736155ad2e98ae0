io_sources = files('error.cpp', 'files.cpp', 'gpiomem.cpp', 'log.cpp', 'pins.cpp')
io_system_deps = [utf8proc_dep]
subdir('linux')
subdir('drm')

io_uses = [lib_dep, io_system_deps]
io_dep = declare_dependency(dependencies: io_uses,
  link_with: static_library('io', io_sources, dependencies: io_uses))
