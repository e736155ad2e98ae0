liblcdfb(3)

# NAME

liblcdfb - draw on and control the displays of lcdfbd from C

# SYNOPSIS

```
#include <lcdfb.h>

cc program.c $(pkg-config --cflags --libs lcdfb)
```

# DESCRIPTION

*liblcdfb* lets a C or C++ program draw on a display of *lcdfbd*(8) and change its settings:

```
lcdfb_display *display = lcdfb_open(NULL, NULL);
if (display == NULL || lcdfb_text(display, "Hello") < 0)
    fprintf(stderr, "%s\\n", lcdfb_error());
lcdfb_close(display);
```

A handle, _lcdfb_display_, stands for one display. Use it from one thread at a time. You can go on using it after any
failure. If the daemon restarts, a call waits up to five seconds for it and is then sent again. It also renews the
handle's borrows and its owned layer.

## Opening a display

lcdfb_display \**lcdfb_open*(const char \*socket, const char \*name)
	Opens a display. If _socket_ is NULL, the daemon is found as *lcdctl*(1) finds it. _name_ may be a layer's, as in
	"main.clock". If it is NULL, $LCDFB_DISPLAY or else the first display is opened. This function does not wait for a
	daemon to start.

void *lcdfb_close*(lcdfb_display \*display)
	Frees the handle, which may be NULL. The picture stays on the glass, but its borrows and its owned layer end.

const struct lcdfb_info \**lcdfb_get_info*(const lcdfb_display \*display)
	Returns the display's _name_, _chip_ and _format_, its _width_ and _height_ in pixels, and the _stride_ and _size_
	of a frame in bytes. _columns_ and _rows_ say how much text fits. A character display has the format
	LCDFB_FORMAT_NONE. _emissive_ says that what is called dark here is lit, as on an OLED.

const char \**lcdfb_error*(void)
	Describes this thread's last failure in one line, with its cause and cure.

const char \**lcdfb_version*(void)
	Returns the library's version.

## Pixels

uint8_t \**lcdfb_pixels*(lcdfb_display \*display)
	Returns the handle's own frame for you to draw in. It has _height_ rows of _stride_ bytes, and starts as a copy of
	the framebuffer. In LCDFB_FORMAT_MONO, the leftmost pixel is the top bit of its byte, and 1 is dark. In
	LCDFB_FORMAT_GRAY8, LCDFB_FORMAT_RGB565 and LCDFB_FORMAT_XRGB8888, black is dark, and pixels of several bytes are
	little-endian.

void *lcdfb_set_pixel*(lcdfb_display \*display, int x, int y, int dark)
	Makes one pixel of that frame dark or blank, whatever the format. A pixel outside the frame is ignored.

void *lcdfb_fill*(lcdfb_display \*display, int dark)
	Makes every pixel of that frame dark or blank.

int *lcdfb_present*(lcdfb_display \*display)
	Shows the frame, and returns once the chip has it.

## Text

These functions change the display at once, and leave the handle's frame as it is.

int *lcdfb_text*(lcdfb_display \*display, const char \*text)
	Replaces the picture with UTF-8 text.

int *lcdfb_text_at*(lcdfb_display \*display, int row, int column, const char \*text)
	Writes text at a row and a column, which both count from 0. It overwrites only as many cells as the text has. If
	_column_ is -1, it replaces the whole row instead.

int *lcdfb_clear*(lcdfb_display \*display)
	Blanks the glass.

int *lcdfb_glyph*(lcdfb_display \*display, const char \*character, const uint8_t \*rows, size_t count)
	On a character display, gives one UTF-8 character _count_ rows of five dots, each from 0 to 31. A _count_ of 0
	gives the character its usual look back.

## Settings

int *lcdfb_get*(lcdfb_display \*display, enum lcdfb_setting setting)
	Returns the value of LCDFB_POWER, LCDFB_CONTRAST, LCDFB_CONTRAST_MAX, LCDFB_INVERT, LCDFB_BACKLIGHT (0 to 100),
	LCDFB_INDICATOR, LCDFB_CURSOR, LCDFB_CURSOR_ROW or LCDFB_CURSOR_COLUMN. The header has enums for the values of the
	power, the indicator and the cursor.

int *lcdfb_set*(lcdfb_display \*display, enum lcdfb_setting setting, int value)
	Changes any of those settings but LCDFB_CONTRAST_MAX, and returns once the chip has the value.

int *lcdfb_borrow*(lcdfb_display \*display, enum lcdfb_setting setting, int value)
	Changes a setting only until it is given back, or the handle or its program ends. The value is not kept on disk.

int *lcdfb_give_back*(lcdfb_display \*display, enum lcdfb_setting setting)
	Ends that borrow.

int *lcdfb_adjust*(lcdfb_display \*display, enum lcdfb_setting setting, int steps)
	Adds _steps_ to LCDFB_CONTRAST or LCDFB_BACKLIGHT, stops at the ends, and returns the new value.

int *lcdfb_wake*(lcdfb_display \*display)
	Ends blanking and idleness, and starts their timers again.

## Layers

A layer is a rectangle of a display, and its handle is used like a display's. _struct lcdfb_layer_ has its _x_, _y_,
_width_, _height_, _z_ and _format_, the flags _transparent_, _hidden_ and _owned_, and the _seconds_ until it is removed.
A size, _z_ or format of 0 keeps the layer's own, or takes the default. A time of 0 is never.

lcdfb_display \**lcdfb_open_layer*(const char \*socket, const char \*display, const char \*name, const struct lcdfb_layer \*properties)
	Makes a layer or changes it, and opens it. With NULL _properties_, a layer that exists stays as it is. An owned
	layer goes with this handle.

int *lcdfb_get_layer*(lcdfb_display \*layer, struct lcdfb_layer \*properties)
	Reads the layer's properties.

int *lcdfb_change_layer*(lcdfb_display \*layer, const struct lcdfb_layer \*properties)
	Gives it these, except for _owned_. After a new size or format, *lcdfb_present* fails once with ESTALE.

int *lcdfb_remove_layer*(lcdfb_display \*display, const char \*name)
	Removes a layer of the handle's display. If _name_ is NULL, it removes the handle's own layer.

## Events

int *lcdfb_subscribe*(lcdfb_display \*display)
	Starts the events, and returns a descriptor for *poll*(2). When that is readable, call *lcdfb_next_event*. The
	descriptor stays the same when the daemon restarts. Don't read or close it yourself.

int *lcdfb_listen*(lcdfb_display \*display, const char \*const \*names)
	Does the same for the buttons in _names_, a list that ends with NULL. A NULL list is all of them. Each press, repeat
	and release is then an LCDFB_EVENT_BUTTON, unless a higher layer listens for that button. They come in order.

const struct lcdfb_button \**lcdfb_get_button*(const lcdfb_display \*display)
	Gives the _name_ and the _action_ of the last such event: LCDFB_ACTION_PRESS, LCDFB_ACTION_REPEAT or
	LCDFB_ACTION_RELEASE. It is good until the next event.

int *lcdfb_press*(lcdfb_display \*display, const char \*name)
	Acts as if a button of any name were pressed and released.

int *lcdfb_next_event*(lcdfb_display \*display, int timeout_ms)
	Returns the next event: LCDFB_EVENT_FRAME, LCDFB_EVENT_SETTINGS, LCDFB_EVENT_BUTTON,
	LCDFB_EVENT_DISCONNECTED or LCDFB_EVENT_RECONNECTED. If none comes within _timeout_ms_, it returns
	LCDFB_EVENT_NONE. A timeout of -1 waits for ever. Except for buttons, only the newest event of each kind is kept.

# ERRORS

A function that fails returns -1 or NULL, and sets _errno_ to one of these values:

*ECONNREFUSED*
	No daemon is listening.

*EACCES*
	The user is not in the daemon's group.

*ETIMEDOUT*
	The daemon did not answer within 30 seconds.

*ENODEV*
	There is no such display or layer.

*ENOTSUP*
	The display's chip can't do this.

*EINVAL*
	A value is wrong.

*EIO*
	The display is offline. What you drew will be shown when it is back.

*ESTALE*
	The display now has another size or format, so the frame was not shown. The handle's info has been updated and its
	frame is blank. Call *lcdfb_pixels* again, and redraw.

*ENOMEM*, *EPROTO*
	Memory ran out, or something else went wrong.

# SEE ALSO

*lcdctl*(1), *lcdfbd*(8)
