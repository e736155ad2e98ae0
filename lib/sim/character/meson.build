sim_sources += files('core.cpp', 'datasheet.cpp', 'device.cpp', 'expander.cpp', 'mcp230xx.cpp', 'module.cpp',
  'pcf8574.cpp', 'rom.cpp', 'ws0010.cpp')
