# shellcheck shell=bash disable=SC2034,SC2154
# Building once. Each simulator has the functions ports_NAME and simulation_NAME, which build and list what
# they read in $temporary/read, and command_NAME, which sets `simulation`.

compile() {
    "$@" >>"$temporary/build.log" 2>&1
}

explain_failure() {
    local modules
    modules=$(cat -- "${dut_files[@]}" | LC_ALL=C sed -n -E 's/^[[:space:]]*(module|entity)[[:space:]]+([A-Za-z0-9_]+).*/\2/Ip' | xargs)
    [[ " ${modules,,} " == *" ${top,,} "* || -z $modules ]] ||
        give_up "the files have no module $top; name yours with --top (they have: ${modules:0:300})"
    with_real_names <"$temporary/build.log" >&2
    give_up "the DUT and the testbench do not compile"
}

# A .v file is Verilog-2005, where `logic` and `bit` are plain names. Some hold SystemVerilog all the same.
# If it is neither, the shorter complaint is the likelier to be about the real mistake.
compile_in_either_language() {
    is_2005=yes
    if "$1"; then return; fi
    [[ "${dut_files[*]} " == *".v "* ]] || explain_failure
    mv "$temporary"/{build,first}.log
    is_2005=''
    if "$1"; then return; fi
    (($(wc -l <"$temporary/build.log") < $(wc -l <"$temporary/first.log"))) || mv "$temporary"/{first,build}.log
    explain_failure
}

# The folders of one run have other names in the next. One may lie inside another, and then goes first.
abstract() {
    sed "$(printf 's|^%s/|@%s/|\n' "$here" here "$work" work "$temporary" temporary | awk '{ print index($0, "/|@"), $0 }' |
        sort -n -r | cut -d ' ' -f 2)"
}

# All that a build depends on: the simulator, the options, and every file that it read.
describe_build() {
    local read
    mapfile -t read < <(sed "s|^@here/|$here/|; s|^@work/|$work/|; s|^@temporary/|$temporary/|" "$work/$1.read")
    stat -L -c '%n %s %Y' -- "$(command -v "${simulator/icarus/iverilog}")"
    printf '%s\n' "$top $instance $testbench $waves ${dpi:+dpi} ${OPT_FAST-}" "${files[@]}" "${includes[@]}" \
        "${defines[@]}" "${listed_options[@]}" "${compiler_options[@]}" "${library_of[*]}" | abstract
    cat -- "${files[@]}" "${read[@]}" "$here"/scripts/* ${dpi:+"$dpi"} 2>&1 | sha256sum
}

# build_once ports|simulation
build_once() {
    local copy=$work work=$work
    # GHDL compiles from its sources as it runs, so it has no build to keep.
    [[ $simulator == ghdl ]] || work=${keep:-$work}
    exec 9>"$work/lock"
    ! command -v flock >/dev/null || flock 9
    if [[ -f $work/$1.stamp && -f $work/$1.read && -f $work/${1/ports/ports.txt} && $(describe_build "$1") == "$(<"$work/$1.stamp")" ]]; then
        [[ $1 == ports ]] || echo "The build is up to date." >&2
    else
        rm -f -- "$work/$1.stamp"
        touch "$temporary/read"
        "${1}_$simulator"
        # A port of the wrong width is only a warning, and worth seeing.
        [[ $1 == ports ]] || grep -iE -m 20 '^%Warning|: ?warning:' "$temporary/build.log" | with_real_names >&2 || true
        abstract <"$temporary/read" | grep -v '^@temporary/own/' | sort -u >"$work/$1.read" || true
        [[ $simulator == ghdl ]] || describe_build "$1" >"$work/$1.stamp"
    fi
    [[ $copy == "$work" ]] || cp -P -- "$work/${1/ports/ports.txt}" ${dpi:+"$work"/libfasst_dpi.so*} "$copy"
    exec 9>&-
}

write_runner() {
    local word
    {
        printf '#!/usr/bin/env bash\nulimit -c 0\nexec'
        for word in "${simulation[@]}"; do printf ' %q' "$(with_real_names <<<"$word")"; done
        printf ' "$@"\n'
    } >"$work/run"
    chmod +x "$work/run"
}

verilog_plusargs() {
    simulation+=("${plusargs[@]}" "+vectors=$vectors" "+results=$results" "+seed=$seed" ${timeout:+"+timeout=$timeout"} +no_fatal)
}
