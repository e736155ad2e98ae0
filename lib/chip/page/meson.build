chip_sources += files('command_table.cpp', 'commands.cpp', 'ks0108_control.cpp', 'lcd_control.cpp',
  'oled_control.cpp', 'ram_writer.cpp', 'driver.cpp', 'facts.cpp', 'link.cpp', 'planner.cpp', 'row_map.cpp',
  'scroll_finder.cpp', 'self_test.cpp', 'shadow_ram.cpp', 'spec.cpp')
