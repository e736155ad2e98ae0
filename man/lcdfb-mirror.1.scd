LCDFB-MIRROR(1)

# NAME

lcdfb-mirror - show a KMS screen or a framebuffer device on an LCD

# SYNOPSIS

*lcdfb-mirror* [*--card* _PATH_ | *--fb* _PATH_] [_OPTION_...]

# DESCRIPTION

*lcdfb-mirror* shows what a DRM/KMS card scans out on a graphic display of
*lcdfbd*: the console, or any program that draws on the card. It follows page
flips, changes of mode and restarts of the daemon, and sends nothing while the
screen is still or the panel is asleep. It never sets a mode.

Reading a card needs CAP_SYS_ADMIN, and buffers that are not tiled. Reading a
framebuffer device needs only the right to open it.

# OPTIONS

*--card* _PATH_
	The KMS card. By default, the first that shows something.

*--connector* _NAME_
	One of the card's outputs, such as HDMI-A-1 or Virtual-1.

*--fb* _PATH_
	Read a device such as /dev/fb0 instead of a card.

*--crop* _WxH+X+Y_
	Show only this part of the screen.

*--scale* fit|fill|stretch|none
	Keep the proportions and leave margins (the default), keep them and cut the
	edges, cover the panel regardless, or copy pixel for pixel.

*--invert*
	White on the screen is dark on the panel, as suits a console.

*--dither* auto|threshold|ordered|floyd-steinberg
	By default a threshold, but the display's own dithering where the screen is
	shrunk or the panel has grey levels.

*--threshold* _N_
	The least luminance that counts as white; 128 by default.

*--fps* _N_
	How often a second the screen is read; 20 by default.

*--once*
	Show one picture and exit.

*--socket* _PATH_
	The daemon's socket. By default $LCDFB_SOCKET, else the user's own daemon,
	else the system's.

*-d*, *--display* _NAME_
	The display. By default, the first.

*-h*, *--help*, *--version*
	Print the options or the version.

# EXIT STATUS

0 after *--once*, SIGINT or SIGTERM; 1 for a failure; 2 for wrong usage.

# EXAMPLE

A console on a 128x64 panel, with video=Virtual-1:128x64MR@60 on the kernel's
command line:

```
modprobe vkms
lcdfb-mirror --invert
```

# FILES

_/etc/default/lcdfb-mirror_
	OPTIONS="..." for lcdfb-mirror.service.

# SEE ALSO

*lcdctl*(1), *lcdfbd*(8)
