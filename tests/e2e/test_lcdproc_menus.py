"""lcdfb-lcdproc's keys and menus, with the buttons of a real daemon."""

import re
import time
from pathlib import Path

from harness import Daemon, eventually, unsanitised
from lcdproc_harness import CHARACTERS, Server, lines, needs_program, press

pytestmark = needs_program


def test_a_knob_with_one_switch_opens_the_menu_and_edits(start_daemon):
    daemon = start_daemon(CHARACTERS)
    with Server(daemon, "--knob") as server, server.connect() as client:
        client.do("client_set -name Demo", 'menu_add_item "" n numeric Count -value 19')
        daemon.call("press", button="enter", action="press")
        eventually(lambda: lines(daemon)[1].startswith(">Demo >"))
        daemon.call("press", button="enter", action="release")
        press(daemon, "enter enter enter down")
        eventually(lambda: lines(daemon)[2].strip() == "18")
        eventually(lambda: {"cursor": "underline", "cursor_column": 2}.items() <= daemon.call("get").items())
        press(daemon, "enter enter")
        assert "menuevent update n 18" in [client.receive() for _ in range(4)]


def test_keys_and_the_open_menu_outlast_a_restart_of_the_daemon(start_daemon):
    def heard():
        press(daemon, "F1")
        return client.send()

    daemon = start_daemon(CHARACTERS)
    with Server(daemon) as server, server.connect() as client:
        client.do("client_add_key -exclusively F1")
        press(daemon, "back")
        eventually(lambda: "LCDproc Menu" in lines(daemon)[0])
        daemon.stop()
        (daemon.shm / "main.txt").unlink(missing_ok=True)
        daemon.start()
        eventually(lambda: "LCDproc Menu" in lines(daemon)[0])
        assert eventually(heard)[0] == "key F1"


def test_the_items_of_a_client_that_has_gone_leave_the_glass_at_once(start_daemon):
    daemon = start_daemon(CHARACTERS)
    with Server(daemon) as server:
        with server.connect() as client:
            client.do("client_set -name Demo", 'menu_add_item "" a action Reboot')
            press(daemon, "back enter")
            eventually(lambda: "Reboot" in lines(daemon)[1])
        eventually(lambda: "LCDproc Menu" in lines(daemon)[0])


@unsanitised
def test_an_open_menu_wakes_nothing(start_daemon):
    def sleeps_through_three_ticks():
        def switches():
            tasks = Path(f"/proc/{server.process.pid}/task").glob("*/status")
            return [re.findall(r"ctxt_switches:\s*(\d+)", task.read_text()) for task in tasks]

        before = switches()
        time.sleep(0.4)
        return switches() == before

    daemon = start_daemon(Daemon.SIMULATED)
    with Server(daemon) as server, server.connect() as client:
        client.send("client_set -name Demo", "screen_add s", 'menu_add_item "" i ip Address', "menu_goto i")
        eventually(lambda: any(daemon.glass()))
        eventually(sleeps_through_three_ticks)
