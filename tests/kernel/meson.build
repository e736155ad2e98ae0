# It needs the rig's devices, so test_backends.py runs it in the guest.
kernel_programs += executable('backends_test', 'backends_test.cpp', dependencies: [test_dep, hardware_dep],
  override_options: unoptimised, build_by_default: false)

# For test_scan.py.
kernel_programs += executable('scanout_dump', 'scanout_dump.cpp', dependencies: drm_dep, build_by_default: false)
subdir('replay')
