# shellcheck shell=bash
# A fresh Debian system that lasts for one command. It leaves this machine's own packages as they are.

# in_fresh_debian RELEASE FOLDER COMMAND...: runs the command there as root, in a copy of the source.
# The command finds a copy of FOLDER in /exchange, and what it leaves there comes back.
in_fresh_debian() (
    set -e
    release=$1 exchange=$(realpath "$2")
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    tar -cf "$work/source.tar" --owner=0 --group=0 --exclude='./build*' --exclude='./obj-*' --exclude-vcs .
    # The status comes back in a file, since mmdebstrap would copy nothing back after a failure.
    printf -v command '%q ' "${@:3}"
    printf 'cd /source && %s >&3 2>&4\necho $? >/status\n' "$command" >"$work/command"
    mapfile -t mirror < <(debian_mirror)
    # mmdebstrap lends it this machine's /dev/shm, where lcdfb's package would make its folder.
    # shellcheck disable=SC2016  # $1 is the new root, in mmdebstrap's shell.
    TMPDIR=/var/tmp quietly mmdebstrap --variant=apt --dpkgopt=force-unsafe-io \
        --customize-hook='mkdir "$1/source" "$1/exchange"' \
        --customize-hook="tar-in ${work@Q}/source.tar /source" \
        --customize-hook="upload ${work@Q}/command /command" \
        --customize-hook="sync-in ${exchange@Q} /exchange" \
        --customize-hook='mount -t tmpfs shm "$1/dev/shm"' \
        --customize-hook='chroot "$1" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin \
            DEBIAN_FRONTEND=noninteractive ${http_proxy:+"http_proxy=$http_proxy"} bash /command' \
        --customize-hook='umount "$1/dev/shm"' \
        --customize-hook="sync-out /exchange ${exchange@Q}" \
        --customize-hook="download /status ${work@Q}/status" \
        "$release" /dev/null "${mirror[@]}" 3>&1 4>&2
    exit "$(<"$work/status")"
)
