display_sources = files('backend.cpp', 'backlight.cpp', 'display.cpp', 'kept_settings.cpp', 'picture_shift.cpp', 'settings_in_force.cpp',
  'setting_table.cpp', 'snapshot.cpp', 'simulate/page.cpp', 'simulate/character.cpp', 'simulate/scan.cpp')

display_uses = [config_dep, sim_dep]
display_dep = declare_dependency(dependencies: display_uses,
  link_with: static_library('display', display_sources, dependencies: [display_uses, json_dep]))
