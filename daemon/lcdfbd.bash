# shellcheck shell=bash
# bash completion for lcdfbd

_lcdfbd() {
    local choices='--help --version --config --sim --vcd --check --switch-off --list-chips'
    local word=${COMP_WORDS[COMP_CWORD]}
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --sim) [[ $word == -* ]] || choices=$("${COMP_WORDS[0]}" --list-chips 2>/dev/null) ;;
    -c | --config | --vcd) choices='' ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# Where there is nothing to offer, bash offers files.
complete -o default -F _lcdfbd lcdfbd
