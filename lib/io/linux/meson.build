gpiod_dep = dependency('libgpiod', version: '>=1.6')
hardware_sources += files('clock.cpp', 'device_file.cpp', 'device_tree.cpp', 'dimmer.cpp', 'dpi_setup.cpp',
  'evdev.cpp', 'gpio_chip.cpp', 'hardware.cpp', 'pi_pwm.cpp', 'registers.cpp')
# Kept apart, since the benchmark's daemon has stand-ins for them.
bus_device_sources = files('i2c.cpp', 'spi.cpp',
  gpiod_dep.version().version_compare('>=2') ? 'gpiod2.cpp' : 'gpiod1.cpp')
hardware_uses += [gpiod_dep, dependency('libevdev')]
