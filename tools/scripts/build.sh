# shellcheck shell=bash
# Configuring and compiling, for demo.sh and test.sh.

# configure FOLDER [MESON OPTION...]: speaks only where it fails.
configure() {
    local again=() log
    [ ! -f "$1/build.ninja" ] || again=(--reconfigure)
    log=$(meson setup "${again[@]}" "$@" 2>&1) || {
        tail -n 15 <<<"$log" >&2
        return 1
    }
}

# compile FOLDER [TARGET...]: a compiler may take 700 MB, which a Raspberry Pi does not have for each core.
compile() {
    local jobs
    jobs=$(awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 700000); print n < 1 ? 1 : n < cores ? n : cores }' \
        /proc/meminfo)
    if [ -t 1 ]; then
        ninja -j "$jobs" -C "$@"
    else
        ninja -j "$jobs" -k 0 --quiet -C "$@"
    fi
}
