if mirror_dep.found()
  unit_tests += {'tools/mirror': {
    'sources': files('frame_renderer_test.cpp', 'kms_formats_test.cpp', 'plane_sampler_test.cpp'),
    'dependencies': [mirror_dep]}}
  # The other program on the card, in tests/kernel/test_mirror.py.
  executable('kms_program', 'kms_program.cpp', dependencies: [hardware_dep, drm_dep], override_options: unoptimised)
endif
