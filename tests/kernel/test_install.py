"""Both ways of installing, each in a guest of its own. `tools/test.sh --install` prepares LCDFB_INSTALL."""

import os

import pytest

from harness import BUILD, SOURCE

WORK = os.environ.get("LCDFB_INSTALL")
pytestmark = pytest.mark.skipif(not WORK, reason="needs tools/test.sh --install")

MEMBER = "setpriv --reuid 2001 --regid 2001 --groups lcdfb"
CONFIGURATION = """[display.main]
module = "ea-dogm128"
bus = "spi"
spi = "/dev/spidev0.0"
pins = { a0 = 24, reset = 25 }
"""


def do_the_main_job(guest, prefix):
    guest.run(f"mount -t tmpfs hidden {WORK}; mount -t tmpfs hidden {SOURCE}\n"
              "lcdfbd --check\n"
              f"cp {guest.write('lcdfb.toml', CONFIGURATION)} /etc/lcdfb/lcdfb.toml\n"
              "systemctl enable lcdfbd; systemctl restart lcdfbd")
    guest.eventually(f"{MEMBER} lcdctl text hello")
    guest.clear_record()
    picture = guest.write("picture", b"\xff" * 1024)
    guest.run(f"{MEMBER} sh -c 'cat {picture} >/dev/shm/lcdfb/main.fb'")
    guest.eventually("[ $(grep -c 'S ff' /sys/kernel/debug/lcdrig/log) -ge 1024 ]")
    guest.run(f"{MEMBER} lcdctl doctor\n"
              f"{MEMBER} /usr/bin/python3 -c 'import lcdfb'\n"
              "pkg-config --exists lcdfb; ldconfig -p | grep liblcdfb.so.0\n"
              f"ls {prefix}/share/man/man8/lcdfbd.8* {prefix}/share/bash-completion/completions/lcdctl")


def test_the_packages_install_work_and_purge(boot):
    with boot(systemd=True) as guest:
        guest.plug_in()
        guest.run(f"dpkg --no-triggers --force-unsafe-io -i {WORK}/*.deb; ldconfig", patience=600)
        assert guest.run("systemctl is-active lcdfbd lcdfb-mirror lcdfb-lcdproc || true").split() == \
            ["active", "inactive", "inactive"]
        do_the_main_job(guest, "/usr")
        guest.run("dpkg --no-triggers --purge lcdfb lcdfb-mirror lcdfb-lcdproc", patience=600)
        assert guest.attempt("systemctl is-active lcdfbd lcdfbd.socket").returncode != 0
        guest.run("[ ! -e /etc/lcdfb ]; [ ! -e /var/lib/lcdfb ]")


def test_meson_install_works(boot):
    with boot(systemd=True) as guest:
        guest.plug_in()
        guest.run(f"meson install --no-rebuild -C {BUILD}", patience=600)
        do_the_main_job(guest, "/usr/local")
