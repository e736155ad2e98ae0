# It needs the rig's devices, so test_backends.py runs it in the guest.
executable('backend_checks', 'backend_checks.cpp', dependencies: [test_dep, io_dep],
  override_options: ['optimization=0'])

# For test_scan.py.
executable('scanout_dump', 'scanout_dump.cpp', dependencies: drm_dep)
subdir('replay')
