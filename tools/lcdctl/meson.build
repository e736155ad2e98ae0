lcdctl_includes = include_directories('.')
subdir('image')
subdir('doctor')

# What needs no daemon, so that the unit tests can have it.
lcdctl_sources = files('calibration.cpp', 'encoding.cpp', 'patterns.cpp', 'terminal_image.cpp', 'values.cpp',
  'text/face.cpp', 'text/layout.cpp', 'text/scroller.cpp')
lcdctl_uses = [client_dep, image_dep, io_dep, pixel_dep]
lcdctl_arguments = []

freetype_dep = dependency('freetype2', required: get_option('fonts'), include_type: 'system')
fontconfig_dep = dependency('fontconfig', required: get_option('fonts'), include_type: 'system')
if freetype_dep.found() and fontconfig_dep.found()
  lcdctl_sources += files('text/freetype.cpp')
  lcdctl_uses += [freetype_dep, fontconfig_dep]
  lcdctl_arguments += '-DLCDCTL_FONTS'
endif

lcdctl_dep = declare_dependency(dependencies: lcdctl_uses,
  link_with: static_library('lcdctl', lcdctl_sources, cpp_args: lcdctl_arguments, dependencies: lcdctl_uses))

lcdctl = executable('lcdctl',
  files('arguments.cpp', 'context.cpp', 'files.cpp', 'keyboard.cpp', 'main.cpp', 'temporary_setting.cpp',
    'commands/glass.cpp', 'commands/pictures.cpp', 'commands/settings.cpp', 'commands/setup.cpp',
    'commands/status.cpp', 'commands/text.cpp'),
  dependencies: [lcdctl_dep, doctor_dep, client_program_dep], install: true)

install_data('lcdctl.bash', rename: 'lcdctl', install_dir: get_option('datadir') / 'bash-completion/completions')
