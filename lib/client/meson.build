client_uses = [lib_dep, json_dep]
client_dep = declare_dependency(dependencies: client_uses,
  link_with: static_library('client',
    files('base64.cpp', 'connection.cpp', 'display.cpp', 'error.cpp', 'framebuffer.cpp',
      'line_socket.cpp', 'renewals.cpp', 'retry.cpp', 'socket.cpp', 'wait.cpp'),
    dependencies: client_uses))

subdir('program')

liblcdfb_dep = dependency('', required: false)
if get_option('library').allowed()
  # The version follows the ABI, not the project.
  liblcdfb = shared_library('lcdfb', 'lcdfb.cpp', version: '0.2.0', soversion: '0',
    cpp_args: version_argument, dependencies: client_dep, link_depends: 'lcdfb.map',
    link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'lcdfb.map', install: true)
  liblcdfb_dep = declare_dependency(link_with: liblcdfb, include_directories: include_directories('.'))
  install_headers('lcdfb.h')
  import('pkgconfig').generate(liblcdfb, name: 'lcdfb', description: 'Draw on and control the displays of lcdfbd')
endif
