sim_sources = files('board.cpp')
subdir('page')
subdir('character')
subdir('scan')

sim_uses = [pixel_dep, io_dep]
sim_dep = declare_dependency(dependencies: sim_uses,
  link_with: static_library('sim', sim_sources, dependencies: sim_uses))
