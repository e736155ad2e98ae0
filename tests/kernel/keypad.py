"""keypad.py NAME: an evdev device, while its input lasts. Each line is an event's type, code and value."""

import fcntl
import os
import struct
import sys

UI_DEV_CREATE, UI_DEV_SETUP = 0x5501, 0x405C5503
UI_SET_EVBIT, UI_SET_KEYBIT, UI_SET_RELBIT = 0x40045564, 0x40045565, 0x40045566
EV_KEY, EV_REL = 1, 2

device = os.open("/dev/uinput", os.O_WRONLY)
for request, values in (UI_SET_EVBIT, [EV_KEY, EV_REL]), (UI_SET_KEYBIT, range(1, 128)), (UI_SET_RELBIT, [0]):
    for value in values:
        fcntl.ioctl(device, request, value)
fcntl.ioctl(device, UI_DEV_SETUP, struct.pack("4H80sI", 3, 1, 1, 1, sys.argv[1].encode(), 0))
fcntl.ioctl(device, UI_DEV_CREATE)
for line in sys.stdin:
    os.write(device, struct.pack("qqHHi", 0, 0, *map(int, line.split())) + bytes(24))
