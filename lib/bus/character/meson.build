bus_sources += files('backpack.cpp', 'gpio_link.cpp')
