subdir('lcdctl')
subdir('lcdproc')
subdir('mirror')
