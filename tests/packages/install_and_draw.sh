#!/bin/bash
# install_and_draw.sh ARCHITECTURE EMULATOR: in a fresh Debian, installs the packages in /exchange and uses them.
set -euo pipefail
. tools/scripts/packages.sh

dpkg --add-architecture "$1"
quietly apt-get update
quietly apt-get install -y --no-install-recommends qemu-user-static fonts-dejavu-core /exchange/*.deb

emulator=$2
lcdctl() { "$emulator" /usr/bin/lcdctl "$@"; }
# As the service would start it.
install -d -o lcdfb -g lcdfb /run/lcdfb /var/lib/lcdfb
setpriv --reuid lcdfb --regid lcdfb --clear-groups "$emulator" /usr/bin/lcdfbd 2>/exchange/log &
trap 'kill $! && wait' EXIT
for _ in {1..30}; do lcdctl list >/dev/null 2>&1 && break; done

lcdctl text 'Hello, ARM'
lcdctl snapshot /exchange/text.pbm
lcdctl text --font 'DejaVu Sans' --size 40 H
lcdctl snapshot /exchange/font.pbm
lcdctl image /exchange/picture.png
lcdctl snapshot /exchange/picture-shown.png
lcdctl --json stats >/exchange/stats.json
