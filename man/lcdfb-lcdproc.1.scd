lcdfb-lcdproc(1)

# NAME

lcdfb-lcdproc - serve LCDproc clients on an lcdfb display

# SYNOPSIS

*lcdfb-lcdproc* [_OPTION_...]

# DESCRIPTION

Run *lcdfb-lcdproc* in place of *LCDd*(8) to let programs that were written for LCDproc draw on a character or graphic
display of *lcdfbd*(8). It speaks version 0.3 of the LCDproc client protocol. It stays in the foreground until it gets
SIGTERM or SIGINT, and logs to standard error.

It leaves the display alone until a client adds the first screen, and clears it when the last screen is deleted. Clients
stay connected while *lcdfbd* restarts.

# EXAMPLE

This starts the server, and has LCDproc's own client show its screens and a big clock:

```
lcdfb-lcdproc --heartbeat off &
lcdproc -f K
```

# OPTIONS

*--socket* _PATH_
	Use this socket of the daemon. By default, the daemon is found as *lcdctl*(1) finds it.

*-d*, *--display* _NAME_
	Use this display or layer. The default is $LCDFB_DISPLAY, or else the first display.

*--port* _N_
	Listen on this TCP port instead of 13666. 0 takes any free port, and the log says which.

*--bind* _ADDRESS_
	Listen on this IPv4 or IPv6 address instead of 127.0.0.1. Anyone who can reach the port can draw.

*--heartbeat* open|on|off
	Choose whether a heart beats in the top right cell. With "open", the default, it does unless a screen turns it off.

*--scale* _N_
	Enlarge the cells of a graphic display, which have 6x8 pixels, from 1 to 8 times.

*-h*, *--help*, *-V*, *--version*
	Print the options or the version.

# COMMANDS

A client sends one command on each line, and must start with *hello*. A command that is refused gets the reply
*huh?* with the reason. Otherwise the reply is *success*, except where this list says something else.

*hello*, *bye*, *noop*, *info*
	*hello* is answered with the size of the display, *noop* with "noop complete", and *info* with lcdfb's version.
	*bye* closes the connection.

*client_set -name* _NAME_
	Name the client. The name is not used.

*screen_add* _ID_, *screen_del* _ID_, *screen_set* _ID_ *-*_OPTION_ _VALUE_...
	Add, delete or change a screen. The options are *name*, *priority*, *duration*, *timeout*, *heartbeat*,
	*backlight*, *cursor*, *cursor_x*, *cursor_y*, *wid* and *hgt*, and each gets a reply of its own. Times are in
	eighths of a second.

*widget_add* _SCREEN_ _ID_ _TYPE_ [*-in* _FRAME_], *widget_set* _SCREEN_ _ID_ _ARGUMENT_..., *widget_del* _SCREEN_ _ID_
	Add, change or delete a widget. The types are *string*, *title*, *hbar*, *vbar*, *icon*, *scroller*, *frame* and
	*num*.

*backlight* on|off|toggle|blink|flash
	Set the backlight for as long as one of this client's screens is showing.

*client_add_key*, *client_del_key*, *output*, *menu_add_item*, *menu_del_item*, *menu_set_item*, *menu_goto*,
*menu_set_main*
	These are accepted, but do nothing.

# FILES

_/etc/default/lcdfb-lcdproc_
	The line OPTIONS="..." in this file gives the options for lcdfb-lcdproc.service.

# EXIT STATUS

The status is 0 after a signal, and 2 for wrong usage. It is 1 if the daemon, the display or the port is not
available at the start.

# SEE ALSO

*lcdctl*(1), *lcdproc*(1)
