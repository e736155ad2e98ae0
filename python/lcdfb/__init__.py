"""Draws on and controls the displays of lcdfbd. See lcdfb-python(3).

    import lcdfb

    with lcdfb.Display() as display:
        display.text("Hello")
"""

from ._display import Display, Layer, displays
from ._errors import (AccessError, Error, NoDaemonError, NoDisplayError, OfflineError, RequestError,
                      UnsupportedError)
from ._events import Event, Subscription
from ._types import Action, Cursor, Indicator, Info, LayerProperties, Power, Settings, Snapshot

__all__ = [
    "AccessError", "Action", "Cursor", "Display", "Error", "Event", "Indicator", "Info", "Layer",
    "LayerProperties", "NoDaemonError", "NoDisplayError", "OfflineError", "Power", "RequestError", "Settings",
    "Snapshot", "Subscription", "UnsupportedError", "displays",
]
