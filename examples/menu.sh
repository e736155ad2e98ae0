#!/bin/sh
# menu.sh: any button opens a menu that shows the address, sets the contrast, and asks before a shutdown.
# Try it with "lcdfbd --sim &", "menu.sh &" and "lcdctl watch", whose arrow keys and Enter are the buttons.

menu() {
    lcdctl menu --timeout 30 "$@"
}

set_contrast() {
    step=0
    while step=$(menu --title "Contrast $(lcdctl contrast)" --index --select "$step" More Less Done); do
        case $step in
        0) lcdctl contrast +2 ;;
        1) lcdctl contrast -2 ;;
        *) break ;;
        esac >/dev/null
    done
}

# The two events are a press and its release.
while lcdctl buttons --count 2 >/dev/null; do
    case $(menu --title "$(hostname)" Address Contrast "Shut down") in
    Address) lcdctl notify "$(hostname -I | cut -d ' ' -f 1 | grep . || echo "No network")" ;;
    Contrast)
        if lcdctl contrast >/dev/null 2>&1; then set_contrast; else lcdctl notify "This chip has no contrast"; fi
        ;;
    "Shut down") [ "$(menu --title "Shut down?" No Yes)" != Yes ] || systemctl poweroff ;;
    esac
done
