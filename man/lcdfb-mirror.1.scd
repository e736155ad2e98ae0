LCDFB-MIRROR(1)

# NAME

lcdfb-mirror - show a KMS screen or a framebuffer device on an LCD

# SYNOPSIS

*lcdfb-mirror* [*--card* _PATH_ | *--fb* _PATH_] [_OPTION_...]

# DESCRIPTION

Use *lcdfb-mirror* to see the Linux console, or any program that draws on a DRM/KMS card, on a graphic display of
*lcdfbd*(8). It follows page flips, changes of video mode and restarts of the daemon. It sends nothing while the
screen is still or the display is switched off, and it never sets a video mode itself.

To read a card, it needs the capability CAP_SYS_ADMIN, and the card's buffers must not be tiled. To read a framebuffer
device, it needs only permission to open that.

# EXAMPLE

This shows a console on a 128x64 display. The kernel's command line must have video=Virtual-1:128x64MR@60.

```
sudo modprobe vkms
sudo lcdfb-mirror --invert
```

# OPTIONS

*--card* _PATH_
	Read this KMS card. The default is the first one that shows something.

*--connector* _NAME_
	Read this output of the card, such as HDMI-A-1 or Virtual-1. Without this option, an output on which *lcdfbd* scans
	an NT7701 is left out.

*--fb* _PATH_
	Read a framebuffer device such as /dev/fb0 instead of a card.

*--crop* _WxH+X+Y_
	Show only this part of the screen.

*--scale* fit|fill|stretch|none
	Choose how the screen is brought to the size of the glass. "fit", the default, keeps the proportions and leaves
	margins. "fill" keeps them and cuts off the edges. "stretch" changes the proportions. "none" copies the top left
	corner pixel for pixel.

*--invert*
	Make white on the screen dark on the glass, which suits a console.

*--dither* auto|threshold|ordered|floyd-steinberg
	Choose how grey is turned into dots. "auto", the default, normally uses a threshold. If the screen has to be
	shrunk, or the display can show grey, it uses the dithering that the display is configured with.

*--threshold* _N_
	Set the lowest brightness that a threshold counts as white, from 1 to 255. The default is 128.

*--fps* _N_
	Read the screen this many times a second, from 1 to 120. The default is 20.

*--once*
	Show one picture and exit.

*--socket* _PATH_
	Use this socket of the daemon. By default, the daemon is found as *lcdctl*(1) finds it.

*-d*, *--display* _NAME_
	Use this display or layer. The default is $LCDFB_DISPLAY, or else the first display.

*-h*, *--help*, *-V*, *--version*
	Print the options or the version.

# FILES

_/etc/default/lcdfb-mirror_
	The line OPTIONS="..." in this file gives the options for lcdfb-mirror.service.

# EXIT STATUS

The status is 0 after *--once*, SIGINT or SIGTERM. It is 1 on failure, and 2 for wrong usage.

# SEE ALSO

*lcdctl*(1), *lcdfbd*(8)
