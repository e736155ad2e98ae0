# shellcheck shell=bash
# bash completion for lcdctl

_lcdctl_options() {
    local framing='--fit --fill --stretch --no-scale --crop --rotate --normalize --gamma --invert --dither'
    case $1 in
        '') echo --version ;;
        text) echo --row --column --rows --marquee --speed --pause --escapes \
            --font --size --align --valign --wrap --no-wrap --follow ;;
        image) echo "$framing" ;;
        play) echo "$framing" --format --fps --loop --repeat ;;
        glyph) echo --remove ;;
        layer) echo --at --size --z --transparent --opaque --hide --show --format --for --remove ;;
        notify) echo --for ;;
        menu) echo --title --timeout --select --index ;;
        buttons) echo --count ;;
        contrast) echo --interval ;;
        cursor) echo --row --column ;;
        snapshot) echo --format --scale --tint ;;
        watch) echo --style --once ;;
        rom) echo --page --interval ;;
        doctor) echo --config ;;
    esac
    echo --help --socket --display --json
}

_lcdctl_values() {
    case $1 in
        '') echo text qr image play clear pattern glyph layer layers notify menu buttons press \
            contrast power power-save invert backlight indicator cursor \
            list info stats snapshot watch doctor setup rom selftest reinit ;;
        press) echo up down left right enter back ;;
        contrast) echo sweep ;;
        power) echo on off standby save ;;
        power-save | invert | backlight) echo on off ;;
        indicator) echo off on blink-fast blink-slow ;;
        cursor) echo off underline blink both ;;
    esac
}

_lcdctl() {
    local word=${COMP_WORDS[COMP_CWORD]} command='' choices='' socket=() index
    for ((index = 1; index < COMP_CWORD; index++)); do
        case ${COMP_WORDS[index]} in
            --socket) socket=(--socket "${COMP_WORDS[++index]}") ;;
            -d | --display) ((++index)) ;;
            -*) ;;
            *) command=${command:-${COMP_WORDS[index]}} ;;
        esac
    done
    case ${COMP_WORDS[COMP_CWORD - 1]} in
        -d | --display)
            choices=$(timeout 1 "${COMP_WORDS[0]}" "${socket[@]}" list 2>/dev/null |
                sed -n '2,$s/^\([[:alnum:]_.-]*\) .*/\1/p')
            ;;
        --align) choices='left center right' ;;
        --valign) choices='top middle bottom' ;;
        --dither) choices='floyd-steinberg ordered threshold' ;;
        --rotate) choices='90 180 270' ;;
        --style) choices='blocks braille ascii' ;;
        --size) [[ $command == text ]] && choices='fit' ;;
        --format)
            case $command in
                play) choices='mono gray8 rgb565 xrgb8888 gif' ;;
                layer) choices='mono gray8 rgb565 xrgb8888' ;;
                *) choices='png pbm pgm txt' ;;
            esac
            ;;
        --socket | --config | --font) ;;
        *) [[ $word == -* ]] && choices=$(_lcdctl_options "$command") || choices=$(_lcdctl_values "$command") ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# Where there is nothing to offer, bash offers files.
complete -o default -F _lcdctl lcdctl
