lcdctl_includes = include_directories('.')
subdir('image')
