sim_sources += files('commands.cpp', 'core.cpp', 'datasheet.cpp', 'device.cpp', 'module.cpp', 'parallel.cpp',
  'serial.cpp')
