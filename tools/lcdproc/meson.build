lcdproc_boost_dep = dependency('boost', required: get_option('lcdproc'), include_type: 'system')
lcdproc_dep = dependency('', required: false)
if not lcdproc_boost_dep.found()
  subdir_done()
endif

# The protocol, without sockets.
lcdproc_dep = declare_dependency(include_directories: include_directories('..'), dependencies: pixel_dep,
  link_with: static_library('lcdproc',
    files('paint.cpp', 'render.cpp', 'screen.cpp', 'screen_options.cpp', 'session.cpp', 'stage.cpp', 'symbols.cpp',
      'widget_arguments.cpp', 'words.cpp'),
    cpp_args: version_argument, dependencies: pixel_dep))

executable('lcdfb-lcdproc', files('main.cpp', 'output.cpp', 'presenter.cpp', 'server.cpp'),
  cpp_args: version_argument, dependencies: [lcdproc_dep, client_dep, io_dep, cli11_dep, lcdproc_boost_dep],
  install: true)
