sim_sources += files('commands.cpp', 'core.cpp', 'datasheet.cpp', 'device.cpp', 'i2c.cpp', 'ks0108.cpp',
  'lcd_core.cpp', 'module.cpp', 'oled/commands.cpp', 'oled/core.cpp', 'oled/table.cpp', 'parallel.cpp',
  'serial.cpp', 'variants.cpp')
