bus_sources = files('pacer.cpp', 'parallel.cpp', 'serial.cpp', 'spi.cpp')
subdir('character')

bus_uses = [hardware_dep]
bus_dep = declare_dependency(dependencies: bus_uses,
  link_with: static_library('bus', bus_sources, dependencies: bus_uses))
