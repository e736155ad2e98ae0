image_sources = files('images/export.cpp', 'images/png.cpp', 'images/png_writer.cpp')
image_uses = [draw_dep, dependency('libpng', include_type: 'system')]
image_arguments = []

jpeg_dep = dependency('libjpeg', required: get_option('images'))
exif_dep = dependency('libexif', required: get_option('images'))
gif_dep = cpp.find_library('gif', has_headers: 'gif_lib.h', required: get_option('images'))
if jpeg_dep.found() and exif_dep.found() and gif_dep.found()
  image_sources += files('images/gif.cpp', 'images/jpeg.cpp')
  image_uses += [jpeg_dep, exif_dep, gif_dep]
  image_arguments += '-DLCDFB_JPEG_AND_GIF'
endif

draw_plugins = [shared_module('lcdfb-images', image_sources, cpp_args: image_arguments, dependencies: image_uses,
  kwargs: plugin_arguments)]
draw_plugin_names = ['lcdfb-images.so']

if has_fonts
  draw_plugins += shared_module('lcdfb-fonts', 'fonts/freetype.cpp',
    dependencies: [draw_dep, freetype_dep, fontconfig_dep], kwargs: plugin_arguments)
  draw_plugin_names += 'lcdfb-fonts.so'
endif

if qrencode_dep.found()
  draw_plugins += shared_module('lcdfb-qr', 'qr/qrencode.cpp', dependencies: [draw_dep, qrencode_dep],
    kwargs: plugin_arguments)
  draw_plugin_names += 'lcdfb-qr.so'
endif

# In the build tree, a program finds plugins beside itself. One that reads images or fonts therefore takes
#   link_depends: custom_target(kwargs: draw_plugin_copies).to_list()
draw_plugin_copies = {'input': draw_plugins, 'output': draw_plugin_names,
  'command': ['cp', '--remove-destination', '@INPUT@', '@OUTDIR@']}
