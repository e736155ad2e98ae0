bus_sources += files('backpack.cpp', 'expander.cpp', 'gpio_link.cpp')
