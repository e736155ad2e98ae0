mirror_dep = dependency('', required: false)
if get_option('mirror').allowed()
  mirror_uses = [client_dep, pixel_dep, io_dep, drm_dep]
  mirror_dep = declare_dependency(dependencies: mirror_uses, include_directories: include_directories('..'),
    link_with: static_library('mirror',
      files('card.cpp', 'fbdev_screen.cpp', 'framing.cpp', 'kms_buffer.cpp', 'kms_formats.cpp', 'kms_planes.cpp',
        'kms_screen.cpp', 'mapping.cpp', 'mirror.cpp', 'painter.cpp', 'sampler.cpp'),
      include_directories: include_directories('..'), dependencies: mirror_uses))
  lcdfb_mirror = executable('lcdfb-mirror', 'main.cpp', cpp_args: version_argument,
    dependencies: [mirror_dep, cli11_dep], install: true)
endif
