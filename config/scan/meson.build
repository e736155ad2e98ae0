dtc = find_program('dtc', native: true, required: false)
if dtc.found()
  custom_target('lcdfb-dpi.dtbo', input: 'lcdfb-dpi.dts', output: 'lcdfb-dpi.dtbo',
    # Fragments have numbers but no address.
    command: [dtc, '-@', '-Wno-unit_address_vs_reg', '-I', 'dts', '-O', 'dtb', '-o', '@OUTPUT@', '@INPUT@'],
    build_by_default: true, install: true, install_dir: get_option('datadir') / 'lcdfb/overlays')
else
  warning('dtc is missing, so the overlay for bus = "dpi" is left out; install device-tree-compiler')
endif
