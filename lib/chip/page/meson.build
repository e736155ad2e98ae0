chip_sources += files('commands.cpp', 'driver.cpp', 'facts.cpp', 'link.cpp', 'planner.cpp', 'row_map.cpp',
  'scroll_finder.cpp', 'self_test.cpp', 'shadow_ram.cpp', 'spec.cpp')
