daemon_includes = include_directories('.')
daemon_uses = [display_dep, input_dep, declare_dependency(include_directories: daemon_includes)]

# Two libraries, since one compiler for all of it would need more memory than a small board has.
displays_library = static_library('displays',
  files('display_set.cpp', 'display_thread.cpp', 'job_queue.cpp', 'owners.cpp',
    'buttons/button_router.cpp', 'buttons/display_inputs.cpp', 'buttons/input_thread.cpp',
    'drawing/canvas.cpp', 'drawing/canvas_metadata.cpp', 'drawing/character_canvas.cpp', 'drawing/graphic_canvas.cpp',
    'drawing/text_rows.cpp',
    'files/inotify.cpp', 'files/owned_file.cpp', 'files/shm_directory.cpp', 'files/watched_file.cpp',
    'files/writer_tracker.cpp',
    'layers/composer.cpp', 'layers/coverage.cpp', 'layers/layer_record.cpp', 'layers/layer_stack.cpp',
    'rpc/drawing_methods.cpp', 'rpc/request.cpp', 'rpc/results.cpp', 'rpc/setting_methods.cpp', 'rpc/surrogates.cpp'),
  dependencies: [daemon_uses, json_dep])
daemon_uses += dependency('boost')
daemon_dep = declare_dependency(dependencies: daemon_uses,
  link_with: static_library('daemon',
    files('account.cpp', 'commands.cpp', 'running_config.cpp', 'service.cpp', 'rpc/button_methods.cpp',
      'rpc/client_connection.cpp', 'rpc/client_output.cpp', 'rpc/listening_socket.cpp', 'rpc/methods.cpp',
      'rpc/socket_server.cpp'),
    link_with: displays_library, dependencies: [daemon_uses, dependency('libsystemd')]))

lcdfbd = executable('lcdfbd', 'main.cpp', cpp_args: version_argument, dependencies: [daemon_dep, cli11_dep], install: true)

install_data('lcdfbd.bash', rename: 'lcdfbd', install_dir: get_option('datadir') / 'bash-completion/completions')
