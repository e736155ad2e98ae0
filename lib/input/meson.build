input_dep = declare_dependency(dependencies: hardware_dep,
  link_with: static_library('input',
    files('debouncer.cpp', 'evdev_source.cpp', 'gpio_source.cpp', 'held_buttons.cpp', 'polled_buttons.cpp',
      'quadrature.cpp', 'source.cpp'),
    dependencies: hardware_dep))
