# shellcheck shell=bash disable=SC2034,SC2154
# Verilator.

# `q <= #1 d` is there for the eye. Verilator 5.006 lets such a process race the others, so it is told to
# ignore the delay on those lines.
ignore_assignment_delays() {
    local folder headers=()
    for folder in "${includes[@]}"; do headers+=("$folder"/*.*vh); done
    echo '`verilator_config'
    grep -s -n -H -E '<=[[:space:]]*[#`]' -- "${dut_files[@]}" "${headers[@]}" |
        sed -E 's,^([^:]*/)?([^:/]*):([0-9]+):.*,timing_off -file "*\2" -lines \3,' || true
}

# verilate FOLDER TOP [OPTION...]. Having no x, Verilator starts every register at a random value instead.
verilate() {
    mkdir -p "$temporary/own"
    ignore_assignment_delays >"$temporary/own/delays.vlt"
    compile verilator --cc --timing --assert -Wno-fatal -Werror-USERERROR -Werror-USERFATAL --x-assign unique \
        --x-initial unique --no-MMD --timescale 1ns/1ps ${is_2005:+"+1364-2005ext+v"} --Mdir "$1" --prefix Vsimulation \
        --top-module "$2" "${@:3}" "-DFASST_DESIGN=$instance" "${includes[@]/#/-I}" "${defines[@]/#/-D}" \
        "${listed_options[@]}" "${compiler_options[@]}" "$temporary/own/delays.vlt" "${files[@]}" || return
    sed -n -E '/verilator_bin"$/d; s/^S .* "(.*)"$/\1/p' "$1/Vsimulation__verFiles.dat" >"$temporary/read"
}

verilate_dut() {
    verilate "$temporary/own/ports" "$top"
}

# The model's header declares each port with its range. An unpacked array gets the width 0.
ports_verilator() {
    compile_in_either_language verilate_dut
    sed -E 's/___05F/__/g; s/__SYM__//' "$temporary/own/ports/Vsimulation.h" | awk '
        /^ *VL_(IN|OUT|INOUT)(8|16|64|W)?\(/ {
            direction = /VL_INOUT/ ? "inout" : /VL_IN/ ? "input" : "output"
            is_array = /\[/
            gsub(/^[^&]*&|\)\[[^,]*/, "")
            split($0, part, /[,)]/)
            print direction, is_array ? 0 : part[2] - part[3] + 1, part[1]
        }
        /^ *VlUnpacked<.*&/ { gsub(/^[^&]*&|;/, ""); print "inout", 0, $0 }' >"$work/ports.txt"
}

verilate_testbench() {
    verilate "$work" "$testbench" --exe --main -o simulation ${waves:+--trace}
}

simulation_verilator() {
    local variables=("OPT_FAST=${OPT_FAST:--O1}")
    rm -f -- "$work"/{Vsimulation*,fast.*,slow.*,simulation}
    if [[ -n $dpi ]]; then
        # Under its soname too. A toolchain with libraries of its own does not find those that the model needs.
        cp -- "$dpi" "$work/libfasst_dpi.so"
        ln -sf libfasst_dpi.so "$work/libfasst_dpi.so.1"
        variables+=("USER_LDLIBS=-L. -lfasst_dpi -Wl,--allow-shlib-undefined '-Wl,-rpath,\$\$ORIGIN'")
    fi
    if command -v ccache >/dev/null; then export OBJCACHE=${OBJCACHE-ccache}; fi
    [[ -z ${FASST_CACHE-} ]] || FASST_CACHE=$(realpath -m -- "$FASST_CACHE")
    compile_in_either_language verilate_testbench
    MAKEFLAGS='' compile make -s -j 3 -C "$work" -f "$here/scripts/verilator.mk" "${variables[@]}" simulation || explain_failure
}

# With a limit on errors it goes on after one, as the other simulators do.
command_verilator() {
    simulation=("$work/simulation" +verilator+rand+reset+2 "+verilator+seed+$((seed % 2147483646 + 1))"
        +verilator+error+limit+10000)
    verilog_plusargs
    [[ -z $dpi ]] || simulation+=("+bank=$here/bank.json" "+settings=$here/settings.json")
}
