executable('bench_convert', 'convert.cpp', dependencies: pixel_dep, build_by_default: false)
