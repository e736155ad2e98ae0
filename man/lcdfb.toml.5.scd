lcdfb.toml(5) "lcdfb"

# NAME

lcdfb.toml - the displays of lcdfbd

# DESCRIPTION

_/etc/lcdfb/lcdfb.toml_ has an optional *[daemon]* table and one
*[display.*_NAME_*]* table for each display. A wrong or unknown key is an error
that gives file, line, cause and cure. *lcdfbd --check* validates the file, and
*lcdctl doctor* compares it with the board.

This page has the common keys. The manual's pages on configuration and on each
chip have all of them, and _/usr/share/lcdfb/examples_ has whole files.

# EXAMPLE

```
[display.main]
chip = "nt7502"
width = 128
height = 64
bus = "spi"
spi = "/dev/spidev0.0"
pins = { a0 = 24, reset = 25 }
```

# THE DAEMON

*socket*, *shm_dir*, *state_dir*
	By default _/run/lcdfb/lcdfb.sock_, _/dev/shm/lcdfb_ and _/var/lib/lcdfb_.

*group*
	Who may draw and control. By default the daemon's own group.

# EVERY DISPLAY

*chip*
	nt7502, nt7501, nt7450b, nt7070b or nt7701; also st7565, sed1565, sed1530,
	sed1520 and hd44780.

*module*
	The preset of a known module. Other keys override it.

*backend*
	linux (the default), or sim, which makes up any wiring that is left out.

*bus*, *pins*
	See *BUSES*. A pin is a line's offset or its name, such as "GPIO24". Any
	display may also have the pins *backlight* and *vlcd*.

*gpiochip*
	A label, a name or a path. By default the board's header.

*inverted_pins*
	The pins whose wiring inverts them, such as ["backlight"].

*gpio_access*
	gpiod, gpiomem (a Raspberry Pi's registers), or auto, the default.

*logic_volts*
	3.3 (the default) or 5: picks the datasheet's timing.

*allow_reads*
	Whether the chip may drive the data lines. By default it never does.

*contrast*, *invert*, *backlight*
	The settings at first start.

*backlight_pwm*, *backlight_led*, *backlight_device*
	The name of a kernel PWM chip, LED or backlight that dims the light. A PWM
	also takes *backlight_pwm_channel* (0), *backlight_pwm_hz* (1000) and
	*backlight_pwm_inverted*.

*update*
	auto (the default) shows every change to the file; present waits for the
	call of that name.

*blank_seconds*
	Power save after this long without a new picture. By default 0, never.

*heal_seconds*
	How often all registers and RAM are put right again. By default 5.

*on_exit*
	power-save (the default), keep, or message, which leaves *exit_message*.

# GRAPHIC DISPLAYS

*width*, *height*
	The glass in pixels.

*segment_offset*, *common_offset*, *mirror_x*, *mirror_y*
	How the glass is wired to the chip. *lcdctl setup* finds them.

*rotate*
	0, 90, 180 or 270, clockwise.

*format*
	mono (the default), gray8, rgb565 or xrgb8888.

*dither*
	threshold, ordered (the default) or floyd-steinberg.

# BUSES

Pins in brackets are optional. For a glass with several chips, *cs*, *e* or
*spi* is a list.

*spi* (NT7502, NT7501)
	Pins a0, [reset]. Keys *spi*, *spi_hz*, *spi_mode*.

*serial* (NT7502, NT7501)
	Pins si, scl, a0, cs, [reset].

*8080* (NT7502, NT7501, NT7450B)
	Pins data (D0 first), a0, wr, [rd, cs, reset].

*6800* (NT7502, NT7501, NT7450B)
	Pins data, a0, e, [rw, cs, reset].

*parallel* (NT7070B)
	Pins data (DB4 to DB7, or DB0 to DB7), rs, e, [rw]. Keys *columns*, *rows*,
	*rom*.

*pcf8574* (NT7070B)
	Keys *i2c* ("/dev/i2c-1"), *address* (0x27), *columns*, *rows*, *rom*.

*parallel* (NT7701)
	Pins data (4 or 8), xck, lp, flm, dispoff, [fr]. Keys *frame_hz* (70),
	*gray_levels* (2).

*dpi* (NT7701)
	Pin dispoff. Key *drm* ("/dev/dri/card0").

# SEE ALSO

*lcdfbd*(8), *lcdctl*(1)
