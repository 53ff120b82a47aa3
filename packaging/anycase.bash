# shellcheck shell=bash
# Completion for bash. The options come from --help.
_anycase() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
    if [[ $before == --dialect ]]; then
        choices='pascal xpl0 zbasic spin smilebasic'
    elif [[ $before == --diagnostics ]]; then
        choices='text json sarif'
    elif [[ $word == -* ]]; then
        choices=$("$1" --help | grep -oE -- '[ []--?[A-Za-z][a-z-]*' | tr '[' ' ' | sort -u)
    elif [[ $before == --* ]]; then
        choices=$("$1" --help | grep -oE -- "^  $before [a-z0-9|-]+" | cut -d' ' -f4 | tr '|' ' ')
    elif ((COMP_CWORD == 1)); then
        choices='run emit build check explain'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _anycase anycase
