# It needs the rig's devices, so test_backends.py runs it in the guest.
executable('backends_test', 'backends_test.cpp', dependencies: [test_dep, hardware_dep],
  override_options: unoptimised)

# For test_scan.py.
executable('scanout_dump', 'scanout_dump.cpp', dependencies: drm_dep)
subdir('replay')
