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

*--knob*
	Use this if the display has no *left* and *right* buttons. In the menu's editors, *enter* then moves the cursor to
	the right, and confirms only at the end. Outside the menu, *up* and *down* change screens.

*--port* _N_
	Listen on this TCP port instead of 13666. 0 takes any free port, and the log says which.

*--bind* _ADDRESS_
	Listen on this IPv4 or IPv6 address instead of 127.0.0.1. Anyone who can reach the port can draw.

*--heartbeat* open|on|off
	Choose whether a heart beats in the top right cell. With "open", the default, it does unless a screen turns it off.

*--scale* _N_
	Enlarge the cells of a graphic display, which have 6x8 pixels, from 1 to 8 times.

*--size* _COLUMNSxROWS_
	Give clients this size, such as 20x4. On a graphic display they get the largest cells that fit, or those of
	*--scale* if that is given too. On any display, the room that remains is a margin around them.

*--charset* _NAME_
	Read clients' bytes as utf-8, or in a single-byte charset of *iconv*(1) such as latin1, iso-8859-15, cp1251 or
	koi8-r. By default, bytes that are valid UTF-8 are read as such, and all others as Latin-1. The byte FFh is a
	full block, unless the charset has something other than ÿ there.

*--convert* _FILE_
	Print the *lcdfb.toml*(5) that matches this LCDd.conf, and exit; "-" reads standard input. The file must describe
	an HD44780 whose ConnectionType is raspberrypi, gpio, ugpio, gpiod, i2c or piplate. Comments in the result give
	the options that match the file, and name what was not carried over. No daemon is needed.

*-h*, *--help*, *-V*, *--version*
	Print the options or the version.

# COMMANDS

A client sends one command on each line, and must start with *hello*. A command that is refused gets the reply
*huh?* with the reason. Otherwise the reply is *success*, except where this list says something else.

*hello*, *bye*, *noop*, *info*
	*hello* is answered with the size of the display, *noop* with "noop complete", and *info* with lcdfb's version.
	*bye* closes the connection.

*client_set -name* _NAME_
	Name the client. Its submenu has this name, so it must come before *menu_add_item*.

*screen_add* _ID_, *screen_del* _ID_, *screen_set* _ID_ *-*_OPTION_ _VALUE_...
	Add, delete or change a screen. The options are *name*, *priority*, *duration*, *timeout*, *heartbeat*,
	*backlight*, *cursor*, *cursor_x*, *cursor_y*, *wid* and *hgt*, and each gets a reply of its own. Times are in
	eighths of a second.

*widget_add* _SCREEN_ _ID_ _TYPE_ [*-in* _FRAME_], *widget_set* _SCREEN_ _ID_ _ARGUMENT_..., *widget_del* _SCREEN_ _ID_
	Add, change or delete a widget. The types are *string*, *title*, *hbar*, *vbar*, *icon*, *scroller*, *frame* and
	*num*.

*backlight* on|off|toggle|blink|flash
	Set the backlight for as long as one of this client's screens is showing.

*client_add_key* [*-shared*|*-exclusively*] _KEY_..., *client_del_key* _KEY_...
	Reserve keys, or give them up. The client gets "key _KEY_" at each press: for a shared key while one of its screens
	is showing, and for an exclusive key always.

*menu_add_item* _MENU_ _ID_ _TYPE_ [_TEXT_] [_OPTION_...], *menu_set_item* _MENU_ _ID_ _OPTION_...,
*menu_del_item* [_MENU_] _ID_
	Add, change or delete a menu item. The client's own submenu is "". The types are *menu*, *action*, *checkbox*,
	*ring*, *slider*, *numeric*, *alpha* and *ip*. Each bad option gets a *huh?* before the *success*. What the user
	does with an item comes in lines that start with "menuevent".

*menu_goto* _ID_ [_PREVIOUS_], *menu_set_main* _ID_
	Open an item at once, or make it the one that *back* opens. The id "\_quit\_" closes the menu, and "\_main\_"
	restores the main menu.

*output* on|off|_NUMBER_
	This is accepted, but does nothing.

# KEYS AND MENUS

The buttons *up*, *down*, *left*, *right*, *enter* and *back* are the keys Up, Down, Left, Right, Enter and Escape. Any
other button is a key of its own name. Holding *enter* for a second counts as *back*.

Outside the menu, *left* and *right* change screens, *enter* stops or resumes their rotation, and *back* opens the menu,
which has a submenu for each client with items. There, *up* and *down* move the selection, *enter* uses the item, and
*back* goes up one level.

In a number, a text or an address, *up* and *down* change one character, *left* and *right* move the cursor, and *enter*
confirms. *back* discards the changes, and leaves if the cursor was in the first place.

# FILES

_/etc/default/lcdfb-lcdproc_
	The line OPTIONS="..." in this file gives the options for lcdfb-lcdproc.service.

# EXIT STATUS

The status is 0 after a signal, and 2 for wrong usage, which includes a *--size* that does not fit. It is 1 if the
daemon, the display or the port is not available at the start, or if *--convert* can't convert the file.

# SEE ALSO

*lcdctl*(1), *lcdproc*(1)
