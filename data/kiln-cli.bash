# Bash completion for kiln-cli. The commands, options and formats come from the program itself.
# shellcheck shell=bash

_kiln_cli() {
    local word=$2 before=$3 words=

    if ((COMP_CWORD == 1)); then
        words="--help --version $("$1" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
    elif [[ $before == --format ]]; then
        words=$("$1" formats | cut -d ' ' -f 1)
    elif [[ $word == -* ]]; then
        words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z-]+')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _kiln_cli kiln-cli
