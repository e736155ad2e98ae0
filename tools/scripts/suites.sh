# shellcheck shell=bash disable=SC2154
# The suites of tools/test.sh, which sets $suite, $build, $results and $werror. Each works alone.

# Code that is only run by tests is compiled as cheaply as it can be.
unoptimised=(-Doptimization=0)

unit_tests() {
    local status=0
    rm -f "$1/meson-logs/testlog.junit.xml"
    GTEST_BRIEF=1 meson test -C "$1" --no-rebuild --print-errorlogs --quiet || status=$?
    cp "$1/meson-logs/testlog.junit.xml" "$results/$suite.unit.xml"
    return "$status"
}

# python_tests BUILD PYTEST_ARGUMENT...
python_tests() {
    LCDFB_BUILD=$1 /usr/bin/python3 -m pytest -q -ra --tb=short --junitxml="$results/$suite.python.xml" "${@:2}"
}

all_tests() {
    local status=0
    install_missing "${for_testing[@]}"
    unit_tests "$1" || status=1
    # These mostly wait, so more of them run at once than there are cores.
    python_tests "$1" -n 3 tests/e2e || status=1
    return "$status"
}

main_build() {
    configure "$build" "${werror[@]}"
    compile "$build"
}

gpiod2_build() {
    local pkgconfig
    pkgconfig=$(gpiod2_pkgconfig)
    configure "$build-gpiod2" "${werror[@]}" -Dpkg_config_path="$pkgconfig"
    compile "$build-gpiod2" "$@"
}

suite_quick() {
    main_build
    all_tests "$build"
}

suite_lint() {
    install_missing "${for_lint[@]}"
    main_build
    LCDFB_BUILD=$build tools/scripts/lint.sh
}

suite_minimal() {
    install_missing "${for_testing[@]}"
    configure "$build-minimal" "${werror[@]}" -Dauto_features=disabled -Dtests=false
    compile "$build-minimal"
    python_tests "$build-minimal" tests/e2e/test_demo.py
}

suite_gpiod2() {
    gpiod2_build daemon/lcdfbd tools/lcdctl/lcdctl tests/test_lib_io
    "$build-gpiod2/tests/test_lib_io" --gtest_brief=1 --gtest_output="xml:$results/$suite.xml"
}

# sanitized SANITIZERS [MESON OPTION...]
sanitized() {
    install_missing "${for_sanitizers[@]}"
    CC='ccache clang' CXX='ccache clang++' configure "$build-$suite" "${werror[@]}" "${unoptimised[@]}" \
        -Db_sanitize="$1" -Db_lundef=false -Dcpp_args=-fno-sanitize-recover=all "${@:2}"
    compile "$build-$suite"
    UBSAN_OPTIONS=print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1 all_tests "$build-$suite"
}

suite_asan() {
    sanitized address,undefined -Dfuzz=true
    tests/fuzz/run.sh "$build-$suite"
}

suite_tsan() {
    sanitized thread
}

unpack_sysroot() {
    unpack_packages "$1" '' install --download-only --no-install-recommends libc6-dev libatomic1 "${libraries[@]}"
    # Absolute links would lead out of the folder.
    find root -type l -lname '/*' -printf '%l\0%p\0' | while read -rd '' target && read -rd '' link; do
        ln -sfnr "root$target" "$link"
    done
}

# cross_build DEBIAN_ARCHITECTURE TRIPLET CPU_FAMILY COMPILER_FLAGS [MESON OPTION...]
cross_build() {
    local root flags
    root=$(cached "sysroot-$1-$(sha256sum <<<"${libraries[*]}" | cut -c1-12)" unpack_sysroot "$1")/root
    flags="'--sysroot=$root', $4"
    mkdir -p "$build-$suite"
    cat >"$build-$suite/cross.ini" <<END
[binaries]
c = ['ccache', '$2-gcc', $flags]
cpp = ['ccache', '$2-g++', $flags]
ar = '$2-ar'
strip = '$2-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['qemu-$3', '-L', '$root']
[properties]
sys_root = '$root'
pkg_config_libdir = ['$root/usr/lib/$2/pkgconfig', '$root/usr/share/pkgconfig']
[host_machine]
system = 'linux'
cpu_family = '$3'
cpu = '$3'
endian = 'little'
END
    configure "$build-$suite" --cross-file "$build-$suite/cross.ini" "${werror[@]}" "${unoptimised[@]}" "${@:5}"
    compile "$build-$suite"
}

cross_tests() {
    unit_tests "$build-$suite"
    grep -q '/neon"' "$results/$suite.unit.xml"
}

suite_arm64() {
    install_missing "${for_arm64[@]}"
    cross_build arm64 aarch64-linux-gnu aarch64 ''
    cross_tests
}

suite_armhf() {
    install_missing "${for_armhf[@]}"
    cross_build armhf arm-linux-gnueabihf arm ''
    cross_tests
}

# The compiler's defaults on a Pi Zero. Debian's libraries need ARMv7, so this only compiles and links.
suite_armv6() {
    install_missing "${for_armhf[@]}"
    cross_build armhf arm-linux-gnueabihf arm "'-marm', '-march=armv6', '-mfpu=vfp'" -Dtests=false
}

suite_kernel() {
    install_missing "${for_kernel[@]}" "${for_testing[@]}"
    main_build
    gpiod2_build
    LCDFB_BUILD_GPIOD2=$build-gpiod2 python_tests "$build" -n 2 --dist loadfile tests/kernel \
        --ignore tests/kernel/test_install.py
}

# debhelper moves $HOME, where ccache would look.
build_packages() (
    cd "$1" && CCACHE_DIR=$(ccache -k cache_dir) DEB_CXXFLAGS_STRIP=-g \
        DEB_BUILD_OPTIONS='nocheck noopt noautodbgsym terse' dpkg-buildpackage -b -us -uc -Pnocheck
)

# Both ways of installing start from a clone of the last commit, and end in a guest.
suite_install() {
    install_missing "${for_kernel[@]}" "${for_packaging[@]}" "${for_testing[@]}"
    local work=$PWD/$build-install
    rm -rf "$work"
    git clone -q "file://$PWD" "$work/lcdfb"
    git clone -q "file://$PWD" "$work/source"
    configure "$work/source/build" "$work/source" "${werror[@]}" -Dtests=false
    compile "$work/source/build"
    build_packages "$work/lcdfb" >"$work/log" 2>&1 || { tail -n 40 "$work/log" && false; }
    lintian --allow-root --fail-on error,warning "$work"/*.changes
    LCDFB_INSTALL=$work python_tests "$build" -n 2 tests/kernel/test_install.py
}
