# Only Highway's headers are used. Its library, which would choose the instruction set, calibrates a timer for
# 10 ms in every program that loads it, and takes NEON to include AES, which most Raspberry Pis lack.
highway_dep = dependency('libhwy', version: '>=1.0.3', required: get_option('simd'), include_type: 'system')

vector_sets = {}
if highway_dep.found() and host_machine.endian() == 'little'
  vector_sets = {
    'x86_64': {
      'ssse3': ['-DHWY_BASELINE_TARGETS=HWY_SSSE3'],
      'avx2': ['-DHWY_BASELINE_TARGETS=HWY_AVX2'],
      'avx512': ['-DHWY_BASELINE_TARGETS=HWY_AVX3'],
    },
    'aarch64': {'neon': []},
    # Only this one file is built for ARMv7, so the same program still runs on a Pi Zero.
    'arm': cpp.get_define('__ARM_PCS_VFP') == '' ? {} : {
      'neon': ['-march=armv7-a', '-mfpu=neon-vfpv4', cpp.get_supported_arguments('-mfp16-format=ieee')],
    },
  }.get(host_machine.cpu_family(), {})
endif

vector_libraries = []
foreach name, arguments : vector_sets
  vector_libraries += static_library('pixel_' + name, 'kernels.cpp',
    cpp_args: [arguments, '-DLCDFB_VECTOR_SET=' + name, '-DLCDFB_VECTOR_NAME="@0@"'.format(name),
      '-DHWY_COMPILE_ONLY_STATIC', '-DHWY_IS_DEBUG_BUILD=0'],
    dependencies: [lib_dep, highway_dep.partial_dependency(compile_args: true, includes: true)],
    # Inlining also keeps the linker from taking this file's copy of a shared function for every processor.
    override_options: ['optimization=2'])
endforeach
