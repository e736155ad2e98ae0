lcdfbd(8) "lcdfb"

# NAME

lcdfbd - offer monochrome LCDs as framebuffer files

# SYNOPSIS

*lcdfbd* [*--check* | *--switch-off*] [*--config* _FILE_]

*lcdfbd* *--sim* [_CHIP_]

# DESCRIPTION

*lcdfbd* drives NT7502, NT7501, NT7450B, NT7070B and NT7701 displays and their
relatives over GPIO, SPI or I2C. Programs write pixels or text to a file, or
call JSON-RPC methods on its socket, as *lcdctl*(1) does.

It runs in the foreground and logs to standard error. A display whose device is
missing, busy or failing is offline: the daemon logs the cause once, serves the
others, and keeps trying.

# OPTIONS

*--config* _FILE_
	Read this instead of _/etc/lcdfb/lcdfb.toml_. See *lcdfb.toml*(5).

*--check*
	Validate the file and exit. No hardware is touched.

*--sim* [_CHIP_]
	Run one simulated display, by default a 128x64 NT7502. This needs no file
	and no privileges, and leaves the system's daemon alone.

*--switch-off*
	Switch off the NT7701 panels in the file and exit. The service runs this
	whenever the daemon has ended, and it then goes by the configuration that was
	running, even where the file has been edited since.

*--help*, *--version*
	Print that and exit.

# SIGNALS

*SIGHUP*
	Read the configuration again. If it is wrong, the old one stays.

*SIGTERM*, *SIGINT*
	Leave each display as its *on_exit* says, and exit.

# THE SERVICE

_lcdfbd.service_ runs the daemon as the user *lcdfb*. Members of the group
*lcdfb* may draw and control:

```
sudo usermod -aG lcdfb $USER
sudo systemctl enable --now lcdfbd
```

Its sandbox allows GPIO chips, spidev, i2c-dev and sysfs dimmers. An NT7701
needs more, which the drop-ins in _/usr/share/lcdfb/drop-ins_ (or under
_/usr/local_) allow:

_nt7701-realtime.conf_
	Real-time priority and locked memory, for every NT7701.

_nt7701-gpiomem.conf_
	The Raspberry Pi's GPIO registers.

_nt7701-dpi.conf_
	DRM cards, for the DPI bus.

```
sudo install -Dm644 -t /etc/systemd/system/lcdfbd.service.d \\
    /usr/share/lcdfb/drop-ins/nt7701-realtime.conf
sudo systemctl daemon-reload
sudo systemctl restart lcdfbd
```

For another device or folder, add *DeviceAllow=* or *ReadWritePaths=* with
*systemctl edit lcdfbd*.

# FILES

_/dev/shm/lcdfb/NAME.fb_
	The pixels of a graphic display.

_/dev/shm/lcdfb/NAME.txt_
	UTF-8 text, a line for each row.

_/run/lcdfb/lcdfb.sock_
	The socket.

_/var/lib/lcdfb_
	Settings that were changed at run time.

# EXIT STATUS

0 when done, 1 on failure, 2 for wrong usage or a wrong configuration.

# SEE ALSO

*lcdfb.toml*(5), *lcdctl*(1), *lcdfb-mirror*(1), *lcdfb-lcdproc*(1)
