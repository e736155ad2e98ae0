#!/bin/sh
# Run by "meson install": makes the user, the folders and the devices' groups exist now, not at the next boot.
set -e
if [ -n "${DESTDIR:-}" ] || [ "$(id -u)" != 0 ]; then
    exit 0
fi
ldconfig
[ -d /run/systemd/system ] || exit 0
systemd-sysusers "$MESON_INSTALL_PREFIX/lib/sysusers.d/lcdfb.conf"
systemd-tmpfiles --create "$MESON_INSTALL_PREFIX/lib/tmpfiles.d/lcdfb.conf"
systemctl daemon-reload
if udevadm control --reload; then
    udevadm trigger --action=add -s gpio -s '*gpiomem*' -s spidev -s i2c-dev -s pwm -s leds -s backlight
fi
echo 'Describe the display in /etc/lcdfb/lcdfb.toml, then: sudo systemctl enable --now lcdfbd'
