unit_tests += {'lib/draw': {
  'sources': files('fitting_test.cpp', 'image_test.cpp', 'placement_test.cpp', 'resampler_test.cpp',
    'formats/bmp_test.cpp', 'formats/pnm_test.cpp', 'formats/reader_test.cpp', 'formats/row_collector_test.cpp',
    'formats/xbm_test.cpp',
    'text/built_in_font_test.cpp', 'text/layout_test.cpp', 'text/psf_test.cpp', 'text/script_test.cpp',
    'text/tail_test.cpp',
    'widgets/list_test.cpp', 'widgets/marquee_test.cpp', 'widgets/message_box_test.cpp', '../plugin/plugin_test.cpp'),
  'dependencies': [draw_dep],
  'needs_plugins': true}}
