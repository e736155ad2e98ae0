examples_dir = get_option('datadir') / 'lcdfb/examples'
install_data('lcdfb.toml', install_dir: examples_dir)
foreach family : ['page', 'character', 'scan']
  install_subdir(family, install_dir: examples_dir, exclude_files: ['meson.build', 'lcdfb-dpi.dts'])
endforeach
subdir('scan')

# The daemon looks there whatever the prefix.
meson.add_install_script('install-first.sh', files('lcdfb.toml'), '/etc/lcdfb/lcdfb.toml')
