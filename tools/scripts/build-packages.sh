#!/bin/bash
# Cross-builds Debian packages for ARM boards on a PC. docs/install.md says which board takes which.
set -euo pipefail
source_folder=$(realpath "$(dirname "$0")/../..")
# shellcheck source=tools/scripts/packages.sh
. "$source_folder/tools/scripts/packages.sh"
# shellcheck source=tools/scripts/debian_root.sh
. "$source_folder/tools/scripts/debian_root.sh"

usage() {
    cat <<END
Usage: tools/scripts/build-packages.sh [--release NAME] [--output FOLDER] [--test] [arm64] [armhf]
  --release  the Debian release that the board's system is based on: trixie (the default) or bookworm
  --output   where the packages go; by default build-packages/RELEASE
  --test     for the test suite: builds without optimising, and runs the unit tests under emulation
With no architecture, it builds both.
END
}

refuse() {
    echo "build-packages.sh: $1" >&2
    usage >&2
    exit 2
}

release=trixie
output=
mode=release
architectures=()
while (($#)); do
    case $1 in
    --release | --output)
        [ -n "${2:-}" ] || refuse "$1 needs a value"
        if [ "$1" = --release ]; then release=$2; else output=$2; fi
        shift
        ;;
    --test) mode="test" ;;
    arm64 | armhf) architectures+=("$1") ;;
    armv6) refuse "Debian has no libraries for ARMv6; on a Pi 1 or Pi Zero, build on the board" ;;
    -h | --help) usage && exit ;;
    *) refuse "${1@Q} is neither an option nor an architecture" ;;
    esac
    shift
done
[[ $release == trixie || $release == bookworm ]] || refuse "--release is trixie or bookworm, not ${release@Q}"
((${#architectures[@]})) || architectures=(arm64 armhf)

output=$(realpath -m "${output:-$source_folder/build-packages/$release}")
mkdir -p "$output"
cd "$source_folder"
install_missing "${for_fresh_debian[@]}"
echo "Building ${architectures[*]} in a fresh Debian $release; this takes some minutes."
in_fresh_debian "$release" "$output" tools/scripts/cross_build.sh "$mode" "${architectures[@]}"
ls "$output"/*.deb
