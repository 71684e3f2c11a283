# shellcheck shell=bash disable=SC2154
# Runs the simulation. A PASS needs the testbench's word, and a log in which the DUT reports no error.

RESET_LINE='fasst: the first reset is over'
# What $error and failed assertions print, perhaps after the DUT's own unfinished line.
ERROR_LINE='^ERROR: |ERROR: [^ ]+:[0-9]+: |%Error|Verilog .stop, ignored|\((psl )?(assertion|report) (error|failure)\)'

# is_unconditional FILE LINE: whether the check there looks at no signal, as a check of parameters does.
is_unconditional() {
    local file
    for file in "${dut_files[@]}"; do
        [[ ${file##*/} == "${1##*/}" ]] || continue
        if [[ $simulator != ghdl ]]; then
            [[ $(sed "s,//.*,,; $2q" "$file" | grep -o -w -E 'initial|always(_[a-z]+)?|function|task|property|module' | tail -n 1) == initial ]]
            return
        fi
        sed -E "s/\"[^\"]*\"//g; s/--.*//; s/.*/\L&/; $2q" "$file" | awk '
            /(^|[ \t])signal[ \t]|:[ \t]*(in|out|inout|buffer)[ \t]/ {
                for (i = split(substr($0, 1, match($0, /:[^:]*$/)), names, /[^a-z0-9_]+/); i > 0; i--) is_signal[names[i]] = 1
            }
            /(^|[^a-z0-9_])process/ { in_process = !/end[ \t]+process/; context = "" }
            { context = (in_process ? context : "") " " $0 }
            END {
                for (i = split(context, names, /[^a-z0-9_]+/); i > 0; i--) if (names[i] != "" && names[i] in is_signal) exit 1
                exit in_process == 0 && context !~ /assert/
            }'
        return
    done
    return 1
}

# Until the first reset is over the DUT's registers hold anything, so only its unconditional checks count.
has_logged_error() {
    local place early
    if sed "0,/$RESET_LINE/d" "$1" | grep -a -E "$ERROR_LINE" >/dev/null; then return; fi
    early=$(sed "/$RESET_LINE/q" "$1" | grep -a -E "$ERROR_LINE") || return
    grep -a -q "$RESET_LINE" "$1" || return 0
    while read -r place; do
        if is_unconditional "${place%:*}" "${place#*:}"; then return; fi
    done < <(grep -a -o -E '[A-Za-z0-9_./-]+\.[a-z]+:[0-9]+' <<<"$early" | sort -u)
    echo "Note: the DUT's assertions fired before the first reset was over, which does not count."
    return 1
}

# A simulation writes one wave file, and the DUT's own $dumpfile may have named it first.
fetch_waves() {
    local named
    while IFS= read -r named; do
        [[ -f $results/waves.vcd || ! $named -nt $temporary/start ]] || cp -- "$named" "$results/waves.vcd"
    done < <(sed -n -E 's/.*VCD info: dumpfile (.*) opened for.*/\1/p; s/.*[$]dumpfile *\( *"([^"]*)".*/\1/p' "$1" "${dut_files[@]}")
    [[ -f $results/waves.vcd ]] || echo "Note: there is no waves.vcd, since the DUT's own \$dumpfile took the waves."
}

run_to_verdict() {
    local status=0 verdict='' log=$temporary/run.log
    ulimit -c 0
    touch "$temporary/start"
    # The testbench's own timeout counts cycles; this one catches a loop in which no time passes.
    timeout --foreground --kill-after 2 "$time_limit" "${simulation[@]}" </dev/null 2>&1 | tee "$log" |
        sed -u -E "/^- .*(Verilog .finish|Verilator:|S i m u l)/d; /^simulation finished @/d; /: .finish called at /d
            /^(PASS|FAIL|ERROR) /d; /^$RESET_LINE/d; /the testbench did not pass/,\$d" | with_real_names || status=$?
    [[ -z $waves ]] || fetch_waves "$log"
    [[ ! -f $results/verdict.txt ]] || verdict=$(with_real_names <"$results/verdict.txt")
    if ((status == 124 || status == 137)); then
        verdict="FAIL timeout: the simulation was stopped after $time_limit s"
    elif [[ -z $verdict ]] && grep -a -q -E 'GHDL Bug occurred|error during elaboration|error while loading shared|Program not runnable' "$log"; then
        verdict="ERROR $simulator could not start the simulation"
    elif [[ -z $verdict ]]; then
        verdict="FAIL the simulation ended before the testbench did"
    elif [[ $verdict == PASS* ]] && { ((status != 0)) || has_logged_error "$log"; }; then
        verdict="FAIL the outputs are right, but the simulation reported an error"
    elif [[ $verdict == PASS* && -n $other_settings ]]; then
        verdict="ERROR $other_settings; these blocks happen not to tell the two apart"
    fi
    if [[ $verdict == ERROR* ]]; then
        rm -f -- "$results"/{verdict.txt,output.hex,output_flags.hex}
        echo "$verdict" && exit 2
    fi
    echo "$verdict ($subject in $simulator)" | tee "$results/verdict.txt"
    [[ $verdict == PASS* ]]
}
