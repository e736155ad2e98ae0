project('lcdfb', 'cpp', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'c_std=c99', 'warning_level=3', 'buildtype=release', 'optimization=2',
    # Each target is compiled as one file, so that the headers are read once for all its sources.
    'unity=on', 'unity_size=1000'])

cpp = meson.get_compiler('cpp')
# Designated initialisers leave out whatever has a default.
add_project_arguments(cpp.get_supported_arguments('-Wshadow=local', '-Wno-missing-field-initializers', '-Wno-psabi'),
  '-D_FILE_OFFSET_BITS=64', language: 'cpp')
# In a unity build, GCC takes every source for a header.
add_project_arguments(cpp.get_supported_arguments('-Wno-subobject-linkage'), language: 'cpp')
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
endif
version_argument = '-DLCDFB_VERSION="@0@"'.format(meson.project_version())

# The distribution's Python has the distribution's modules; another one may come first on the PATH.
python = find_program('/usr/bin/python3', 'python3', native: true)
threads_dep = dependency('threads')
fmt_dep = dependency('fmt')
json_dep = dependency('nlohmann_json')
cli11_dep = dependency('CLI11')
drm_dep = dependency('libdrm', include_type: 'system')
utf8proc_dep = dependency('libutf8proc')

subdir('lib')
subdir('daemon')
subdir('tools')
subdir('python')
subdir('examples')
subdir('config')
subdir('systemd')
subdir('man')
if get_option('tests')
  subdir('tests')
  subdir('bench')
endif
