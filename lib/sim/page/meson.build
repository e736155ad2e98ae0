sim_sources += files('commands.cpp', 'controller.cpp', 'datasheet.cpp', 'module.cpp', 'parallel.cpp', 'port.cpp',
  'serial.cpp')
