if not get_option('fuzz')
  subdir_done()
endif
if cpp.get_id() != 'clang'
  error('libFuzzer comes with clang; set up a build with CC=clang CXX=clang++')
endif

fuzz_targets = []
foreach name, uses : {'config': [config_dep], 'image': [image_dep], 'lcdproc': [lcdproc_dep],
    'request': [daemon_dep, json_dep], 'text': [pixel_dep]}
  if uses[0].found()
    fuzz_targets += executable('fuzz_' + name, name + '.cpp', 'target.cpp', dependencies: uses,
      link_args: '-fsanitize=fuzzer')
  endif
endforeach
alias_target('fuzzers', fuzz_targets)
