pixel_sources = files('bitmap.cpp')

pixel_uses = [lib_dep]
pixel_dep = declare_dependency(dependencies: pixel_uses,
  link_with: static_library('pixel', pixel_sources, dependencies: pixel_uses))
