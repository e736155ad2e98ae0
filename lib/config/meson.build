config_sources = files('boot_levels.cpp', 'button_keys.cpp', 'config.cpp', 'dimmers.cpp', 'display_keys.cpp',
  'family.cpp', 'i2c_keys.cpp', 'layer_properties.cpp', 'lines.cpp', 'pins.cpp', 'section.cpp', 'sharing.cpp',
  'slips.cpp', 'spelling.cpp', 'tree.cpp', 'value_slips.cpp', 'wire_list.cpp')
subdir('page')
subdir('character')
subdir('scan')

config_uses = [chip_dep, dependency('tomlplusplus')]
config_dep = declare_dependency(dependencies: config_uses,
  link_with: static_library('config', config_sources, dependencies: config_uses))
