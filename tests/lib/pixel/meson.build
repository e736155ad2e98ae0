unit_tests += {'lib/pixel': {
  'sources': files('allocation_test.cpp', 'converter_test.cpp', 'encode_test.cpp', 'font_test.cpp', 'format_test.cpp',
    'pages_test.cpp', 'plain_letter_test.cpp', 'text_test.cpp') + allocation_counter,
  'dependencies': [pixel_dep]}}
