# shellcheck shell=bash disable=SC2034,SC2154
# GHDL. It finds the order of the files by itself.

# Libraries that the DUT names, and that neither GHDL, a file list nor a -P option provides.
unprovided_libraries() {
    [[ " ${compiler_options[*]}" != *" -P"* ]] || return 0
    cat -- "${dut_files[@]}" | LC_ALL=C sed -n -E 's/--.*//; s/^[[:space:]]*library[[:space:]]+([^;]*);.*/\L\1/Ip' |
        tr -s ', \t' '\n' | sort -u | grep -v -i -x -F "$(printf '%s\n' ieee std work "${library_of[@]}")" || true
}

# The testbench goes into the library of the top entity. Files of no stated library go there, and into each
# library that is not provided; GHDL analyses only those that are used.
choose_libraries() {
    local file word
    mapfile -t open_libraries < <(unprovided_libraries)
    main_library=work
    ((${#open_libraries[@]} != 1)) || main_library=${open_libraries[0]}
    for file in "${dut_files[@]}"; do
        if [[ -n ${library_of[$file]} ]] && grep -q -i -E "^\s*entity\s+$top\s" "$file"; then main_library=${library_of[$file]}; fi
    done
    flags=(--std=08 -fsynopsys "--workdir=$work" "-P$work") run_flags=()
    for word in "${listed_options[@]}" "${compiler_options[@]}"; do
        case $word in
        --work=*) main_library=${word#*=} ;;
        -P[!/]*) flags+=("-P$PWD/${word:2}") ;;
        --ieee-asserts=* | --asserts=* | --assert-level=* | --max-stack-alloc=* | --stop-* | --unbuffered) run_flags+=("$word") ;;
        *) flags+=("$word") ;;
        esac
    done
}

# make_unit ENTITY
make_unit() {
    local file name unplaced=()
    choose_libraries
    rm -f "$work"/*-obj08.cf
    sed "s/entity work.fasst_cascade/entity work.$instance/" "$here/vhdl/fasst_bench.vhd" >"$work/fasst_bench.vhd"
    for file in "${files[@]}"; do
        if [[ -n ${library_of[$file]} ]]; then
            compile ghdl -i "${flags[@]}" "--work=${library_of[$file]}" "$file" || explain_failure
        else
            unplaced+=("${file/#"$here/vhdl/fasst_bench.vhd"/"$work/fasst_bench.vhd"}")
        fi
    done
    for name in $(printf '%s\n' "$main_library" "${open_libraries[@]}" | sort -u); do
        compile ghdl -i "${flags[@]}" "--work=$name" "${unplaced[@]}" || explain_failure
    done
    (cd "$work" && compile ghdl -m "${flags[@]}" "--work=$main_library" "$1") || explain_failure
}

# Some builds of GHDL make a program, and the others compile as they run.
run_unit() {
    simulation=("$work/${1,,}")
    [[ -x ${simulation[0]} ]] || simulation=(ghdl -r "${flags[@]}" "--work=$main_library" "$1")
}

# The design's tree has the ports' directions, a wave file their widths, and the source their types. A top
# that cannot run alone, for lack of a generic or a range, lists no ports.
ports_ghdl() {
    local direction bits name type
    make_unit "$top"
    run_unit "$top"
    : >"$temporary/ports.vcd"
    timeout --foreground "$time_limit" "${simulation[@]}" --disp-tree=port "--vcd=$temporary/ports.vcd" --stop-time=0ns \
        >"$temporary/tree" 2>&1 </dev/null || true
    awk 'FILENAME ~ /vcd$/ && $1 == "$scope" { depth++ }
        FILENAME ~ /vcd$/ && $1 == "$upscope" { depth-- }
        FILENAME ~ /vcd$/ && $1 == "$var" && depth == 1 { kind = sub(/\[.*/, "", $5) ? "vector" : "bit"; ports[$5] = $3 " " $5 " " kind }
        FILENAME ~ /tree$/ && /^ ? ?[+`]-[a-z0-9_]+ \[port / {
            name = substr($1, 3)
            print $3 == "in]" ? "input" : $3 == "inout]" ? "inout" : "output", name in ports ? ports[name] : "0 " name " vector"
        }' "$temporary/ports.vcd" "$temporary/tree" | while read -r direction bits name type; do
        [[ $type == bit ]] || type=$(cat -- "${dut_files[@]}" | LC_ALL=C sed -n -E "/^\s*entity\s+$top\s/I,/^\s*end\b/I {
            s/--.*//; s/.*\b$name\b[^:;]*:\s*(in|out|buffer)\s+((un)?signed).*/\L\2/Ip }")
        echo "$direction $bits $name ${type:-vector}"
    done >"$work/ports.txt"
}

simulation_ghdl() {
    make_unit fasst_bench
}

command_ghdl() {
    local word flat=+
    [[ $only != run ]] || make_unit fasst_bench
    run_unit fasst_bench
    for word in "${plusargs[@]}"; do
        if [[ $word == +blocks=* ]]; then simulation+=("-gFIRST_BLOCKS=${word#*=}"); else flat+=$word; fi
    done
    simulation+=("-gVECTORS=$vectors" "-gRESULTS=$results" "-gSEED=$seed" "-gPLUSARGS=$flat"
        ${timeout:+"-gIDLE_TIMEOUT=$timeout"} ${waves:+"--vcd=$results/waves.vcd"} --ieee-asserts=disable-at-0 "${run_flags[@]}")
}
