# Completion for treecast, in bash; in zsh, after `autoload bashcompinit && bashcompinit`.
# It asks the program's own help, and so cannot fall behind it.

_treecast() {
  local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]}
  local previous=${COMP_WORDS[COMP_CWORD - 1]} help words='' before=''
  local -a command=()
  ((COMP_CWORD < 2)) || command=("${COMP_WORDS[1]}")
  ((COMP_CWORD < 3)) || [[ ${COMP_WORDS[1]} != generate ]] || command+=("${COMP_WORDS[2]}")
  help=$("$program" "${command[@]}" --help 2>/dev/null) || return 0

  if [[ $current == -* ]]; then
    words=$(grep -Eo '^  -[^ ]+' <<<"$help" | grep -Eo -- '--[a-z-]+')
  elif [[ $previous == --method || $previous == --methods ]]; then
    words=$("$program" methods | awk '!NF {exit} NR > 1 {print $1}')
  elif [[ $previous == --on || $previous == --off ]]; then
    words=$("$program" methods | awk 'found {print $1} $1 == "switch" {found = 1}')
  elif [[ $previous == --set ]]; then
    words=$("$program" parameters | awk '!NF {exit} NR > 1 {print $1}')
  elif [[ $previous == --* ]]; then
    # The help shows a choice as a|b or as TEXT:{a,b}.
    words=$(awk -v flag="$previous" '$1 == flag && $2 ~ /^(TEXT:[{]|[a-z-]+[|])/ {
      gsub(/TEXT:|[{}|,]/, " ", $2); print $2 }' <<<"$help")
  else
    words=$(awk '!NF {found = 0} found && /^  [a-z]/ {print $1} /^Subcommands:/ {found = 1}' <<<"$help")
  fi
  [[ $current != *,* ]] || before=${current%,*},
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -P "$before" -W "$words" -- "${current##*,}" | sort -u))
}

complete -o default -F _treecast treecast
