lcdfb-lcdproc(1)

# NAME

lcdfb-lcdproc - serve LCDproc clients on an lcdfb display

# SYNOPSIS

*lcdfb-lcdproc* [_option_...]

# DESCRIPTION

*lcdfb-lcdproc* speaks the LCDproc client protocol 0.3 in place of *LCDd*(8), and shows its clients' screens on a
character or graphic display of *lcdfbd*. It runs in the foreground until SIGTERM or SIGINT, and logs to standard
error.

The display is left alone until the first screen comes, and cleared when the last one goes. Clients stay connected
while *lcdfbd* restarts.

# OPTIONS

*--socket* _path_
	The daemon's socket. The default is *$LCDFB_SOCKET*, else the user's own daemon, else the system's.

*-d*, *--display* _name_
	The display. The default is the first.

*--port* _n_
	The TCP port, 13666 by default. 0 takes a free one, which the log names.

*--bind* _address_
	The IPv4 or IPv6 address to listen on, 127.0.0.1 by default. Whoever reaches the port can draw.

*--heartbeat* *open*|*on*|*off*
	The heart in the top right cell. With *open*, the default, it beats unless a screen declines.

*--scale* _n_
	Enlarges a graphic display's cells of 6x8 pixels, 1 to 8 times.

*-h*, *--help*, *--version*
	Prints the options or the version.

# COMMANDS

A client sends one command a line, *hello* first. The reply is *success*, or *huh?* with the reason.

*hello*, *bye*, *noop*, *info*, *client_set -name* _name_
	The session. *hello* gives the display's size.

*screen_add* _id_, *screen_del* _id_, *screen_set* _id_ *-*_option_ _value_...
	The options are *name*, *priority*, *duration*, *timeout*, *heartbeat*, *backlight*, *cursor*, *cursor_x*,
	*cursor_y*, *wid* and *hgt*. Times count eighths of a second.

*widget_add* _screen_ _id_ _type_ [*-in* _frame_], *widget_set* _screen_ _id_ _argument_..., *widget_del* _screen_ _id_
	The types are *string*, *title*, *hbar*, *vbar*, *icon*, *scroller*, *frame* and *num*.

*backlight* *on*|*off*|*toggle*|*blink*|*flash*
	Holds while one of the client's screens shows.

*client_add_key*, *client_del_key*, *output*, *menu_add_item*, *menu_del_item*, *menu_set_item*, *menu_goto*,
*menu_set_main*
	Accepted, and without effect.

# EXIT STATUS

0 after a signal; 1 if the daemon, the display or the port is not to be had at the start; 2 for wrong usage.

# EXAMPLE

```
lcdfb-lcdproc --heartbeat off &
lcdproc -f K
```

# SEE ALSO

*lcdctl*(1), *lcdproc*(1)
