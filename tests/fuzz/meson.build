if get_option('fuzz') and cpp.get_id() != 'clang'
  error('libFuzzer comes with clang; set up a build with CC=clang CXX=clang++')
endif

fuzz_targets = []
foreach name, uses : {'config': [config_dep], 'image': [draw_dep], 'lcdproc': [lcdproc_dep],
    'psf': [draw_dep], 'request': [daemon_dep, json_dep], 'text': [pixel_dep]}
  if not uses[0].found()
    continue
  elif get_option('fuzz')
    fuzz_targets += executable('fuzz_' + name, name + '.cpp', 'target.cpp', include_directories: test_includes,
      dependencies: uses,
      link_args: '-fsanitize=fuzzer', link_depends: name == 'image' ? custom_target(kwargs: draw_plugin_copies).to_list() : [])
  else
    # So that clang-tidy knows how they are compiled.
    fuzz_targets += static_library('fuzz_' + name, name + '.cpp', 'target.cpp', include_directories: test_includes,
      dependencies: uses,
      build_by_default: false)
  endif
endforeach
alias_target('fuzzers', fuzz_targets)
