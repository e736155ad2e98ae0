freetype_dep = dependency('freetype2', required: get_option('fonts'), include_type: 'system')
fontconfig_dep = dependency('fontconfig', required: get_option('fonts'), include_type: 'system')
font_zlib_dep = dependency('zlib', required: get_option('fonts'))
has_fonts = freetype_dep.found() and fontconfig_dep.found() and font_zlib_dep.found()
qrencode_dep = dependency('libqrencode', required: get_option('qr'), include_type: 'system')

shaping_uses = []
has_shaping = true
foreach name : ['fribidi', 'harfbuzz', 'freetype2']
  shaping_uses += dependency(name, required: get_option('shaping'), include_type: 'system')
  has_shaping = has_shaping and shaping_uses[-1].found()
endforeach

# Every client links this, so it needs no further library. What does need one goes into plugins/.
draw_uses = [pixel_dep, plugin_dep]
draw_dep = declare_dependency(dependencies: draw_uses,
  link_with: static_library('draw',
    files('encoding.cpp', 'fitting.cpp', 'image.cpp', 'placement.cpp', 'resampler.cpp',
      'formats/bmp.cpp', 'formats/decoding.cpp', 'formats/pnm.cpp', 'formats/reader.cpp',
      'formats/row_collector.cpp', 'formats/writer.cpp', 'formats/xbm.cpp',
      'text/built_in_font.cpp', 'text/direction.cpp', 'text/fallback_font.cpp', 'text/font.cpp', 'text/layout.cpp',
      'text/psf.cpp', 'text/script.cpp', 'text/tail.cpp',
      'widgets/list.cpp', 'widgets/marquee.cpp', 'widgets/message_box.cpp', 'widgets/qr_code.cpp'),
    cpp_args: [has_fonts ? '-DLCDFB_FONTS' : [], has_shaping ? '-DLCDFB_SHAPING' : [],
      qrencode_dep.found() ? '-DLCDFB_QR' : []],
    dependencies: draw_uses))

subdir('plugins')
