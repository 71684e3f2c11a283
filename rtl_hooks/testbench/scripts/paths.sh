# shellcheck shell=bash disable=SC2154
# Each simulator trips over some of spaces, quotes, other alphabets and long paths. It gets a link instead,
# and its messages get the real name back.

temporary='' links=() link_targets=()

is_plain() {
    local LC_ALL=C
    [[ $1 =~ ^[A-Za-z0-9_./][A-Za-z0-9_./-]{0,160}$ ]]
}

# plain VARIABLE PATH
plain() {
    printf -v "$1" %s "$2"
    if is_plain "$2"; then return; fi
    local ending=.${2##*.}
    [[ $ending =~ ^\.[A-Za-z]{1,4}$ ]] || ending=''
    local link=$temporary/link${#links[@]}_$ending
    ln -sfn -- "$(realpath -m -- "$2")" "$link"
    links+=("$link") link_targets+=("$2")
    printf -v "$1" %s "$link"
}

with_real_names() {
    local line i
    ((${#links[@]})) || { cat && return; }
    while IFS= read -r line || [[ -n $line ]]; do
        for ((i = ${#links[@]} - 1; i >= 0; i--)); do line=${line//"${links[i]}"/"${link_targets[i]}"}; done
        printf '%s\n' "$line"
    done
}

# Runs that share --work each have a temporary folder of their own, for their links and their log.
make_folders() {
    trap 'rm -rf -- "$temporary"' EXIT
    is_plain "${TMPDIR:-/tmp}" && [[ ${TMPDIR:-/tmp} == /* ]] || TMPDIR=/tmp
    temporary=$(mktemp -d "${TMPDIR:-/tmp}/fasst.XXXXXX") || give_up "cannot make a temporary folder"
    export TMPDIR=$temporary
    work=${work:-$temporary/work}
    mkdir -p -- "$work" "$results" || give_up "cannot make $results or $work"
    plain work "$(realpath -- "$work")"
    [[ -z $keep ]] || mkdir -p -- "$keep/$simulator" || give_up "cannot make $keep"
    [[ -z $keep ]] || plain keep "$(realpath -- "$keep/$simulator")"
    plain here "$here"
}
