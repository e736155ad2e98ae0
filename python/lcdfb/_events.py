"""A display's notifications."""

from __future__ import annotations

import dataclasses
import time
from typing import Any, Iterator, Literal, Mapping

from ._connection import RETRY_SECONDS, Connection, SocketPath
from ._errors import NoDaemonError, NoDisplayError
from ._types import Action, Settings, record


@dataclasses.dataclass(frozen=True)
class Event:
    """Something that happened. After "reconnected", anything may have changed."""

    kind: Literal["frame", "settings", "disconnected", "reconnected", "button"]
    frame: int | None = None
    settings: Settings | None = None
    button: str | None = None
    action: Action | None = None


class Subscription:
    """Iterating over it gives a display's events for ever, across restarts of the daemon.

    It has a connection of its own, so one thread may wait for events while another draws.
    """

    def __init__(self, socket: SocketPath, timeout: float, method: str, params: Mapping[str, Any]) -> None:
        self._connection = Connection(socket, timeout, restart_wait=0)
        self._request = method, params
        self._subscribed = False
        self._subscribe()

    def wait(self, timeout: float | None = None) -> Event | None:
        """The next event, or None after `timeout` seconds."""
        deadline = None if timeout is None else time.monotonic() + timeout
        if not self._subscribed:
            return self._reconnect(deadline)
        try:
            while (message := self._connection.receive(deadline)) is not None:
                if message.get("method") == "frame":
                    return Event("frame", frame=message["params"]["frame"])
                if message.get("method") == "settings":
                    return Event("settings", settings=record(Settings, message["params"]))
                if message.get("method") == "button":
                    params = message["params"]
                    return Event("button", button=params["button"], action=params["action"])
        except EOFError:
            self._subscribed = False
            return Event("disconnected")
        return None

    def close(self) -> None:
        self._connection.close()

    def __iter__(self) -> Iterator[Event]:
        return iter(self.wait, None)

    def __enter__(self) -> Subscription:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _subscribe(self) -> None:
        self._connection.call(*self._request)
        self._subscribed = True

    def _reconnect(self, deadline: float | None) -> Event | None:
        while True:
            try:
                self._subscribe()
                return Event("reconnected")
            except (NoDaemonError, NoDisplayError) as error:
                # A layer is back only once its owner has renewed it.
                if isinstance(error, NoDisplayError) and self._request[0] != "listen":
                    raise
                if deadline is not None and time.monotonic() >= deadline:
                    return None
                time.sleep(4 * RETRY_SECONDS)
