# shellcheck shell=bash disable=SC2154
# The suites of tools/test.sh, which sets $suite, $build, $results, $werror and $arm_targets. Each works alone.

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
    python_tests "$1" -n 4 tests/e2e || status=1
    return "$status"
}

main_build() {
    configure "$build" "${werror[@]}"
    compile "$build"
}

# With the main build's flags, so that ccache has all but what includes libgpiod.
configure_gpiod2() {
    local pkgconfig
    pkgconfig=$(gpiod2_pkgconfig)
    configure "$build-gpiod2" "${werror[@]}" -Dpkg_config_path="$pkgconfig"
}

gpiod2_build() {
    configure_gpiod2
    compile "$build-gpiod2" daemon/lcdfbd tools/lcdctl/lcdctl "$@"
}

suite_quick() {
    main_build
    all_tests "$build"
}

suite_lint() {
    install_missing "${for_lint[@]}"
    main_build
    configure_gpiod2
    LCDFB_BUILD=$build tools/scripts/lint.sh
}

suite_minimal() {
    install_missing "${for_testing[@]}"
    configure "$build-minimal" "${werror[@]}" -Dauto_features=disabled -Dtests=false
    compile "$build-minimal"
    python_tests "$build-minimal" tests/e2e/test_demo.py
}

suite_gpiod2() {
    gpiod2_build tests/test_lib_io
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

# The packages as users build them, but unoptimised and with the unit tests, which run under qemu-user.
suite_arm() {
    install_missing "${for_testing[@]}"
    local target
    rm -rf "$build-arm"
    tools/scripts/build-packages.sh --test --output "$build-arm" "${arm_targets[@]}"
    for target in "${arm_targets[@]}"; do
        cp "$build-arm/$target.xml" "$results/$suite.$target.xml"
        grep -q '/neon"' "$build-arm/$target.xml"
    done
    LCDFB_PACKAGES=$build-arm python_tests "$build" tests/packages
}

suite_debian13() {
    install_missing "${for_fresh_debian[@]}"
    mkdir "$results/$suite"
    local status=0
    in_fresh_debian trixie "$results/$suite" env LCDFB_RESULTS=/exchange tools/test.sh --werror || status=$?
    for file in "$results/$suite"/*.xml; do mv "$file" "$results/$suite.${file##*/}"; done
    return "$status"
}

suite_kernel() {
    install_missing "${for_kernel[@]}" "${for_testing[@]}"
    main_build
    compile "$build" kernel-programs
    gpiod2_build tests/kernel/backends_test
    LCDFB_BUILD_GPIOD2=$build-gpiod2 python_tests "$build" -n 2 --dist loadfile tests/kernel \
        --ignore tests/kernel/test_install.py
}

# debhelper moves $HOME, where ccache would look.
build_packages() (
    cd "$1" && CCACHE_DIR=$(ccache -k cache_dir) DEB_CXXFLAGS_STRIP=-g \
        DEB_BUILD_OPTIONS='nocheck noopt noautodbgsym terse' dpkg-buildpackage -b -us -uc -Pnocheck
)

# The packages are built from a clone of the last commit. They, and `meson install`, are then tried in a guest.
suite_install() {
    install_missing "${for_kernel[@]}" "${for_packaging[@]}" "${for_testing[@]}"
    local work=$PWD/$build-install
    rm -rf "$work"
    git clone -q "file://$PWD" "$work/lcdfb"
    main_build
    quietly build_packages "$work/lcdfb"
    lintian --allow-root --fail-on error,warning "$work"/*.changes
    LCDFB_INSTALL=$work python_tests "$build" -n 2 tests/kernel/test_install.py
}
