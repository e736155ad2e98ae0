# systemd and udev look under /usr/local too. Under /usr, the distribution says where.
unit_dir = 'lib/systemd/system'
udev_dir = 'lib/udev'
if get_option('prefix') == '/usr'
  systemd_paths = dependency('systemd', required: false)
  udev_paths = dependency('udev', required: false)
  unit_dir = systemd_paths.found() ? systemd_paths.get_variable('systemdsystemunitdir') : unit_dir
  udev_dir = udev_paths.found() ? udev_paths.get_variable('udevdir') : udev_dir
endif

services = ['lcdfbd']
foreach client : ['mirror', 'lcdproc']
  services += get_option(client).allowed() ? ['lcdfb-' + client] : []
endforeach
foreach service : services
  configure_file(input: service + '.service.in', output: '@BASENAME@', install_dir: unit_dir,
    configuration: {
      'bindir': get_option('prefix') / get_option('bindir'),
      'sandbox': import('fs').read('sandbox.conf').strip()})
endforeach

install_data('lcdfbd.socket', install_dir: unit_dir)
install_data('sysusers.conf', rename: 'lcdfb.conf', install_dir: 'lib/sysusers.d')
install_data('tmpfiles.conf', rename: 'lcdfb.conf', install_dir: 'lib/tmpfiles.d')
install_data('60-lcdfb.rules', install_dir: udev_dir / 'rules.d')
install_subdir('drop-ins', install_dir: get_option('datadir') / 'lcdfb')
meson.add_install_script('activate.sh')
