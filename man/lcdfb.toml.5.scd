lcdfb.toml(5) "lcdfb"

# NAME

lcdfb.toml - the configuration of lcdfbd's displays

# DESCRIPTION

To use a module with *lcdfbd*(8), describe it in _/etc/lcdfb/lcdfb.toml_. The file has one *[display.*_NAME_*]*
table for each display, and may have a *[daemon]* table.

After a change, run *lcdfbd --check* to validate the file. For a wrong or unknown key, it prints the file, the line,
the cause and the cure. *lcdctl doctor* also compares the file with the board.

This page has the common keys. The rest are in lcdfb's manual, on its pages about configuration and about each chip.

# EXAMPLE

This describes a 16x2 character module with an I2C backpack:

```
[display.main]
chip = "hd44780"
columns = 16
rows = 2
bus = "pcf8574"
address = 0x27
```

There are more examples in _/usr/share/lcdfb/examples_, or under _/usr/local_. For a 128x64 module on SPI, start from
_page/nt7502-spi.toml_ there.

# THE DAEMON

*socket*
	The path of the socket. The default is _/run/lcdfb/lcdfb.sock_.

*shm_dir*
	The directory for the files that programs draw in. The default is _/dev/shm/lcdfb_.

*state_dir*
	The directory for settings that were changed at run time. The default is _/var/lib/lcdfb_.

*group*
	The group whose members may draw and change settings. The default is the daemon's own group.

# EVERY DISPLAY

*chip*
	One of nt7502, nt7501, nt7450b, nt7070b and nt7701, or of their relatives: st7565, sed1565, nt7534, st7567, uc1701,
	sed1530, sed1520, ks0108, hd44780, ws0010, ssd1306, ssd1315, ssd1309 and sh1106.

*module*
	The preset of a known module. Any key that you give yourself overrides the preset's.

*backend*
	"linux", the default, drives real wires. "sim" simulates the module, and makes up any wiring that you leave out.

*bus*, *pins*
	How the module is wired; see *BUSES*. Give each pin as a GPIO line's offset or name, such as 24 or "GPIO24", or
	with a chip of its own, such as "gpiochip2:5". *dc* is another name for *a0*. Any display may also have the pins
	*backlight* and *vlcd*, which switch the backlight and an external LCD supply.

*gpiochip*
	The GPIO chip that has those lines, by label, name or path. The default is a Raspberry Pi's header, or else the
	machine's only GPIO chip, unless that is a PC's chipset.

*inverted_pins*
	The pins whose signal your circuit inverts, such as ["backlight"].

*gpio_access*
	"gpiod" moves the lines through the kernel, and "gpiomem" through a Raspberry Pi's registers. "auto", the default,
	uses the registers only where an NT7701 needs the speed.

*logic_volts*
	The chip's supply, which selects the datasheet's timing. It is 3.3 by default, and may be 5 on a chip that can take
	that.

*allow_reads*
	Whether the chip may drive the data lines, so that it can be read. It is false by default, because a 5 V chip would
	damage a Raspberry Pi.

*contrast*, *invert*, *backlight*
	The values that these settings start with, on a display that has them.

*backlight_pwm*, *backlight_led*, *backlight_device*
	The name of the kernel's PWM chip, LED or backlight device that dims the light. On a Raspberry Pi, give a
	PWM by its pin instead, such as "GPIO18". A PWM also takes *backlight_pwm_channel* (0 by default, and only with a
	chip), *backlight_pwm_hz* (1000) and *backlight_pwm_inverted* (false).

*update*
	"auto", the default, shows every change to the display's files. "present" shows them only when a program calls the
	socket's method of that name.

*blank_seconds*
	After this long without a new picture, the display goes into power save. The default is 0, which means never.

*idle_seconds*, *idle_action*, *idle_percent*
	After this long without being woken, the display goes idle, whatever is being drawn. The default is 0, which means
	never. The action "off" is power save, and "dim" lowers the backlight or an OLED's contrast to *idle_percent*,
	which is 10 by default.

*layers*
	Each table *[display.*_NAME_*.layers.*_LAYER_*]* makes a layer, with the keys x, y, width, height, z, opaque, visible
	and format. See *lcdctl*(1).

*heal_seconds*
	How often the chip's registers and RAM are written again, to repair the effects of noise. The default is 5.

*on_exit*, *exit_message*
	What the display does when the daemon stops. "power-save" is the default, "keep" leaves the picture, and "message"
	shows the text of *exit_message*. An NT7701 is always switched off.

# GRAPHIC DISPLAYS

*width*, *height*
	The size of the glass in pixels.

*segment_offset*, *common_offset*, *mirror_x*, *mirror_y*
	How the glass is connected to the chip. If the picture is shifted or mirrored, *lcdctl setup* helps you find these.

*rotate*
	Turns the picture clockwise by 0, 90, 180 or 270 degrees.

*format*
	The framebuffer's pixel format: mono (the default), gray8, rgb565 or xrgb8888.

*dither*
	How grey is turned into dots: threshold, ordered (the default) or floyd-steinberg.

*shift_seconds*
	How often the picture moves by a pixel, against an OLED's burn-in. The default is 0, which means never.

*com_pins*
	How an OLED's rows are wired: alternating or sequential. Like its offsets, it defaults to the usual module of its
	size.

# CHARACTER DISPLAYS

*columns*, *rows*
	The size of the glass in characters.

*rom*
	The chip's built-in characters: a00 (English and Japanese, the default), a02 (European), cyrillic or 0b (Western
	European). On a WS0010, it selects the font bank.

*rom_codes*
	Corrects or extends the ROM's table, as in { "æ" = 0x91 }. *lcdctl rom* shows the codes.

*slowdown*
	Makes every wait this many times longer, from 1 to 10, for a slow clone of the chip.

# BUTTONS

*buttons*
	A table of switches to ground and their lines, as in { enter = 5 }. A switch to 3.3 V is
	{ pin = 6, active = "high" }. Menus know the names up, down, left, right, enter and back.

*debounce_ms*
	How long a switch must be quiet before its next change counts. The default is 10.

*encoder*
	A table for a rotary encoder. *pins* has the lines of A and B. *edges_per_detent* is 4 (the default), 2 or 1.
	*names* has the buttons for counterclockwise and clockwise, by default up and down.

*input_devices*
	A list of evdev devices, by name or path. The service needs the drop-in _input-devices.conf_ for them.

*button_names*
	A table that renames buttons, as in { ok = "enter" }.

# BUSES

For a module with several chips, give a list in *pins.cs*, *pins.e* or *spi*, with one entry for each chip.

*i2c* (the OLEDs, ST7567)
	Needs no pins. The key *i2c* names the bus, "/dev/i2c-1" by default, and *address* is 0x3c, or 0x3f on an ST7567.

*spi* (NT7502, NT7501, their relatives, the OLEDs)
	Needs the pin a0, and the spidev device in the key *spi*. The pin reset and the keys *spi_hz* and *spi_mode* are
	optional.

*serial* (the same)
	Needs the pins si, scl, a0 and cs. The pin reset is optional.

*8080* (NT7502, NT7501, NT7450B)
	Needs the pins data (eight lines, D0 first), a0 and wr. The pins rd, cs and reset are optional.

*6800* (NT7502, NT7501, NT7450B, KS0108)
	Needs the pins data (eight lines, D0 first), a0 and e. The pins rw, cs and reset are optional. A KS0108's cs is
	active high, unless *cs_active* is "low".

*parallel* (NT7070B, WS0010)
	Needs the pins data (DB4 to DB7, or DB0 to DB7), rs and e. The pin rw is optional.

*pcf8574*, *mcp23008*, *mcp23017* (NT7070B, WS0010)
	Needs no pins. The key *i2c* names the bus, "/dev/i2c-1" by default, and *address* the backpack, by default 0x27
	for a PCF8574 and 0x20 for the others.

*parallel* (NT7701)
	Needs the pins data (four or eight lines), xck, lp, flm and dispoff. It also needs fr, or fr = "module" if the module
	makes that signal itself. The key *frame_hz* is 70 by default, and *gray_levels* is 2. *xck_hz* limits the shift
	clock. Wrong wiring can destroy this kind of glass, so read the manual's safety page first.

*dpi* (NT7701)
	Needs the pin dispoff. The card is found by itself, unless the key *drm* names it. The glass stays off if the daemon
	finds no evidence that the signals are on the right pins, unless you have measured them and set *dpi_checked*.

# SEE ALSO

*lcdfbd*(8), *lcdctl*(1)
