image_sources = files('images/animation_canvas.cpp', 'images/apng.cpp', 'images/exif.cpp', 'images/export.cpp',
  'images/png.cpp', 'images/png_chunks.cpp', 'images/png_writer.cpp')
image_uses = [draw_dep, dependency('libpng', include_type: 'system'), dependency('zlib')]
image_arguments = []

jpeg_dep = dependency('libjpeg', required: get_option('images'))
gif_dep = cpp.find_library('gif', has_headers: 'gif_lib.h', required: get_option('images'))
if jpeg_dep.found() and gif_dep.found()
  image_sources += files('images/gif.cpp', 'images/jpeg.cpp', 'images/jpeg_coefficients.cpp', 'images/jpeg_scans.cpp')
  image_uses += [jpeg_dep, gif_dep]
  image_arguments += '-DLCDFB_JPEG_AND_GIF'
endif

webp_dep = dependency('libwebp', required: get_option('webp'))
webp_demux_dep = dependency('libwebpdemux', required: get_option('webp'))
if webp_dep.found() and webp_demux_dep.found()
  image_sources += files('images/webp.cpp')
  image_uses += [webp_dep, webp_demux_dep]
  image_arguments += '-DLCDFB_WEBP'
endif

draw_plugins = [shared_module('lcdfb-images', image_sources, cpp_args: image_arguments, dependencies: image_uses,
  kwargs: plugin_arguments)]
draw_plugin_names = ['lcdfb-images.so']

if has_fonts
  draw_plugins += shared_module('lcdfb-fonts', 'fonts/charset.cpp', 'fonts/export.cpp', 'fonts/face.cpp',
    'fonts/fontconfig.cpp', 'fonts/freetype.cpp', 'fonts/installed_font.cpp',
    dependencies: [draw_dep, freetype_dep, fontconfig_dep, font_zlib_dep], kwargs: plugin_arguments)
  draw_plugin_names += 'lcdfb-fonts.so'
endif

if has_shaping
  draw_plugins += shared_module('lcdfb-shaping', 'shaping/bidi.cpp', 'shaping/harfbuzz.cpp',
    dependencies: [plugin_dep, shaping_uses], kwargs: plugin_arguments)
  draw_plugin_names += 'lcdfb-shaping.so'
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
