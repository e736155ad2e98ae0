unit_tests += {'pixel': {
  'sources': files('allocation_test.cpp', 'converter_test.cpp', 'font_test.cpp', 'pages_test.cpp', 'text_test.cpp',
    '../support/allocations.cpp'),
  'dependencies': [pixel_dep]}}
