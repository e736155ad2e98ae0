# Tests include their helpers by the whole path, such as "tests/support/scratch.hpp".
test_includes = include_directories('..')
test_dep = declare_dependency(include_directories: test_includes,
  dependencies: [dependency('gtest', main: true), dependency('gmock')])
# Optimising GoogleTest's macros would double the time of a build.
unoptimised = ['optimization=0']
allocation_counter = files('support/allocations.cpp')

# Each folder adds {'the folder that it tests': {'sources': ..., 'dependencies': ...}}.
unit_tests = {}
# Only the kernel tests run these, so they are not built by default.
kernel_programs = []
subdir('lib')
subdir('daemon')
subdir('tools')
subdir('kernel')
subdir('fuzz')
alias_target('kernel-programs', kernel_programs)

test_plugins = custom_target(kwargs: draw_plugin_copies).to_list()
foreach folder, unit : unit_tests
  test(folder, executable('test_' + folder.underscorify(), unit['sources'],
      dependencies: [test_dep, unit['dependencies']], override_options: unoptimised,
      link_depends: unit.get('needs_plugins', false) ? test_plugins : []),
    protocol: 'gtest', suite: 'unit', timeout: 600)
endforeach

executable('print_glyphs', 'e2e/print_glyphs.cpp', dependencies: draw_dep, link_depends: test_plugins)
