plugin_folder = get_option('libdir') / 'lcdfb'
plugin_folder_from_bindir = run_command(python, '-c', 'import os, sys; print(os.path.relpath(*sys.argv[1:]))',
  get_option('prefix') / plugin_folder, get_option('prefix') / get_option('bindir'), check: true).stdout().strip()

plugin_dep = declare_dependency(dependencies: lib_dep, compile_args: version_argument,
  link_with: static_library('plugin', 'plugin.cpp',
    cpp_args: [version_argument, '-DLCDFB_PLUGIN_FOLDER="@0@"'.format(plugin_folder_from_bindir)],
    dependencies: [lib_dep, dependency('dl')]))

# The arguments that every plugin's shared_module() takes.
plugin_arguments = {'name_prefix': '', 'install': true, 'install_dir': plugin_folder,
  'link_args': '-Wl,--version-script=' + meson.current_source_dir() / 'plugin.map', 'link_depends': files('plugin.map')}
