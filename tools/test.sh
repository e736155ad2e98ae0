#!/bin/bash
# Installs what is missing, builds, and runs the tests. docs/testing.md describes the suites.
set -euo pipefail
cd "$(dirname "$0")/.."
. tools/scripts/packages.sh
. tools/scripts/build.sh
. tools/scripts/cache.sh
. tools/scripts/debian_root.sh
. tools/scripts/suites.sh

slow_suites=(lint minimal gpiod2 asan tsan arm kernel install)

usage() {
    cat <<END
Usage: tools/test.sh [--werror] [--all | --SUITE...]
  --quick   the unit and end-to-end tests; the default
  --all     those and the slow suites: ${slow_suites[*]/#/--}
  --arm64, --armhf
            that half of --arm; --armv6 is the same as --armhf
  --debian13
            the quick tests in a fresh Debian 13; not part of --all
  --werror  a compiler's warning is an error
END
}

suites=()
werror=()
arm_targets=()
for argument; do
    if [[ " quick debian13 ${slow_suites[*]} " == *" ${argument#--} "* ]]; then
        suites+=("${argument#--}")
        continue
    fi
    case $argument in
    --all) suites+=(quick "${slow_suites[@]}") && install_missing "${for_all_tests[@]}" ;;
    --arm64 | --armhf | --armv6)
        ((${#arm_targets[@]})) || suites+=(arm)
        argument=${argument/armv6/armhf}
        [[ ${arm_targets[*]} == *"${argument#--}"* ]] || arm_targets+=("${argument#--}")
        ;;
    --werror) werror=(-Dwerror=true) ;;
    -h | --help) usage && exit ;;
    *) usage >&2 && exit 2 ;;
    esac
done
((${#suites[@]})) || suites=(quick)
((${#arm_targets[@]})) || arm_targets=(arm64 armhf)

install_missing "${for_building[@]}"
[ "${suites[*]}" = quick ] || install_missing "${for_slow_suites[@]}"
build=${LCDFB_BUILD:-build}
# Lets the suites' build folders share what ccache has.
export CCACHE_BASEDIR=$PWD
results=${LCDFB_RESULTS:-$(mktemp -d)}
[ -n "${LCDFB_RESULTS:-}" ] || trap 'rm -r "$results"' EXIT

failed=()
for suite in "${suites[@]}"; do
    echo "=== $suite"
    started=$SECONDS
    # In a condition, the suite would run on after a command has failed.
    set +e
    (
        set -e
        "suite_$suite"
    )
    status=$?
    set -e
    ((status == 0)) || failed+=("$suite")
    echo "=== $suite: exit status $status after $((SECONDS - started)) s"
done
/usr/bin/python3 tools/scripts/count_results.py "$results" "${failed[@]}"
