subdir('doctor')
doctor_plugin = shared_module('lcdfb-doctor', 'doctor_plugin.cpp', dependencies: [doctor_dep, plugin_dep],
  kwargs: plugin_arguments)

# What needs no daemon, so that the unit tests can have it.
lcdctl_uses = [client_program_dep, draw_dep]
lcdctl_dep = declare_dependency(dependencies: lcdctl_uses, include_directories: include_directories('.'),
  link_with: static_library('lcdctl',
    files('calibration.cpp', 'escapes.cpp', 'menu.cpp', 'missing_characters.cpp', 'patterns.cpp',
      'terminal_image.cpp', 'values.cpp'),
    dependencies: lcdctl_uses))

lcdctl = executable('lcdctl',
  files('arguments.cpp', 'child_process.cpp', 'context.cpp', 'display_images.cpp', 'files.cpp', 'keyboard.cpp',
    'main.cpp', 'trial.cpp', 'commands/buttons.cpp', 'commands/glass.cpp', 'commands/images.cpp',
    'commands/layers.cpp', 'commands/menu.cpp', 'commands/rom.cpp', 'commands/settings.cpp', 'commands/setup.cpp',
    'commands/marquee.cpp', 'commands/qr.cpp', 'commands/status.cpp', 'commands/text.cpp',
    'commands/text_writer.cpp'),
  dependencies: lcdctl_dep, link_depends: [doctor_plugin, custom_target(kwargs: draw_plugin_copies).to_list()], install: true)

install_data('lcdctl.bash', rename: 'lcdctl', install_dir: get_option('datadir') / 'bash-completion/completions')
