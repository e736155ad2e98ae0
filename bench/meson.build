executable('bench_bare', 'bare.cpp', build_by_default: false)
executable('bench_compose', 'compose.cpp', dependencies: daemon_dep, build_by_default: false)
executable('bench_convert', 'convert.cpp', dependencies: pixel_dep, build_by_default: false)
executable('bench_plan', 'plan.cpp', dependencies: chip_dep, build_by_default: false)
# It has its own copy of the hardware library, since a library is linked all or nothing.
executable('bench_lcdfbd', 'stand_in.cpp', hardware_sources, objects: lcdfbd.extract_all_objects(recursive: false),
  dependencies: daemon_dep, build_by_default: false)

subdir('scan')
