# What the client programs share, and liblcdfb must not have. It is the only part of them that compiles CLI11.
client_program_uses = [client_dep, io_dep]
client_program_dep = declare_dependency(dependencies: client_program_uses,
  link_with: static_library('client_program',
    files('command_line.cpp', 'exit_status.cpp', 'menu_buttons.cpp', 'outage_guard.cpp', 'own_layers.cpp',
      'stop_signals.cpp'),
    cpp_args: version_argument, dependencies: [client_program_uses, cli11_dep],
    # It runs once, so small code starts as soon as fast code, and takes less time to compile.
    override_options: get_option('optimization') in ['2', '3'] ? ['optimization=s'] : []))
