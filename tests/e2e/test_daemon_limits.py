"""No client can make the daemon grow or keep it from the others."""

import contextlib
import os
import resource
import signal
import statistics
import time
from pathlib import Path

import pytest

from harness import Daemon, eventually, unsanitised

SNAPSHOT = b'{"jsonrpc":"2.0","id":1,"method":"snapshot"}\n'
LONG_TEXT = b'{"jsonrpc":"2.0","id":1,"method":"text","params":{"text":"' + b"x" * 60000 + b'"}}\n'
BATCH = b"[" + b",".join([SNAPSHOT.strip()] * 64) + b"]\n"
SOAK_FRAMES = int(os.environ.get("LCDFB_SOAK_FRAMES", 10000))


def status(daemon, field):
    tasks = Path(f"/proc/{daemon.process.pid}/task").glob("*/status")
    return [int(line.split()[1]) for task in tasks for line in task.read_text().splitlines()
            if line.startswith(field + ":")]


def descriptors(daemon):
    return len(os.listdir(f"/proc/{daemon.process.pid}/fd"))


@contextlib.contextmanager
def crowd(daemon, count):
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    if most < count + 600:
        pytest.skip("needs more descriptors")
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    with contextlib.ExitStack() as stack:
        yield [stack.enter_context(daemon.connect()) for _ in range(count)]


@unsanitised
@pytest.mark.parametrize("load", [b'{"id":' + b" " * 65000,
                                  b'{"jsonrpc":"2.0","id":1,"method":"list"}\n' * 60,
                                  LONG_TEXT * 2],
                         ids=["stop mid-line", "flood and never read", "send long texts"])
def test_a_thousand_clients_leave_the_daemon_small_and_answering_when_they(daemon, load):
    idle = descriptors(daemon)
    with crowd(daemon, 1000) as clients:
        for client in clients:
            with contextlib.suppress(ConnectionError):
                client.socket.send(load)
        for step in range(40):
            assert daemon.call("set", contrast=step)["contrast"] == step
        assert status(daemon, "VmHWM")[0] < 32 * 1024
    eventually(lambda: descriptors(daemon) <= idle)


def test_flooders_together_get_one_turn_for_each_of_a_patient_client(daemon):
    flood = b"".join(b'{"jsonrpc":"2.0","method":"reinit"}\n' for _ in range(200))
    with crowd(daemon, 30) as clients, daemon.connect() as patient:
        for client in clients:
            client.socket.sendall(flood)
        eventually(lambda: patient.call("stats")["frames"] > 30 * 6)
        frames = [patient.call("present")["frame"] for _ in range(21)]
        daemon.stop(signal.SIGKILL)
    assert statistics.median(after - before for before, after in zip(frames, frames[1:])) < 15


def test_a_client_that_never_reads_is_not_served_further(daemon):
    with daemon.connect() as deaf:
        deaf.socket.sendall(BATCH * 8 + b'{"jsonrpc":"2.0","method":"set","params":{"contrast":1}}\n')
        for _ in range(1000):
            daemon.call("present")
        assert daemon.call("get")["contrast"] != 1
        assert [len(deaf.receive()) for _ in range(8)] == [64] * 8
        eventually(lambda: daemon.call("get")["contrast"] == 1)


def test_a_connection_past_the_limit_is_told_so(daemon):
    with crowd(daemon, 2050) as clients:
        assert "limit of 2048 connections" in clients[-1].receive()["error"]["message"]
        assert clients[0].call("get")["power"] == "on"


@unsanitised
def test_an_idle_daemon_does_not_wake(start_daemon):
    daemon = start_daemon(Daemon.SIMULATED + "heal_seconds = 0")
    daemon.call("text", text="still")
    for number in range(8):
        daemon.call("layer", name=f"l{number}", y=8 * number, height=8)
        (daemon.shm / f"main.l{number}.txt").write_text("still")

    def slept_through():
        before = status(daemon, "voluntary_ctxt_switches")
        time.sleep(1.2)
        return status(daemon, "voluntary_ctxt_switches") == before

    eventually(slept_through, patience=5)


@unsanitised
def test_a_soak_leaves_memory_and_descriptors_flat(start_daemon):
    daemon = start_daemon('[display.main]\nbackend = "sim"\nchip = "nt7502"\nwidth = 64\nheight = 16\n')
    path = daemon.shm / "main.fb"

    def visit(number):
        """A layer comes, and goes in one of the three ways."""
        name, way = f"l{number}", number // 10 % 3
        with daemon.connect() as visitor:
            visitor.call("layer", name=name, x=40, width=1 + number % 24, owned=way < 2)
            visitor.call("text", display=f"main.{name}", text="x")
            visitor.call("set", borrow=True, contrast=number % 60)
            if way == 1:
                visitor.call("remove_layer", name=name)
            elif way == 2:
                visitor.call("layer", name=name, seconds=0.001)

    def draw(numbers):
        with daemon.connect() as client:
            for number in numbers:
                frame = number.to_bytes(4, "little").ljust(128, b"\0")
                if number % 100 == 0:
                    (daemon.shm / "next").write_bytes(frame)
                    os.replace(daemon.shm / "next", path)
                    daemon.call("set", contrast=number // 100 % 60)
                else:
                    path.write_bytes(frame)
                if number % 10 == 0:
                    visit(number)
                client.call("present")
            eventually(lambda: not client.call("layers"))
            return status(daemon, "RssAnon")[0], descriptors(daemon)

    memory, held = draw(range(1, 2050))
    memory_after, held_after = draw(range(2050, 2050 + SOAK_FRAMES))
    stats = daemon.call("stats")
    print(f"{stats['frames']} frames: {memory} to {memory_after} KiB, {held} to {held_after} descriptors")
    assert stats["frames"] > SOAK_FRAMES and stats["violations"] == 0
    assert memory_after <= memory + 64 and held_after <= held
    assert not [file for file in daemon.shm.rglob("*") if "main.l" in file.name]
