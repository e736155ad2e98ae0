lcdfbd(8) "lcdfb"

# NAME

lcdfbd - offer monochrome LCDs as framebuffer files

# SYNOPSIS

*lcdfbd* [*--check* | *--switch-off*] [*--config* _FILE_]

*lcdfbd* *--sim* [_CHIP_] [*--vcd* _FILE_]

# DESCRIPTION

Run *lcdfbd* to let programs draw on an LCD module that is wired to your board by GPIO, SPI or I2C. It drives the
NT7502, NT7501, NT7450B, NT7070B and NT7701 and their relatives. Programs write pixels or text to a file, or call
JSON-RPC methods on its socket, as *lcdctl*(1) does.

The daemon stays in the foreground and logs to standard error. If a display's device is missing, busy or failing,
that display is offline. The daemon then logs the cause once, goes on serving the other displays, and tries again
every second.

# EXAMPLE

This simulates a module, draws on it, and shows it in the terminal:

```
lcdfbd --sim &
lcdctl text Hello
lcdctl watch
```

# OPTIONS

*-c*, *--config* _FILE_
	Read this configuration instead of _/etc/lcdfb/lcdfb.toml_. See *lcdfb.toml*(5).

*--check*
	Validate the configuration, print its wiring and its warnings, and exit. This moves no line and sends nothing.

*--sim* [_CHIP_]
	Run one simulated display, by default a 128x64 NT7502. _CHIP_ is the name of a chip or of a preset. This needs no
	configuration and no privileges. It keeps its socket and files in _$XDG_RUNTIME_DIR/lcdfb_, so it does not disturb
	the system's daemon.

*--vcd* _FILE_
	With *--sim*, record the simulated wires in a VCD file.

*--switch-off*
	Switch off the NT7701 modules of the configuration, and exit. The service runs this whenever the daemon has ended.
	It then uses the configuration that was running, even if the file has been edited since.

*--list-chips*
	Print every name that the key *chip* accepts, one on each line.

*-h*, *--help*, *--version*
	Print the options or the version.

# SIGNALS

*SIGHUP*
	Read the configuration again. If it is wrong, or a working display does not start with it, the old one stays in
	force.

*SIGTERM*, *SIGINT*, *SIGQUIT*
	Leave each display as its key *on_exit* says, and exit.

# THE SERVICE

_lcdfbd.service_ runs the daemon as the user *lcdfb*. Members of the group *lcdfb* may draw and change settings.
These commands add you to that group, which takes effect when you next log in, and start the service:

```
sudo usermod -aG lcdfb $USER
sudo systemctl enable --now lcdfbd
```

The service's sandbox allows GPIO chips, spidev, i2c-dev, and the backlight devices in sysfs. You give it more
rights by installing drop-ins from _/usr/share/lcdfb/drop-ins_ (or under _/usr/local_):

_nt7701-realtime.conf_
	Allows real-time priority and locked memory. Every NT7701 needs this.

_nt7701-gpiomem.conf_
	Allows the Raspberry Pi's GPIO registers, for any display that uses gpiomem.

_nt7701-dpi.conf_
	Allows DRM cards, for the bus dpi.

_input-devices.conf_
	Allows evdev devices, for the key input_devices.

```
sudo install -Dm644 -t /etc/systemd/system/lcdfbd.service.d \\
    /usr/share/lcdfb/drop-ins/nt7701-realtime.conf
sudo systemctl daemon-reload
sudo systemctl restart lcdfbd
```

To allow another device or directory, add *DeviceAllow=* or *ReadWritePaths=* with *systemctl edit lcdfbd*.

# FILES

_/dev/shm/lcdfb/NAME.fb_
	The pixels of the graphic display _NAME_.

_/dev/shm/lcdfb/NAME.txt_
	The text of the display _NAME_, with one line for each row.

_/run/lcdfb/lcdfb.sock_
	The socket.

_/var/lib/lcdfb_
	The settings that were changed at run time.

# EXIT STATUS

The status is 0 on success, 1 on failure, and 2 for wrong usage or a wrong configuration.

# SEE ALSO

*lcdfb.toml*(5), *lcdctl*(1), *lcdfb-mirror*(1), *lcdfb-lcdproc*(1)
