# shellcheck shell=bash disable=SC2034,SC2154
# Icarus Verilog.

# Icarus reads lists before other files, so everything goes into one. All files share one language, but
# not their keywords.
icarus_list() {
    local file own=$temporary/own
    mkdir -p "$own"
    echo '`begin_keywords "1364-2005"' >"$own/begin.v"
    echo '`end_keywords' >"$own/end.v"
    printf '%s\n' +timescale+1ns/1ps "${listed_options[@]}" | sed '/^-y$/ { N; s/\n/ /; }' | grep -E '^(\+|-y )'
    for file in "${files[@]}"; do
        if [[ -n $is_2005 && $file == *.v ]]; then printf '%s\n' "$own/begin.v" "$file" "$own/end.v"; else echo "$file"; fi
    done
}

# icarus OUTPUT TOP
icarus() {
    icarus_list >"$temporary/icarus.f"
    compile iverilog -g2012 -s "$2" -o "$1" "-M$temporary/read" "-DFASST_DESIGN=$instance" "${includes[@]/#/-I}" \
        "${defines[@]/#/-D}" "${compiler_options[@]}" -f "$temporary/icarus.f"
}

icarus_dut() {
    icarus "$temporary/ports.vvp" "$top"
}

# The compiled top module lists its ports.
ports_icarus() {
    compile_in_either_language icarus_dut
    awk -v top="$top" '
        $2 == ".scope" { is_top = $3 == "module," && $4 == "\"" top "\"" && !/, S_/ }
        is_top && $1 == ".port_info" { gsub(/[\/";]/, ""); print tolower($3), $4, $5 }' "$temporary/ports.vvp" >"$work/ports.txt"
}

icarus_testbench() {
    icarus "$work/simulation" "$testbench"
}

simulation_icarus() {
    compile_in_either_language icarus_testbench
}

command_icarus() {
    simulation=(vvp -n "$work/simulation")
    [[ " ${plusargs[*]} " != *" +no_dump "* ]] || simulation+=(-none)
    verilog_plusargs
}
