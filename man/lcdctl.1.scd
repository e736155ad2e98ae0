lcdctl(1)

# NAME

lcdctl - draw on and control the displays of lcdfbd

# SYNOPSIS

*lcdctl* [*--socket* _PATH_] [*-d* _DISPLAY_] [*--json*] _COMMAND_ [_ARGUMENT_...]

# DESCRIPTION

Use *lcdctl* to show text and images on a display, to change settings such as its contrast, and to find out why a
module does not work. It talks to the daemon *lcdfbd*(8). If the daemon is still starting, *lcdctl* waits up to a
second for it.

# EXAMPLES

```
lcdctl text "Hello, world"
lcdctl contrast 30
lcdctl image --fill photo.jpg
date +%H:%M | lcdctl text --size fit --align center --valign middle
journalctl -f -o cat | lcdctl text --follow
ffmpeg -v error -re -i film.mp4 -s 128x64 -pix_fmt gray -f rawvideo - |
    lcdctl play --format gray8 -
```

# OPTIONS

*--socket* _PATH_
	Use this socket of the daemon. Without this option, *lcdctl* uses $LCDFB_SOCKET if that is set. Otherwise it tries
	your own daemon at _$XDG_RUNTIME_DIR/lcdfb/lcdfb.sock_, and then the system's at _/run/lcdfb/lcdfb.sock_.

*-d*, *--display* _NAME_
	Use this display, or a layer as _DISPLAY_._LAYER_. The default is $LCDFB_DISPLAY, or else the first display.

*--json*
	Print the result as one line of JSON.

*-h*, *--help*
	Print help with examples, for the program or for a command.

*-V*, *--version*
	Print the version.

# DRAWING

These commands return once the chip has the picture.

*text* [_TEXT_]
	Show _TEXT_, or standard input if it is left out. The text may be in UTF-8, in Windows-1252, or in UTF-16 with a
	byte-order mark. *--escapes* expands \\n, \\t, \\uXXXX and \\\\ in it.

	*--row* _N_ starts at that row, counted from 0, and leaves the other rows alone. *--rows* _N_ uses exactly that many
	rows. *--column* _N_ starts at that column, and overwrites only the cells that the text needs.

	Lines that are too long are cut off. *--marquee* scrolls them instead, and *--wrap* breaks them between words.
	*--align* places the text at the left, center or right, and *--valign* at the top, middle or bottom.

	*--speed* _N_ gives a marquee's cells a second, and *--pause* _SECONDS_ its rest at the start of each pass. A marquee
	with *--font* or *--size* moves by pixels, and only for as long as *lcdctl* runs.

	On a graphic display, *--font* chooses a font file, a fontconfig name or "builtin". *--size* gives its size in
	pixels, 12 by default, or is "fit" for the largest size that fits. The file may be a TTF, OTF, BDF, PCF or PSF font,
	and may be gzipped. Without *--font*, installed fonts supply what the built-in font lacks. A character that can't be
	drawn becomes a box, and a warning names it.

	Hebrew and Arabic run from right to left. In a TTF or OTF font, letters are joined and marks are placed.

	*-f*, *--follow* shows standard input as it arrives, and scrolls like a terminal. It breaks long lines at the edge
	of the glass, unless *--no-wrap* tells it to cut them off.

*qr* [_TEXT_]
	Show a QR code of _TEXT_, or of standard input, with its quiet zone and at the largest whole scale that fits.

*image* _FILE_
	Show a PNG, JPEG, GIF, WebP, BMP, XBM, PBM, PGM or PPM image. The type is recognised by the file's contents, and the
	name - means standard input. The image is turned as its EXIF data says, and transparent areas are left blank. It may
	have up to 65535 pixels on a side and 128 megapixels in all, in a file of up to 256 MiB. It is refused if decoding
	it would take more than 160 MB of memory.

	*--fit* shows the whole image, which is the default. *--fill* covers the glass and cuts off what sticks out.
	*--stretch* covers the glass by changing the image's proportions. *--no-scale* shows the middle of the image, pixel
	for pixel. *--fit* enlarges a black and white image only by a whole factor, so that its pixels stay equal.

	*--crop* _WxH+X+Y_ uses only that part of the image. *--rotate* turns it clockwise by 90, 180 or 270 degrees.

	*--normalize* stretches dull tones to reach black and white. *--gamma* _N_ lightens the middle tones if _N_ is above
	1. *--invert* swaps dark and light. *--dither* chooses floyd-steinberg, ordered or threshold.

*play* _FILE_
	Play an animated GIF, PNG or WebP once, at its own speed. It takes the options of *image* too. *--loop* repeats it
	until you interrupt it, *--repeat* _N_ plays it _N_ times, and *--fps* _N_ sets the frames a second.

	If _FILE_ is - and standard input is none of those, play raw frames in the framebuffer's size and format.
	*--format* says that the input is raw frames in mono, gray8, rgb565 or xrgb8888, or with gif that it is not raw.

*clear*
	Blank the picture.

*pattern*
	Show a test card. If the configuration is right, its border lies along all four edges and its F reads properly. The
	rulers have a tick at every second pixel, and a long tick at every tenth column and every eighth row. On a module
	with several chips, each chip's area shows its number.

*glyph* _CHARACTER_ _ROW_...
	On a character display, give a character dots of your own. Write the character itself, or a code such as U+E000.
	Each _ROW_ has five dots, and is either a number from 0 to 31 or a drawing such as ".###.". *--remove* gives the
	character its usual look back.

# SHARING A DISPLAY

A layer is a rectangle of a display with files of its own. Draw on it with *-d* _DISPLAY_._LAYER_. The daemon shows what
was below when it moves or goes.

*layer* _NAME_ [-- _COMMAND_...]
	Make a layer, or change the properties that you give. A new layer covers nothing until it is drawn on.

	*--at* _X,Y_ and *--size* _WxH_ place it, in pixels or cells. By default, it covers the whole display. *--z* _N_ is
	from 1 to 1000, and a higher layer covers a lower one. *--format* chooses its pixel format.

	With *--transparent*, only its dark pixels or its letters cover what is below, and *--opaque* undoes that. *--hide*
	and *--show* hide it and show it again. *--for* _SECONDS_ removes it after that time, and "--for ever" cancels that.
	*--remove* removes it now.

	With a _COMMAND_, run that with $LCDFB_DISPLAY set to a new layer, which goes when the command ends. The exit status
	is the command's.

*layers*
	List the layers, the lowest first.

*notify* _TEXT_
	Wake the display, and show a message over everything for five seconds, or as long as *--for* says. It replaces an
	earlier message.

# BUTTONS

*menu* [_ITEM_...]
	Wake the display, show a list over its picture, and print the item that is chosen with the buttons up, down and
	enter. Without items, read them from standard input, one a line. The button back, or holding enter for a second,
	ends it with the status 3.

	*--title* _TEXT_ adds a title, and *--select* _N_ starts on that item, counted from 0. *--timeout* _SECONDS_ ends it
	like back so long after the last press. *--index* prints the item's number instead of the item.

*buttons* [*--count* _N_]
	Print a line such as "enter press" for each press, repeat and release. End after _N_ lines.

*press* _NAME_...
	Act as if these buttons were pressed and released, in turn.

# SETTINGS

Each of these commands changes a setting, or prints it if you give no value.

*contrast* [_N_ | +_N_ | -_N_ | _N_% | sweep]
	Set the contrast in the chip's own steps, move it up or down, or set it to a share of the safe range. "sweep" shows
	every safe step in turn, each for 0.3 seconds or as long as *--interval* says. Press Enter to keep the step that is
	showing; otherwise the old contrast is restored.

*power* [on | off | standby | save]
	"off" blanks the glass, and "save" puts the chip into its deepest power save. Only the NT7502 and NT7501 have
	"standby".

*power-save* [on | off]
	"on" is short for "power save", and "off" for "power on".

*invert* [on | off]
	Swap dark and blank on a graphic display.

*backlight* [on | off | _N_% | +_N_ | -_N_]
	Set the brightness of the backlight. One that can't be dimmed is on at any value above 0.

*indicator* [off | on | blink-fast | blink-slow]
	Set the static indicator of an NT7502, NT7501, ST7565, SED1565 or NT7534.

*cursor* [off | underline | blink | both] [*--row* _N_] [*--column* _N_]
	Set the look and the position of the cursor on a character display.

# LOOKING

*list*
	List the displays.

*info*
	Print a display's size, files and settings.

*stats*
	Print a display's counters.

*snapshot* [_FILE_]
	Save the glass as .png, .pbm, .pgm or .txt, according to the file's name or to *--format*. The name - writes a PBM
	to standard output. *--scale* _N_ enlarges the image, and *--tint* gives a PNG the colours of a lit LCD. With
	neither a file nor a format, the glass is drawn in the terminal.

*watch*
	Show the glass live in the terminal until you press q. With *--once*, or if the output is not a terminal, print it
	once. *--style* chooses how it is drawn: blocks, braille or ascii. The arrow keys, Enter and Backspace press the
	buttons up, down, left, right, enter and back.

# SETTING UP AND REPAIRING

*doctor* [*--config* _FILE_]
	Check the board, the configuration, the group and the daemon, and print the wiring. It works without the daemon.

*setup*
	Help you find the contrast, mirroring and offsets of an unknown module, with the test card. The keys for the
	configuration are printed on standard output.

*rom* [*--page* _N_] [*--interval* _SECONDS_]
	Show the 256 codes of a character display's ROM, a page at a time. Each row starts with the code of its first
	character, in hexadecimal. The arrow keys turn the pages, and q quits. With *--interval*, or without a terminal, a
	timer turns them; *--page* then shows only that page.

*selftest*
	Write patterns to the chip, read them back, and name any stuck or swapped data line. The pin rd or rw must be wired,
	and the configuration must have allow_reads = true.

*reinit*
	Reset the chips fully, and show the picture again.

# ENVIRONMENT

*LCDFB_SOCKET*
	The path of the daemon's socket.

*LCDFB_DISPLAY*
	The display or layer to use without *-d*.

*NO_COLOR*
	If this is set, *watch* draws the glass without colours.

# EXIT STATUS

The status is 0 on success and 1 on failure. It is 2 for wrong usage, for a value that is out of range, and when
*doctor* finds the configuration wrong. It is 3 when *menu* ends with no choice.

# SEE ALSO

*lcdfbd*(8), *liblcdfb*(3)
