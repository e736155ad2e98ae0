#!/bin/bash
# cross_build.sh release|test ARCHITECTURE...: the part of build-packages.sh that runs in the fresh Debian.
# It leaves the packages, and the unit tests' results, in /exchange.
set -euo pipefail
. tools/scripts/packages.sh
. tools/scripts/build.sh

mode=$1
shift
export DEB_CXXFLAGS_STRIP=-g DEB_BUILD_OPTIONS='noautodbgsym terse'
if [ "$mode" = release ]; then
    profiles=cross,nocheck
    DEB_BUILD_OPTIONS+=' nocheck'
else
    profiles=cross
    DEB_BUILD_OPTIONS+=' noopt crossbuildcanrunhostbinaries'
    # Meson sets the optimisation instead, since it knows which code the tests spend their time in.
    DEB_CXXFLAGS_STRIP+=' -O0'
    export LCDFB_MESON_OPTIONS='-Doptimization=0 -Dwerror=true'
fi

for architecture; do dpkg --add-architecture "$architecture"; done
quietly apt-get update

for architecture; do
    echo "Building for $architecture."
    quietly apt-get install -y --no-install-recommends "crossbuild-essential-$architecture"
    quietly apt-get build-dep -y --no-install-recommends -a "$architecture" -P "$profiles" ./
    # The tests run the code that a Pi Zero's compiler makes. Debian's libraries still need ARMv7.
    flags=
    [ "$mode-$architecture" != test-armhf ] || flags='-marm -march=armv6 -mfpu=vfp'
    DEB_CXXFLAGS_APPEND=$flags quietly dpkg-buildpackage -b -us -uc -a "$architecture" -P"$profiles" -J"$(compiler_jobs)"
    [ "$mode" = release ] || cp obj-*/meson-logs/testlog.junit.xml "/exchange/$architecture.xml"
    mv ../*.deb /exchange
    rm -r obj-*
done
