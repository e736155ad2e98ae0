chip_sources += files('commands.cpp', 'controller.cpp', 'driver.cpp', 'planner.cpp', 'port.cpp', 'row_map.cpp',
  'screen.cpp', 'scroll.cpp', 'self_test.cpp', 'spec.cpp')
