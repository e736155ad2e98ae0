bus_sources = files('i2c.cpp', 'parallel.cpp', 'serial.cpp', 'spi.cpp', 'step_timer.cpp')
subdir('character')

bus_uses = [hardware_dep]
bus_dep = declare_dependency(dependencies: bus_uses,
  link_with: static_library('bus', bus_sources, dependencies: bus_uses))
