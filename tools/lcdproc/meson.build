lcdproc_boost_dep = dependency('boost', required: get_option('lcdproc'), include_type: 'system')
lcdproc_dep = dependency('', required: false)
if not lcdproc_boost_dep.found()
  subdir_done()
endif

lcdproc_controls = files('controls.cpp', 'key_reservations.cpp', 'menu/address_editor.cpp', 'menu/client_menu.cpp',
  'menu/item.cpp', 'menu/item_options.cpp', 'menu/navigator.cpp', 'menu/text_editor.cpp', 'menu/view.cpp')

# The protocol, without sockets.
lcdproc_uses = [draw_dep, client_program_dep]
lcdproc_dep = declare_dependency(include_directories: include_directories('..'), dependencies: lcdproc_uses,
  link_with: static_library('lcdproc', lcdproc_controls, files('cell_layout.cpp', 'charset.cpp'),
    files('paint.cpp', 'render.cpp', 'screen.cpp', 'screen_options.cpp', 'screen_scheduler.cpp', 'session.cpp',
      'symbols.cpp', 'widget_arguments.cpp', 'words.cpp'),
    include_directories: '..', cpp_args: version_argument, dependencies: lcdproc_uses))

subdir('convert')

executable('lcdfb-lcdproc', files('display_writer.cpp', 'main.cpp', 'server.cpp', 'writer_thread.cpp'),
  files('button_listener.cpp'),
  dependencies: [lcdproc_convert_dep, client_program_dep, lcdproc_boost_dep], install: true)
