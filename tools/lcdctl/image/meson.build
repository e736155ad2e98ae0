image_sources = files('bmp.cpp', 'framing.cpp', 'picture.cpp', 'png.cpp', 'pnm.cpp', 'reader.cpp', 'writer.cpp')
image_uses = [lib_dep, dependency('libpng', include_type: 'system')]
image_arguments = []

jpeg_dep = dependency('libjpeg', required: get_option('images'))
exif_dep = dependency('libexif', required: get_option('images'))
gif_dep = cpp.find_library('gif', has_headers: 'gif_lib.h', required: get_option('images'))
if jpeg_dep.found() and exif_dep.found() and gif_dep.found()
  image_sources += files('gif.cpp', 'jpeg.cpp')
  image_uses += [jpeg_dep, exif_dep, gif_dep]
  image_arguments += '-DLCDCTL_JPEG_AND_GIF'
endif

image_dep = declare_dependency(dependencies: image_uses, include_directories: lcdctl_includes,
  link_with: static_library('image', image_sources, cpp_args: image_arguments, dependencies: image_uses,
    include_directories: lcdctl_includes, implicit_include_directories: false))
