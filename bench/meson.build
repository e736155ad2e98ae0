executable('bench_convert', 'convert.cpp', dependencies: pixel_dep, build_by_default: false)
executable('bench_plan', 'plan.cpp', dependencies: chip_dep, build_by_default: false)
executable('bench_lcdfbd', 'stand_in.cpp', objects: lcdfbd.extract_all_objects(recursive: false),
  dependencies: daemon_dep, build_by_default: false)

subdir('scan')
