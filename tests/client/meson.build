unit_tests += {'client': {'sources': files('client_test.cpp'), 'dependencies': [client_dep]}}
