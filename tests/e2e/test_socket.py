"""The JSON-RPC interface, as docs/socket.md has it."""

import json
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import Daemon, RpcError, eventually

THREE = Daemon.SIMULATED + """
[display.chars]
backend = "sim"
chip = "nt7070b"
columns = 20
rows = 4
[display.absent]
chip = "nt7502"
width = 128
height = 64
bus = "spi"
spi = "/nonexistent/spidev9.9"
gpiochip = "/nonexistent/gpiochip9"
pins = { a0 = 24 }
"""


def request(method, number=1, **params):
    return json.dumps({"jsonrpc": "2.0", "id": number, "method": method, "params": params}).encode()


def test_list_has_every_display_in_order_and_the_first_is_the_default(start_daemon):
    daemon = start_daemon(THREE)
    displays = daemon.call("list")
    assert [(d["name"], d["online"]) for d in displays] == \
        [("main", True), ("chars", True), ("absent", False)]
    assert displays[0] == daemon.call("info")
    assert displays[0].items() >= {"chip": "nt7502", "width": 128, "height": 64, "format": "mono",
                                   "stride": 16,
                                   "path": str(daemon.shm / "main.fb")}.items()
    assert displays[1].items() >= {"columns": 20, "rows": 4,
                                   "text_path": str(daemon.shm / "chars.txt")}.items()
    assert "path" not in displays[1]


def test_set_takes_back_what_get_gave(daemon):
    settings = {**daemon.call("get"), "contrast": 11, "invert": True}
    assert daemon.call("set", **settings) == settings == daemon.call("get")
    assert daemon.glass() == b"\xff" * 1024


@pytest.mark.parametrize("method, params, code, words", [
    ("paint", {}, -32601, "no method"),
    ("get", {"display": "side"}, -32001, "give main, chars or absent"),
    ("get", {"display": 1}, -32602, "string"),
    ("set", {"invert": True, "contrast": 64}, -32602, "0 to 63"),
    ("set", {"invert": True, "contrast": 2 ** 64 + 3}, -32602, "0 to 63"),
    ("set", {"invert": True, "contrast": 1.5}, -32602, "whole number"),
    ("set", {"invert": True, "power": "nap"}, -32602, "on, off, standby or save"),
    ("set", {"invert": True, "colour": 1}, -32602, "colour"),
    ("set", {"invert": True, "contrast_max": 9}, -32602, "configuration"),
    ("set", {"invert": True, "backlight": 5}, -32002, "pins.backlight"),
    ("set", {"display": "chars", "contrast": 5}, -32002, "potentiometer"),
    ("set", {"display": "chars", "power": "standby"}, -32002, "no standby"),
    ("set", {"display": "absent", "invert": True}, -32003, "/nonexistent/"),
    ("present", {"display": "absent"}, -32003, "/nonexistent/"),
    ("text", {}, -32602, "text"),
    ("text", {"text": "x", "row": 8}, -32602, "0 to 7"),
    ("text", {"text": "x", "column": -1}, -32602, "0 to 20"),
    ("glyph", {"character": "x", "rows": [1]}, -32002, "framebuffer"),
    ("glyph", {"display": "chars", "character": "x", "rows": [32]}, -32602, "0 to 31"),
    ("glyph", {"display": "chars", "character": "x", "rows": [0] * 12}, -32602, "0 to 8"),
    ("selftest", {}, -32002, "allow_reads"),
])
def test_a_bad_request_names_its_cause_and_changes_nothing(start_daemon, method, params, code, words):
    daemon = start_daemon(THREE)
    before = [daemon.call("get", display=name) for name in ("main", "chars", "absent")]
    with pytest.raises(RpcError, match=words) as refusal:
        daemon.call(method, **params)
    assert refusal.value.code == code
    assert [daemon.call("get", display=name) for name in ("main", "chars", "absent")] == before
    assert daemon.glass() == bytes(1024)


def test_a_connection_outlives_what_is_not_a_request(daemon):
    lines = [(b"{", -32700), (b'"\xff"', -32700), (request("get") + b"\0x", -32700),
             (b"7", -32600), (b"[]", -32600),
             (b'{"method":"get","id":1}', -32600), (b'{"jsonrpc":"2.0","method":"get","id":[]}', -32600),
             (b"[" * 60000, -32600), (b"x" * 1000000, -32600), (b"[" + b"1," * 64 + b"1]", -32600),
             (b'{"jsonrpc":"2.0","method":"get","id":1,"params":["main"]}', -32602)]
    with daemon.connect() as client:
        for line, code in lines:
            client.socket.sendall(line + b"\n")
            assert client.receive()["error"]["code"] == code, line[:40]
        assert client.call("get")["power"] == "on"


def test_batches_and_notifications_follow_json_rpc(daemon):
    silent = b'{"jsonrpc":"2.0","method":"set","params":{"contrast":7}}'
    with daemon.connect() as client:
        client.socket.sendall(b"\r\n[" + silent + b"]\r\n" +
                              b"[" + silent + b"," + request("get", "a") + b",1]\r\n")
        answer, refusal = client.receive()
    assert (answer["id"], answer["result"]["contrast"]) == ("a", 7)
    assert (refusal["id"], refusal["error"]["code"]) == (None, -32600)


def test_socat_is_a_client(daemon):
    done = subprocess.run(["socat", "-t", "30", "-", f"UNIX:{daemon.socket}"],
                          capture_output=True, check=True,
                          input=request("text", 1, text="Hi") + b"\n" + request("stats", 2))
    drawn, stats = map(json.loads, done.stdout.splitlines())
    assert drawn["result"]["frame"] == stats["result"]["frames"] == 2


def test_requests_count_even_if_their_sender_is_gone(daemon):
    with daemon.connect() as client:
        client.socket.sendall(b"".join(request("set", contrast=step) + b"\n" for step in range(50)))
    eventually(lambda: daemon.call("get")["contrast"] == 49)


def test_subscribers_hear_of_their_own_display_only(start_daemon):
    daemon = start_daemon(THREE)
    with daemon.connect() as client:
        client.call("subscribe", display="main")
        client.socket.shutdown(socket.SHUT_WR)
        daemon.call("text", display="chars", text="unheard")
        (daemon.shm / "main.txt").write_text("heard")
        assert client.receive() == {"jsonrpc": "2.0", "method": "frame",
                                    "params": {"display": "main", "frame": 2}}
        settings = daemon.call("set", contrast=9)
        assert client.receive()["params"] == {"display": "main", **settings}


def test_many_clients_each_own_a_row(start_daemon):
    daemon = start_daemon(THREE)

    def count(row):
        with daemon.connect() as client:
            for number in range(50):
                client.call("text", display="chars", row=row, text=f"row {row}: {number}")

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count, range(4)))
    assert daemon.call("snapshot", display="chars")["lines"] == \
        [f"row {row}: 49".ljust(20) for row in range(4)]
    assert (daemon.shm / "chars.txt").read_text() == "".join(f"row {row}: 49\n" for row in range(4))


def test_reinit_restores_the_picture_and_clear_removes_it(daemon):
    daemon.call("text", text="Hi")
    picture, sent = daemon.glass(), daemon.call("stats")["bus_bytes"]
    daemon.call("reinit")
    assert daemon.glass() == picture != bytes(1024)
    assert daemon.call("stats")["bus_bytes"] > sent + 8 * 132
    daemon.call("clear")
    assert daemon.glass() == (daemon.shm / "main.fb").read_bytes() == bytes(1024)
