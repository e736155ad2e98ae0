liblcdfb(3)

# NAME

liblcdfb - draw on and control the displays of lcdfbd from C

# SYNOPSIS

```
#include <lcdfb.h>

cc program.c $(pkg-config --cflags --libs lcdfb)
```

# DESCRIPTION

A handle, _lcdfb_display_, stands for one display. Use it from one thread at a time. It stays good after any
failure, and across restarts of the daemon, for which a call waits up to five seconds.

lcdfb_display \**lcdfb_open*(const char \*socket, const char \*name)
	Opens a display. With a NULL _socket_ the daemon is found as *lcdctl*(1) finds it. A NULL _name_ is the
	first display.

void *lcdfb_close*(lcdfb_display \*display)
	Frees the handle, which may be NULL. The picture stays on the glass.

const struct lcdfb_info \**lcdfb_get_info*(const lcdfb_display \*display)
	Gives _name_, _chip_, _format_, _width_, _height_, _stride_ and _size_, and in _columns_ and _rows_ how much
	text fits. A character display has LCDFB_FORMAT_NONE.

const char \**lcdfb_error*(void)
	The cause and cure of this thread's last failure, as one line.

const char \**lcdfb_version*(void)
	The library's version.

## Pixels

uint8_t \**lcdfb_pixels*(lcdfb_display \*display)
	The handle's own frame, which starts as a copy of the framebuffer: _height_ rows of _stride_ bytes. In
	LCDFB_FORMAT_MONO the leftmost pixel is the top bit, and 1 is dark. In LCDFB_FORMAT_GRAY8,
	LCDFB_FORMAT_RGB565 and LCDFB_FORMAT_XRGB8888, which are little-endian, black is dark.

void *lcdfb_set_pixel*(lcdfb_display \*display, int x, int y, int dark)
	Makes a pixel of that frame dark or blank, in any format. One outside the frame is ignored.

void *lcdfb_fill*(lcdfb_display \*display, int dark)
	The same for every pixel.

int *lcdfb_present*(lcdfb_display \*display)
	Shows the frame, and returns once the chip has it.

## Text

These leave the handle's frame alone.

int *lcdfb_text*(lcdfb_display \*display, const char \*text)
	Replaces the picture with UTF-8 text.

int *lcdfb_text_at*(lcdfb_display \*display, int row, int column, const char \*text)
	Replaces _row_ if _column_ is -1; else overwrites only as many cells as the text has. Both count from 0.

int *lcdfb_clear*(lcdfb_display \*display)
	Blanks the glass.

int *lcdfb_glyph*(lcdfb_display \*display, const char \*character, const uint8_t \*rows, size_t count)
	Gives one UTF-8 character of a character display _count_ rows of five dots. No rows undo that.

## Settings

int *lcdfb_get*(lcdfb_display \*display, enum lcdfb_setting setting)
	Returns the value of LCDFB_POWER, LCDFB_CONTRAST, LCDFB_CONTRAST_MAX, LCDFB_INVERT, LCDFB_BACKLIGHT (0 to
	100), LCDFB_INDICATOR, LCDFB_CURSOR, LCDFB_CURSOR_ROW or LCDFB_CURSOR_COLUMN. The header has enums for the
	values of power, indicator and cursor.

int *lcdfb_set*(lcdfb_display \*display, enum lcdfb_setting setting, int value)
	Returns once the chip has the value.

## Events

int *lcdfb_subscribe*(lcdfb_display \*display)
	Starts the events, and returns a descriptor for *poll*(2) that is readable when the next function should be
	called. It stays the same across restarts of the daemon. Don't read or close it.

int *lcdfb_next_event*(lcdfb_display \*display, int timeout_ms)
	Returns LCDFB_EVENT_FRAME, LCDFB_EVENT_SETTINGS, LCDFB_EVENT_DISCONNECTED or LCDFB_EVENT_RECONNECTED, or
	LCDFB_EVENT_NONE after _timeout_ms_; -1 waits for ever. Of each kind only the newest is kept.

# ERRORS

A function that fails returns -1 or NULL, and sets _errno_.

*ECONNREFUSED*, *EACCES*, *ETIMEDOUT*
	No daemon listens; the user is not in its group; it gave no answer in 30 seconds.

*ENODEV*, *ENOTSUP*, *EINVAL*
	No such display; not on this chip; a wrong value.

*EIO*
	The display is offline. What was drawn shows when it is back.

*ESTALE*
	The display has been given another size or format, so the frame was not presented. The info is now up to date
	and the frame blank: get the pixels anew, and draw again.

*ENOMEM*, *EPROTO*
	Out of memory; anything else.

# SEE ALSO

*lcdctl*(1), *lcdfbd*(8)
