sim_sources = files('board.cpp', 'circuit.cpp', 'device.cpp', 'model.cpp', 'vcd.cpp', 'violation.cpp',
  'host/dimmer.cpp', 'host/gpio.cpp', 'host/i2c.cpp', 'host/registers.cpp', 'host/scanout.cpp', 'host/spi.cpp',
  'host/state.cpp')
subdir('page')
subdir('character')
subdir('scan')

sim_uses = [pixel_dep, hardware_dep]
sim_dep = declare_dependency(dependencies: sim_uses,
  link_with: static_library('sim', sim_sources, dependencies: sim_uses,
    # The tests spend most of their time here, so a debug build optimises it a little too.
    override_options: get_option('optimization') == '0' ? ['optimization=1'] : []))
