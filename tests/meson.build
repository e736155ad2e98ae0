test_dep = declare_dependency(include_directories: include_directories('.'),
  dependencies: [dependency('gtest', main: true), dependency('gmock')])

# Each folder adds {'name': {'sources': ..., 'dependencies': ...}}.
unit_tests = {}
subdir('pixel')
subdir('io')
subdir('io/linux')
subdir('sim')
subdir('sim/character')
subdir('sim/scan')
subdir('chip/page')
subdir('chip/character')
subdir('chip/scan')
subdir('config')
subdir('display')
subdir('daemon')
subdir('client')
subdir('tools/lcdctl')
subdir('tools/lcdproc')
subdir('tools/mirror')
subdir('kernel')
subdir('fuzz')

foreach name, unit : unit_tests
  test(name, executable('test_' + name, unit['sources'], dependencies: [test_dep, unit['dependencies']],
      # Optimising GoogleTest's macros would double the time of a build.
      override_options: ['optimization=0']),
    protocol: 'gtest', suite: 'unit', timeout: 600)
endforeach
