#!/bin/bash
# lint.sh [FILE...]: the formatter and the linters, on these files or on all. Needs a configured build/.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/cache.sh
build=${LCDFB_BUILD:-build}

if (($#)); then files=("$@"); else mapfile -t files < <(git ls-files); fi
status=0

# check PATTERN COMMAND...: runs the command on the files whose path matches, if there are any.
check() {
    local pattern=$1
    shift
    printf '%s\n' "${files[@]}" | { grep -E "$pattern" || true; } | xargs -r "$@" || status=1
}

check '\.(c|h|cpp|hpp)$' clang-format --dry-run --Werror
check '\.(sh|bash)$|^\.ci/run$|^debian/.*\.(post|pre)(inst|rm)$' shellcheck -x
check '\.py$' flake8
check '^(python|lib|tools|examples|bench)/.*\.py$' env MYPYPATH=python mypy --strict --ignore-missing-imports
check '^tests/.*\.cpp$' python3 tools/scripts/check_test_names.py
# Only the build against libgpiod 2 compiles that library's back end.
builds=("$build")
[ ! -d "$build-gpiod2" ] || builds+=("$build-gpiod2")
check '\.(c|cpp)$' python3 tools/scripts/tidy.py "${builds[@]}" --
exit "$status"
