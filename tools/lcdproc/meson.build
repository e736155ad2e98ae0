lcdproc_boost_dep = dependency('boost', required: get_option('lcdproc'), include_type: 'system')
lcdproc_dep = dependency('', required: false)
if not lcdproc_boost_dep.found()
  subdir_done()
endif

# The protocol, without sockets.
lcdproc_dep = declare_dependency(include_directories: include_directories('..'), dependencies: draw_dep,
  link_with: static_library('lcdproc',
    files('paint.cpp', 'render.cpp', 'screen.cpp', 'screen_options.cpp', 'screen_scheduler.cpp', 'session.cpp',
      'symbols.cpp', 'widget_arguments.cpp', 'words.cpp'),
    cpp_args: version_argument, dependencies: draw_dep))

executable('lcdfb-lcdproc', files('display_writer.cpp', 'main.cpp', 'server.cpp', 'writer_thread.cpp'),
  dependencies: [lcdproc_dep, client_program_dep, lcdproc_boost_dep], install: true)
