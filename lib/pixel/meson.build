font_folder = '/usr/share/fonts/X11/misc'
if not import('fs').is_file(font_folder / '6x12.pcf.gz')
  error('The built-in font is made from misc-fixed, which is not in ' + font_folder + '; install xfonts-base')
endif
font_table = custom_target(output: 'font_table.inc', input: ['make_font.py', 'drawn_glyphs.txt'],
  depend_files: 'pcf.py', command: [python, '-B', '@INPUT0@', font_folder, '@INPUT1@', '@OUTPUT@'])

subdir('vector')

pixel_sources = files('accents.cpp', 'converter.cpp', 'encode.cpp', 'font.cpp', 'format.cpp', 'kernels.cpp',
  'pages.cpp', 'plain_kernels.cpp', 'plain_letter.cpp', 'rotation.cpp', 'text.cpp')

pixel_uses = [lib_dep, utf8proc_dep]
pixel_dep = declare_dependency(dependencies: pixel_uses,
  link_with: static_library('pixel', pixel_sources, font_table, dependencies: pixel_uses,
    link_with: vector_libraries, cpp_args: vector_libraries.length() > 0 ? ['-DLCDFB_VECTORS'] : []))
