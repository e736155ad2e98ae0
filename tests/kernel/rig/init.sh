#!/bin/busybox sh
# shellcheck shell=dash
# The guest's first process. Its root is the host's, read-only under an overlay in RAM; only $RIG_SHARE
# is written through. The kernel's command line sets RIG_SHARE and RIG_SYSTEMD.
/bin/busybox --install -s /bin
set -e
for module in /modules/*.ko; do insmod "$module"; done
mkdir -p /host /ram /new
transport=trans=virtio,version=9p2000.L,msize=512000
mount -t 9p -o $transport,ro,cache=loose host /host
mount -t tmpfs ram /ram
mkdir /ram/upper /ram/work
mount -t overlay -o lowerdir=/host,upperdir=/ram/upper,workdir=/ram/work root /new
cd /new
mount -t proc proc proc
mount -t sysfs sys sys
mount -t debugfs debug sys/kernel/debug
mount -t devtmpfs dev dev
ln -s /proc/self/fd dev/fd
ln -s fd/0 dev/stdin
ln -s fd/1 dev/stdout
ln -s fd/2 dev/stderr
mkdir dev/shm
mount -t tmpfs shm dev/shm
mount -t tmpfs -o mode=755 run run
mkdir -p ".$RIG_SHARE" usr/lib/modules
mount -t 9p -o $transport share ".$RIG_SHARE"
mount --bind "/host$(cat /modules-path)" usr/lib/modules
ip link set lo up

# Each line on the second serial port names a script; the answer is its exit status.
cat >run/serve <<'END'
export PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8
exec </dev/ttyS1 >/dev/ttyS1
stty raw -echo
echo ready
while read -r job; do
    bash -e -o pipefail "$job" </dev/null >"$job.out" 2>"$job.err"
    echo $?
done
END
[ -n "$RIG_SYSTEMD" ] || exec switch_root . /bin/bash /run/serve

# Hide the host's own services and generators from the guest's systemd.
mount -t tmpfs -o mode=755 none etc/systemd
mount -t tmpfs -o mode=755 none usr/lib/systemd/system-generators
mkdir etc/systemd/system
rm -f .dockerenv usr/sbin/policy-rc.d
cat >etc/systemd/system/rig.service <<'END'
[Unit]
DefaultDependencies=no
Wants=systemd-journald.service systemd-udevd.service
After=systemd-journald.service systemd-udevd.service
[Service]
ExecStart=/bin/bash /run/serve
END
# Ordinary units pull in sysinit.target; an empty one keeps the boot short.
printf '[Unit]\nDefaultDependencies=no\n' >etc/systemd/system/sysinit.target
mount -t tmpfs -o mode=755 none usr/lib/systemd/system/sysinit.target.wants
exec switch_root . /lib/systemd/systemd --unit=rig.service
