fs = import('fs')
examples_dir = get_option('datadir') / 'lcdfb/examples'
install_data('lcdfb.toml', install_dir: examples_dir)
foreach family : ['page', 'character', 'scan']
  if fs.is_dir(family)
    install_subdir(family, install_dir: examples_dir, exclude_files: ['meson.build'])
  endif
endforeach
if fs.exists('scan/meson.build')
  subdir('scan')
endif

# The daemon looks there whatever the prefix.
meson.add_install_script('install-first.sh', files('lcdfb.toml'), '/etc/lcdfb/lcdfb.toml')
