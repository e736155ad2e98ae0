#!/bin/bash
# demo.sh [CHIP]: installs what is missing, builds, and shows a simulated display in the terminal.
set -euo pipefail
cd "$(dirname "$0")/.."
. tools/scripts/packages.sh
. tools/scripts/build.sh

build=$(realpath -m "${LCDFB_BUILD:-build}")

if (($# > 1)) || [[ ${1:-} == -* ]]; then
    echo "Usage: tools/demo.sh [CHIP]" >&2
    if chips=$("$build/daemon/lcdfbd" --list-chips 2>/dev/null); then
        echo "Chips: ${chips//$'\n'/ }" >&2
    else
        echo "README.md names the chips, and so does this message once the demo has been built." >&2
    fi
    [[ $1 == -h || $1 == --help ]] || exit 2
    exit 0
fi

{
    install_missing "${for_building[@]}"
    [ -f "$build/build.ninja" ] || configure "$build"
    [ -x "$build/daemon/lcdfbd" ] || echo "Building in $build; the first time, this takes some minutes."
    compile "$build" daemon/lcdfbd tools/lcdctl/lcdctl
} >&2
PATH=$build/daemon:$build/tools/lcdctl:$PATH

# A folder of its own keeps the demo away from any other daemon.
XDG_RUNTIME_DIR=$(mktemp -d /tmp/lcdfb-demo-XXXXXX)
unset LCDFB_DISPLAY
export XDG_RUNTIME_DIR LCDFB_SOCKET=$XDG_RUNTIME_DIR/lcdfb/lcdfb.sock
clean_up() {
    # The shell's own kill, since a minimal system has no other.
    for job in $(jobs -p); do kill "$job" 2>/dev/null || true; done
    wait
    rm -rf "$XDG_RUNTIME_DIR"
}
trap clean_up EXIT

lcdfbd --sim "$@" 2>"$XDG_RUNTIME_DIR/log" &
daemon=$!
until lcdctl list >/dev/null 2>&1; do
    if ! kill -0 "$daemon" 2>/dev/null; then
        cat "$XDG_RUNTIME_DIR/log" >&2
        wait "$daemon"
        exit 1
    fi
    sleep 0.1
done

# field NAME: what "lcdctl info" says of it; nothing where the display has no such thing.
field() {
    lcdctl --json info | python3 -c 'import json, sys; print(json.load(sys.stdin).get(sys.argv[1], ""))' "$1"
}
text_file=$(field text_path)
framebuffer=$(field path)

greeting() {
    printf 'Hello, lcdfb\nGrüße · Γεια\nПривет\n'
}

# The clock has a layer of its own in the bottom right corner, so nothing else has to draw around it.
if [ -n "$framebuffer" ]; then
    lcdctl layer clock --at "$(($(field width) - 48)),$(($(field height) - 8))"
else
    lcdctl layer clock --at "$(($(field columns) - 8)),$(($(field rows) - 1))"
fi
show_time() {
    printf '%(%T)T\n' -1 >"${text_file%.txt}.clock.txt"
}
show_time

if [ ! -t 1 ]; then
    greeting | lcdctl text
    lcdctl watch --once
    exit
fi

# Text and pixels go through plain files.
play() {
    while :; do
        greeting >"$text_file"
        sleep 2
        [[ $(lcdctl layers) == *lcdfb-menu* ]] || lcdctl notify --for 2 "Press Enter for a menu"
        sleep 4
        [ -n "$framebuffer" ] || continue
        lcdctl pattern
        sleep 3
        size=$(stat -c %s "$framebuffer")
        for _ in {1..15}; do
            head -c "$size" /dev/urandom >"$framebuffer"
            sleep 0.1
        done
    done
}
tick() {
    while sleep 0.25; do show_time; done
}
# Any button opens a menu. The shell waits for it in the background, so that it can pass a signal on.
answer() {
    local choice=$XDG_RUNTIME_DIR/choice
    trap 'kill $(jobs -p); wait; exit' TERM
    while :; do
        lcdctl buttons --count 2 &
        wait $! || return
        lcdctl menu --title Demo --timeout 20 "Say hello" "Tell the date" "An item so long that it has to scroll" \
            Tea Coffee Juice Water >"$choice" &
        wait $! || continue
        case $(<"$choice") in
        "Say hello") lcdctl notify --for 2 "Hello, ${USER:-you}" ;;
        "Tell the date") lcdctl notify --for 2 "$(date +%F)" ;;
        *) lcdctl notify --for 2 "You chose: $(<"$choice")" ;;
        esac
    done
}
answer >/dev/null 2>&1 &
play >/dev/null 2>&1 &
tick >/dev/null 2>&1 &
lcdctl watch || true
echo "To draw on it yourself: $build/daemon/lcdfbd --sim & $build/tools/lcdctl/lcdctl text Hello"
