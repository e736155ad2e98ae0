#!/bin/bash
# Installs what is missing, builds, and runs the tests. docs/testing.md describes the suites.
set -euo pipefail
cd "$(dirname "$0")/.."
. tools/scripts/packages.sh
. tools/scripts/build.sh
. tools/scripts/cache.sh
. tools/scripts/suites.sh

slow_suites=(lint minimal gpiod2 asan tsan arm64 armhf armv6 kernel install)

usage() {
    cat <<END
Usage: tools/test.sh [--werror] [--all | --SUITE...]
  --quick   the unit and end-to-end tests; the default
  --all     those and the slow suites: ${slow_suites[*]/#/--}
  --werror  a compiler's warning is an error
END
}

suites=()
werror=()
for argument; do
    if [[ " quick ${slow_suites[*]} " == *" ${argument#--} "* ]]; then
        suites+=("${argument#--}")
        continue
    fi
    case $argument in
    --all) suites+=(quick "${slow_suites[@]}") && install_missing "${for_all_tests[@]}" ;;
    --werror) werror=(-Dwerror=true) ;;
    -h | --help) usage && exit ;;
    *) usage >&2 && exit 2 ;;
    esac
done
((${#suites[@]})) || suites=(quick)

install_missing "${for_building[@]}"
[ "${suites[*]}" = quick ] || install_missing "${for_slow_suites[@]}"
build=${LCDFB_BUILD:-build}
results=$(mktemp -d)
trap 'rm -r "$results"' EXIT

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
