# shellcheck shell=bash
# Configuring and compiling, for demo.sh and test.sh.

# configure FOLDER [MESON OPTION...]
configure() {
    local again=()
    [ ! -f "$1/build.ninja" ] || again=(--reconfigure)
    quietly meson setup "${again[@]}" "$@"
}

# A compiler may take 700 MB, which a Raspberry Pi does not have for each core.
compiler_jobs() {
    awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 700000); print n < 1 ? 1 : n < cores ? n : cores }' \
        /proc/meminfo
}

# compile FOLDER [TARGET...]
compile() {
    if [ -t 1 ]; then
        ninja -j "$(compiler_jobs)" -C "$@"
    else
        ninja -j "$(compiler_jobs)" -k 0 --quiet -C "$@"
    fi
}
