executable('bench_scan', 'scan.cpp', include_directories: include_directories('..', '../..'),
  dependencies: [config_dep, sim_dep], build_by_default: false)
