lcdctl(1)

# NAME

lcdctl - draw on and control the displays of lcdfbd

# SYNOPSIS

*lcdctl* [*--socket* _PATH_] [*-d* _DISPLAY_] [*--json*] _COMMAND_ [_ARGUMENT_...]

# OPTIONS

*--socket* _PATH_
	The daemon's socket. Without it: $LCDFB_SOCKET, else the user's own daemon
	($XDG_RUNTIME_DIR/lcdfb/lcdfb.sock), else /run/lcdfb/lcdfb.sock.

*-d*, *--display* _NAME_
	The display. Without it, the first in the configuration.

*--json*
	Print the result as one line of JSON.

*-h*, *--help*, *-V*, *--version*
	Print help with examples, for the program or for a command; print the version.

# DRAWING

These return once the glass has the picture.

*text* [_TEXT_]
	Show text, or standard input: UTF-8, Latin-1, or UTF-16 with a byte-order mark.

	*--row* _N_ starts at a row, from 0, and keeps the others. *--rows* _N_ takes exactly so many. *--column* _N_
	overwrites only the text's own cells. *--marquee* scrolls lines that are too long, and *--wrap* breaks them
	between words. *--align* is left, center or right, and *--valign* top, middle or bottom.

	On a graphic display, *--font* is a file, a fontconfig name or "builtin", and *--size* a number of pixels (12)
	or "fit".

	*-f*, *--follow* scrolls standard input like a terminal; *--no-wrap* then cuts long lines.

*image* _FILE_
	Show a PNG, JPEG, GIF, BMP, PBM, PGM or PPM picture, recognised by content; - is standard input. Transparency
	is blank glass. A picture may have up to 65535 pixels a side and 128 megapixels, in up to 256 MiB.

	*--fit* (the default) shows all of it, *--fill* covers the glass and cuts what overhangs, *--stretch* covers it
	out of proportion, and *--no-scale* shows the middle pixel for pixel. *--crop* _WxH+X+Y_ takes a part first, and
	*--rotate* turns it clockwise by 90, 180 or 270 degrees.

	*--normalize* stretches dull tones, *--gamma* above 1 lightens the middle ones, and *--invert* swaps dark and
	light. *--dither* is floyd-steinberg, ordered or threshold.

*play* _FILE_
	Play a GIF once at its own speed, with the options of *image*. *--loop* and *--repeat* _N_ play it again.

	With -, play raw frames of the framebuffer's size and format from standard input. *--format* names another:
	mono, gray8, rgb565, xrgb8888 or gif. *--fps* _N_ sets the pace.

*clear*
	Blank the picture.

*pattern*
	Show a test card. Its border should lie on all four edges, and its F read properly. The rulers have a tick at
	every second pixel, and a long one at every tenth column and eighth row. Each chip's area has its number.

*glyph* _CHARACTER_ _ROW_...
	Give a character of a character display, or a code such as U+E000, your own dots. A row is a number from 0 to
	31, or is drawn as .###. is. *--remove* undoes it.

# SETTINGS

Without a value, each is printed.

*contrast* [_N_ | +_N_ | -_N_ | _N_% | sweep]
	In the chip's own steps. A sweep shows every safe step for *--interval* seconds (0.3). Enter keeps the one that
	is showing; otherwise the contrast is put back.

*power* [on | off | standby | save]
	Off blanks the glass, and save is the chip's deepest power save.

*power-save* [on | off]
	Short for "power save" and "power on".

*invert* [on | off]
	Swap dark and blank.

*backlight* [on | off | _N_% | +_N_ | -_N_]
	A backlight on a plain line is on above 0.

*indicator* [off | on | blink-fast | blink-slow]
	The static indicator of an NT7502 or NT7501.

*cursor* [off | underline | blink | both] [*--row* _N_] [*--column* _N_]
	The cursor of a character display.

# LOOKING

*list*, *info*, *stats*
	The displays; one's geometry, files and settings; its counters.

*snapshot* [_FILE_]
	Save the glass as .png, .pbm, .pgm or .txt, by the name or by *--format*; - is a PBM on standard output.
	*--scale* _N_ enlarges it, and *--tint* gives a PNG the look of a lit LCD. Without a file it is drawn in the
	terminal.

*watch*
	Show the glass live; q quits. Without a terminal, or with *--once*, print one frame. *--style* is blocks,
	braille or ascii.

# SETTING UP AND MENDING

*doctor* [*--config* _FILE_]
	Check the board, the configuration, the group and the daemon, and print the wiring. It needs no daemon.

*setup*
	Walk through an unknown module's contrast, mirroring and offsets with the test card, and print the keys for the
	configuration on standard output.

*selftest*
	Write patterns, read them back, and name a stuck or swapped data line. It needs rd or rw wired, and
	allow_reads = true.

*reinit*
	Reset the chips fully, and show the picture again.

# ENVIRONMENT

*LCDFB_SOCKET*
	The daemon's socket.

*NO_COLOR*
	Keeps *watch* from tinting the glass.

# EXIT STATUS

0 when done, 1 when it failed, and 2 for wrong usage or configuration.

# EXAMPLES

```
lcdctl image --fill photo.jpg
date +%H:%M | lcdctl text --size fit --align center --valign middle
journalctl -f -o cat | lcdctl text --follow
ffmpeg -v error -re -i film.mp4 -s 128x64 -pix_fmt gray -f rawvideo - |
    lcdctl play --format gray8 -
```

# SEE ALSO

*lcdfbd*(8), *liblcdfb*(3)
