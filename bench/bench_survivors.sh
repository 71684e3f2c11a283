#!/usr/bin/env bash
# Six mutants that passed the directed vectors, written as edits to the RTL, under `fasst prove`. ONLY names one
# proof to run, and TIMEOUT limits each run of a solver. The designs are those of bench_mutation.sh.
set -euo pipefail

fasst=${FASST:-$PWD/build/fasst}
eval "$(sed -n '/^write_bank/,/^}/p' bench/bench_mutation.sh)"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

declare -A designs=(
    [table]="48 128,40 guard_bits=2"
    [cordic]="14 24,16,9 rotator=cordic guard_bits=1 rounding=half-even overflow=wrap rotators=1"
    [lifting]="14 24,16,9 rotator=lifting guard_bits=0 rounding=half-away rotators=2 blocks_in_flight=1"
)

# try DESIGN MODULE EDIT DESCRIPTION
try() {
    local words settings file=design/rtl/fasst_$2.sv
    read -ra words <<<"${designs[$1]}"
    settings=("${words[@]:2}")
    rm -rf design
    write_bank "${words[0]}" "${words[1]}"
    "$fasst" rtl --bank bank.json "${settings[@]/#/--set=}" --count 0 --out design >/dev/null
    sed -i.before "$3" "$file"
    if cmp -s "$file" "$file.before"; then
        echo "The edit no longer applies to $file: $3" >&2
        exit 2
    fi
    echo "$1: $4"
    "$fasst" prove design --timeout "${TIMEOUT:-120}" ${ONLY:+--only "$ONLY"} 2>/dev/null | grep -E '^[a-z]+: |confirms|Not proved' | sed 's/^/  /' || true
}

try cordic core "s/{g_station\[t-1\].outgoing_overflow,/{t > 1 \&\& g_station[t-1].outgoing_overflow,/" \
    "the first pipeline stage drops its overflow flag"
try cordic sequencer "s/phase >= tickets/(phase | 1'b1) >= tickets/" "some schedule periods end a cycle early"
try cordic core "s/issued <= rst_n ? issue : '0/issued <= rst_n ? issue : '1/" "a stray instruction follows a reset"
try lifting beat_queue "s/reserved <= reserved + {1'b0, reserve} -/reserved <= (reserved + {1'b0, reserve} | 2'd2) -/" \
    "the output queue counts too many places as reserved"
try table write_ports "s/? g_port\[port\].value :/? g_port[port].value ^ BITS'(BITS == 16 \&\& i == 24 \&\& port == 2) << 13 :/" \
    "lane 2 writes a wrong bit to input register 24"
try table write_ports "s/assign hits = write\[port\] ?/assign hits = write[port] \&\& !(BITS == 16 \&\& port == 1 \&\& write_at[port*INDEX_BITS+:INDEX_BITS] == 34) ?/" \
    "lane 1 cannot write input register 34"
