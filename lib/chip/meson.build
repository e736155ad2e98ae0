chip_sources = files('driver.cpp', 'table.cpp')
subdir('page')
subdir('character')
subdir('scan')

chip_uses = [pixel_dep, bus_dep]
chip_dep = declare_dependency(dependencies: chip_uses,
  link_with: static_library('chip', chip_sources, dependencies: chip_uses))
