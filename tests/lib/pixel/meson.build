unit_tests += {'lib/pixel': {
  'sources': files('allocation_test.cpp', 'converter_test.cpp', 'font_test.cpp', 'pages_test.cpp', 'text_test.cpp') +
    allocation_counter,
  'dependencies': [pixel_dep]}}
