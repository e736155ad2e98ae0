#!/bin/sh
# install-first.sh SOURCE TARGET: installs a first configuration, and never replaces the user's.
set -eu
target=${DESTDIR:-}$2
if [ -e "$target" ]; then
    echo "Keeping $target"
elif install -D -m 644 "$1" "$target" 2>/dev/null; then
    echo "Installing $1 to $target"
else
    echo "Can't write $target; copy $1 there, or give lcdfbd --config"
fi
