"""Debian's kernel in QEMU, on the host's own files, with the recording devices of rig/lcdrig.c."""

import itertools
import json
import select
import shlex
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

PATIENCE = 180
RECORD = "/sys/kernel/debug/lcdrig"


class Event(NamedTuple):
    """A line of the record; rig/lcdrig.c says what the kinds are."""
    ns: int
    kind: str
    first: int
    second: int = 0


class Guest:
    """One boot. The guest sees the host's files as they were when it first looked, and its writes stay in
    its RAM. Only `share`, which has the same path on both sides, is live in both directions.

    With `counted_time`, a busy guest's clock moves 4 ns for each instruction, whatever the host does."""

    def __init__(self, share, systemd=False, kernel_arguments="", counted_time=False):
        rig = Path(subprocess.check_output([Path(__file__).parent / "rig/prepare.sh"], text=True).strip())
        self.share = share
        self.numbers = itertools.count()
        share.chmod(0o777)
        self.qemu = subprocess.Popen(
            ["setpriv", "--pdeathsig", "KILL",
             "qemu-system-x86_64", "-accel", "tcg", "-m", "1024", "-nodefaults", "-nic", "none",
             *(["-icount", "shift=2"] if counted_time else []),
             "-display", "none", "-no-reboot", "-serial", f"file:{share}/console", "-serial", "stdio",
             "-kernel", rig / "vmlinuz", "-initrd", rig / "initrd.cpio",
             "-append", "console=ttyS0 quiet panic=-1 oops=panic mitigations=off cryptomgr.notests "
                        f"RIG_SHARE={share} RIG_SYSTEMD={'1' if systemd else ''} {kernel_arguments}",
             "-virtfs", "local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap",
             "-virtfs", f"local,path={share},mount_tag=share,security_model=none"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        assert self._answer(PATIENCE) == "ready"

    def _answer(self, patience):
        line = self.qemu.stdout.readline() if select.select([self.qemu.stdout], [], [], patience)[0] else b""
        if not line:
            self.close()
            raise RuntimeError("the guest crashed or hung:\n" + (self.share / "console").read_text()[-3000:])
        return line.decode().strip()

    def close(self):
        self.qemu.kill()
        self.qemu.wait()

    def attempt(self, script, patience=PATIENCE):
        """Runs a script as root in `share`, with bash -e -o pipefail. Its background jobs stay."""
        job = self.share / f"job{next(self.numbers)}"
        job.write_text(f"cd {self.share}\n{script}\n")
        self.qemu.stdin.write(f"{job}\n".encode())
        status = int(self._answer(patience))
        out, err = (job.with_suffix(end).read_text(errors="replace") for end in (".out", ".err"))
        return subprocess.CompletedProcess(script, status, out, err)

    def run(self, script, patience=PATIENCE):
        """Runs a script that must succeed, and returns its output."""
        done = self.attempt(script, patience)
        assert done.returncode == 0, f"{script}\nexit {done.returncode}\n{done.stdout}{done.stderr}"
        return done.stdout

    def eventually(self, script, patience=60):
        """Repeats a script until it succeeds, and returns its output."""
        deadline = time.monotonic() + patience
        while time.monotonic() < deadline:
            if (done := self.attempt(script)).returncode == 0:
                return done.stdout
            time.sleep(0.2)
        return self.run(script)

    def call(self, socket, method, **params):
        """Calls a daemon in the guest, and returns the result."""
        request = shlex.quote(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}))
        reply = json.loads(self.run(f"echo {request} | socat -t 60 - UNIX:{socket}"))
        assert "result" in reply, reply
        return reply["result"]

    def write(self, name, contents):
        """Makes a file in `share`, and returns its path."""
        path = self.share / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def plug_in(self, **parameters):
        """Makes /dev/gpiochip0, spidev0.0, spidev0.1, i2c-1 and the dimmers appear. As on a Raspberry Pi,
        the lines of one call change one at a time."""
        words = shlex.join(f"{key}={value}" for key, value in {"multi": 0, **parameters}.items())
        self.run(f"modprobe i2c-dev; modprobe lcdrig {words}")

    def unplug(self):
        """Takes the devices away again, once no program holds their lines."""
        self.eventually("for n in 0 1 2 3; do echo $n >/sys/class/pwm/pwmchip0/unexport || true; done\n"
                        "modprobe -r lcdrig", patience=10)

    def save_record(self):
        """Copies the whole record to a file, and returns its path."""
        path = self.share / f"record{next(self.numbers)}"
        dropped = self.run(f"cat {RECORD}/log >/run/record; cp /run/record {path}; cat {RECORD}/dropped")
        assert int(dropped) == 0
        return path

    def record(self, kinds=None):
        """The recorded events, or those whose letter is in `kinds`."""
        rows = (line.split() for line in self.save_record().read_text().splitlines())
        return [Event(int(ns), kind, *(int(number, 16) for number in numbers))
                for ns, kind, *numbers in rows if kinds is None or kind in kinds]

    def clear_record(self):
        self.run(f"echo >{RECORD}/log")

    def reset(self):
        """Ends what a test has left running, and takes the devices away. Not for a guest with systemd."""
        self.run("kill -KILL -1 2>/dev/null || true")
        self.unplug()
        self.run("modprobe -ra i2c-stub vkms vfb; rm -rf /dev/shm/* /run/lcdfb /var/lib/lcdfb")
