LCDFB-PYTHON(3)

# NAME

lcdfb-python - draw on and control the displays of lcdfbd from Python

# SYNOPSIS

```
import lcdfb

with lcdfb.Display() as display:
    display.text("Hello")
```

# DESCRIPTION

*lcdfb.Display(*_name_=None, _socket_=None, _timeout_=30, _patience_=5*)* opens a
display, by default the first. The daemon is found as *lcdctl*(1) finds it. When
it restarts, a call waits up to _patience_ seconds and is then sent again.
*lcdfb.displays()* lists the displays.

*size*, *width*, *height*, *columns*, *rows*, *info*
	The display's shape, in pixels and in characters.

*show(*_picture_*)*
	Shows a Pillow image of any mode and size, or bytes in the framebuffer's
	format. Black is dark.

*text(*_text_, _row_=None, _column_=None, _marquee_=False*)*, *clear()*, *present()*
	Draw. Like *show*, they return once the chip has the picture.

*glyph(*_character_, _rows_*)*
	Gives a character of a character display its own rows of five dots.

*get()*, *set(*...*)*
	The settings: power, contrast, invert, backlight, indicator and cursor.

*snapshot()*, *stats()*
	The glass, and the counters.

*subscribe()*
	Events to iterate over: frame, settings, disconnected and reconnected.

*call(*_method_, ...*)*
	Any method of the socket.

# LUMA

*lcdfb.luma.Device()* stands in for the device of a luma program. It needs
luma.core. What luma draws in white is a dark pixel.

# ERRORS

*NoDaemonError*, *AccessError*, *NoDisplayError*, *UnsupportedError*,
*OfflineError* and *RequestError* all derive from *lcdfb.Error*.

# SEE ALSO

*lcdctl*(1), *liblcdfb*(3), *lcdfbd*(8), and *pydoc3 lcdfb*
