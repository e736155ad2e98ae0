if liblcdfb_dep.found()
  executable('clock', 'clock.c', dependencies: [liblcdfb_dep, meson.get_compiler('c').find_library('m')])
endif
install_data('clock.c', 'menu.sh', 'monitor.py', 'status.sh', install_dir: get_option('datadir') / 'doc/lcdfb/examples')
