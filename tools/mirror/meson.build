mirror_dep = dependency('', required: false)
if get_option('mirror').allowed()
  mirror_uses = [client_program_dep, draw_dep, drm_dep]
  mirror_dep = declare_dependency(dependencies: mirror_uses, include_directories: include_directories('..'),
    link_with: static_library('mirror',
      files('card.cpp', 'fbdev_screen.cpp', 'frame_renderer.cpp', 'kms_buffer.cpp', 'kms_formats.cpp',
        'kms_planes.cpp', 'kms_screen.cpp', 'mirror.cpp', 'plane_sampler.cpp', 'read_only_mapping.cpp'),
      include_directories: include_directories('..'), dependencies: mirror_uses))
  lcdfb_mirror = executable('lcdfb-mirror', 'main.cpp', dependencies: mirror_dep, install: true)
endif
