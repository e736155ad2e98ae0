kernel_programs += executable('replay', 'main.cpp', 'replayer.cpp', include_directories: test_includes,
  dependencies: display_dep, override_options: unoptimised, build_by_default: false)
