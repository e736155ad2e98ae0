daemon_uses = [display_dep, declare_dependency(include_directories: include_directories('.'))]
daemon_dep = declare_dependency(dependencies: daemon_uses,
  link_with: static_library('daemon',
    files('account.cpp', 'fleet.cpp', 'one_shots.cpp', 'running_config.cpp', 'screen.cpp', 'service.cpp',
      'drawing/canvas.cpp', 'drawing/character_canvas.cpp', 'drawing/graphic_canvas.cpp', 'drawing/notes.cpp',
      'drawing/text_rows.cpp',
      'files/owned_file.cpp', 'files/shm_directory.cpp', 'files/watched_file.cpp', 'files/watcher.cpp',
      'rpc/connection.cpp', 'rpc/listener.cpp', 'rpc/methods.cpp', 'rpc/request.cpp', 'rpc/results.cpp', 'rpc/server.cpp'),
    dependencies: [daemon_uses, json_dep, dependency('boost'), dependency('libsystemd')]))

lcdfbd = executable('lcdfbd', 'main.cpp', cpp_args: version_argument, dependencies: [daemon_dep, cli11_dep], install: true)
