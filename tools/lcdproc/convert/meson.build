lcdproc_convert_uses = [lcdproc_dep, io_dep]
lcdproc_convert_dep = declare_dependency(dependencies: lcdproc_convert_uses,
  link_with: static_library('lcdproc_convert',
    files('command.cpp', 'convert.cpp', 'lcdd_file.cpp', 'lcdd_syntax.cpp', 'leftovers.cpp', 'module.cpp',
      'output.cpp', 'wiring.cpp'),
    dependencies: lcdproc_convert_uses))
