# shellcheck shell=bash disable=SC2034
# The Debian packages that lcdfb needs, by purpose. debian/control repeats those for building.

libraries=(libgpiod-dev libdrm-dev libboost-dev libtomlplusplus-dev libcli11-dev nlohmann-json3-dev libfmt-dev
    libsystemd-dev libutf8proc-dev libhwy-dev libpng-dev libjpeg-dev libgif-dev libwebp-dev libfreetype-dev
    libfontconfig-dev libharfbuzz-dev libfribidi-dev libevdev-dev libqrencode-dev zlib1g-dev libgtest-dev
    libgmock-dev)
for_building=(g++ meson ninja-build pkgconf python3 xfonts-base scdoc device-tree-compiler "${libraries[@]}")
for_testing=(python3-pytest python3-pytest-xdist python3-pil python3-luma.core fonts-dejavu-core socat
    sigrok-cli procps)

for_slow_suites=(ccache git)
for_lint=(clang-format clang-tidy shellcheck flake8 mypy)
for_sanitizers=(clang libclang-rt-dev llvm)
for_fresh_debian=(mmdebstrap uidmap debian-archive-keyring)
for_kernel=(qemu-system-x86 linux-headers-amd64 make busybox-static cpio kmod xz-utils gpiod fbset systemd udev
    python3-luma.oled)
for_packaging=(build-essential debhelper dh-python fakeroot lintian)
# The quick tests skip what needs these, since they are large or start a service.
for_all_tests=(ffmpeg lcdproc systemd console-setup-linux xfonts-terminus fonts-freefont-ttf
    fonts-wqy-microhei zbar-tools)

# quietly COMMAND...: shows the end of its output, and only where it fails.
quietly() {
    local log
    log=$("$@" 2>&1) || {
        tail -n 60 <<<"$log" >&2
        return 1
    }
}

# Prints the Debian mirror that this machine uses, if it has one.
debian_mirror() {
    # shellcheck disable=SC2016  # $(REPO_URI) is apt's own syntax.
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# install_missing PACKAGE...
install_missing() {
    local package missing=() sudo=()
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian, so install the equivalents of these yourself: $*" >&2
        return
    fi
    for package; do
        dpkg-query -Wf '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}"
    ((EUID == 0)) || sudo=(sudo)
    # One unreachable source must not stop it; the install says so if that source was needed.
    "${sudo[@]}" apt-get -qq update || true
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 \
        install --no-install-recommends "${missing[@]}"
}
