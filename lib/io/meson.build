# Errors, files and the log. It needs no hardware library, so clients link it.
io_uses = [lib_dep, utf8proc_dep]
io_dep = declare_dependency(dependencies: io_uses,
  link_with: static_library('io', files('error.cpp', 'files.cpp', 'log.cpp'), dependencies: io_uses))

# Pins and devices, through libgpiod, libdrm and the kernel.
hardware_sources = files('gpiomem.cpp', 'line_finder.cpp', 'pi_header.cpp', 'pins.cpp', 'progress.cpp')
hardware_uses = [io_dep]
subdir('linux')
subdir('drm')
hardware_dep = declare_dependency(dependencies: hardware_uses,
  link_with: static_library('hardware', hardware_sources, bus_device_sources, dependencies: hardware_uses))
