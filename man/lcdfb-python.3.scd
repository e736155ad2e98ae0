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

The package *lcdfb* lets a Python program show text and images on a display of *lcdfbd*(8), and change its settings.

*lcdfb.Display(*_name_=None, \*, _socket_=None, _timeout_=30, _patience_=5*)* opens a display. Without arguments, it
finds the daemon as *lcdctl*(1) does, and takes $LCDFB_DISPLAY or else the first display. Each call waits up to
_timeout_ seconds for its answer. If the daemon restarts, the call waits up to _patience_ seconds for it and is then sent
again. *lcdfb.displays()* lists all displays.

A *Display* has these members:

*size*, *width*, *height*, *columns*, *rows*, *info*
	These give the display's size in pixels and in characters, and its other properties.

*show(*_picture_*)*
	Shows a Pillow image of any mode and size, or bytes in the framebuffer's format. Black is dark on the glass. This
	and the next four methods return once the chip has the picture.

*text(*_text_, \*, _row_=None, _column_=None, _marquee_=False, _marquee_speed_=None, _marquee_pause_=None*)*
	Replaces the picture with text. With _row_ it replaces only the text's rows, and with _column_ only its cells. With
	_marquee_, a line that is too long scrolls.

*clear()*, *present()*
	Blank the picture, or show what the display's files hold now.

*glyph(*_character_, _rows_*)*
	On a character display, gives a character your own rows of five dots.

*get()*, *set(*...*)*
	Read or change the settings: power, contrast, invert, backlight, indicator, cursor, cursor_row and cursor_column.

*borrow(*...*)*, *give_back(*_name_, ...*)*
	Change settings only until they are given back, or the display is closed.

*adjust(*_contrast_=None, _backlight_=None*)*, *wake()*
	Move a setting by some steps, or end blanking and idleness.

*layer(*_name_, ...*)*
	Makes or changes a layer, with the properties x, y, width, height, z, opaque, visible, format, seconds and owned.
	The *Layer* that it returns is used like a *Display*, and also has *change(*...*)* and *remove()*.

*layers()*, *remove_layer(*_name_*)*
	List the layers, or remove one.

*snapshot()*, *stats()*
	Return the contents of the glass, or the display's counters.

*subscribe()*
	Returns an object to iterate over, which yields the events frame, settings, disconnected and reconnected.

*listen(*_buttons_=None*)*
	Returns such an object for these buttons, or for all. Its events of the kind button have _button_ and _action_.

*press(*_button_, _action_=None*)*
	Acts as if the button were pressed and released, or does only that action.

*call(*_method_, ...*)*
	Calls any method of the daemon's socket.

# LUMA

To run a program that was written for luma, use *lcdfb.luma.Device()* as its device. This needs luma.core. Whatever luma
draws in white is dark on the glass.

# ERRORS

The exceptions *NoDaemonError*, *AccessError*, *NoDisplayError*, *UnsupportedError*, *OfflineError* and
*RequestError* all derive from *lcdfb.Error*. Their messages name the cause and the cure.

# SEE ALSO

*lcdctl*(1), *liblcdfb*(3), *lcdfbd*(8), and *pydoc3 lcdfb*
