#!/bin/bash
# Prints the folder of a bootable rig, which it makes on first use: the Debian kernel that matches the
# installed headers, with lcdrig.ko and with vkms.ko, which Debian does not build.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source=tools/scripts/cache.sh
. "$here/../../../tools/scripts/cache.sh"
PATH=$PATH:/usr/sbin

release=$(dpkg-query -Wf '${Depends}' linux-headers-amd64 | sed 's/^linux-headers-\([^ ]*\).*/\1/')
version=$(dpkg-query -Wf '${Version}' linux-headers-amd64)

build_module() {
    make -s -j "$(nproc)" -C "/usr/src/linux-headers-$release" M="$PWD/$1" CONFIG_DRM_VKMS=m modules
    mkdir -p "lib/modules/$release/extra"
    strip -g -o "lib/modules/$release/extra/$1.ko" "$1/$1.ko"
}

unpack_kernel() {
    local source
    source=linux-source-$(cut -d. -f1,2 <<<"$release")
    apt-get -qq -o APT::Sandbox::User="$(id -un)" download "linux-image-$release=$version" "$source=$version"
    dpkg -x linux-image-*.deb .
    mkdir vkms
    dpkg --fsys-tarfile "$source"_*.deb | tar xO "./usr/src/$source.tar.xz" |
        tar xJ -C vkms --strip-components=5 "$source/drivers/gpu/drm/vkms"
    rm ./*.deb
    build_module vkms
}

assemble() {
    cp -al "$kernel/lib" .
    ln "$kernel/boot/vmlinuz-$release" vmlinuz
    mkdir -p lcdrig initrd/{bin,modules}
    cp "$here"/{lcdrig.c,Kbuild} lcdrig
    build_module lcdrig
    depmod -b . "$release"

    cp /bin/busybox initrd/bin
    cp "$here/init.sh" initrd/init
    modprobe -d . -S "$release" -a --show-depends virtio_pci 9pnet_virtio 9p overlay |
        awk '$1 == "insmod" && !seen[$2]++ { printf "%s initrd/modules/%02d.ko\n", $2, n++ }' | xargs -L1 cp
    echo "$PWD/lib/modules" >initrd/modules-path
    (cd initrd && find . | cpio -o -H newc --quiet) >initrd.cpio
}

kernel=$(cached "kernel-$version" unpack_kernel)
cached "rig-$version-$(cat "$here"/{lcdrig.c,Kbuild,init.sh,prepare.sh} | sha256sum | cut -c1-12)" assemble
