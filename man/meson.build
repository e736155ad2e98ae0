scdoc = find_program('scdoc', required: get_option('man'), native: true)
if not scdoc.found()
  subdir_done()
endif

# Each page, and whether what it describes is built.
pages = {
  'lcdfbd.8': true,
  'lcdctl.1': true,
  'liblcdfb.3': get_option('library').allowed(),
  'lcdfb.toml.5': true,
  'lcdfb-python.3': get_option('python').allowed(),
  'lcdfb-mirror.1': get_option('mirror').allowed(),
  'lcdfb-lcdproc.1': get_option('lcdproc').allowed(),
}
foreach page, wanted : pages
  if wanted
    custom_target(page, input: page + '.scd', output: page, command: scdoc, feed: true, capture: true,
      install: true, install_dir: get_option('mandir') / 'man' + page.split('.')[-1])
  endif
endforeach
