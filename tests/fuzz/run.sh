#!/bin/bash
# run.sh BUILD_DIR [SECONDS [TARGET...]]: builds the fuzz targets and runs each from its seeds, 5 s by default.
# What it learns, and any input that fails, stays in BUILD_DIR/tests/fuzz. A build is set up with:
#   CC=clang CXX=clang++ meson setup BUILD_DIR -Dfuzz=true -Db_sanitize=address,undefined -Db_lundef=false
set -euo pipefail
here=$(dirname "$(realpath "$0")")
if (($# == 0)) || ! grep -qs fsanitize=fuzzer "$1/build.ninja"; then
    echo "run.sh: name a build that was set up with -Dfuzz=true, as the top of this script shows" >&2
    exit 2
fi
ninja -C "$1" fuzzers
cd "$1/tests/fuzz"
seconds=${2:-5}
if (($# > 2)); then targets=("${@:3}"); else mapfile -t targets < <(find . -maxdepth 1 -type f -name 'fuzz_*' | cut -d_ -f2 | sort); fi

/usr/bin/python3 -B "$here/seeds.py" corpus
export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
status=0
for target in "${targets[@]}"; do
    if "./fuzz_$target" -seed=1 -max_total_time="$seconds" -timeout=25 -max_len=4096 -print_funcs=0 \
        -dict="corpus/$target.dict" -artifact_prefix="$PWD/$target-" "corpus/$target" 2>"$target.log"; then
        echo "$target: $(tail -n 1 "$target.log")"
    else
        grep -v '^#[0-9]' "$target.log" | tail -n 80
        echo "$target: FAILED; give the input named above to $PWD/fuzz_$target to see it again"
        status=1
    fi
done
exit "$status"
