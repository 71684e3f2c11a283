#!/usr/bin/env bash
# How long `fasst cycles` takes for a whole kernel set, and how fast the SystemC model simulates.
set -euo pipefail
# shellcheck source=bench/speed/timing.sh
source bench/speed/timing.sh

estimate() {
    local seconds
    seconds=$(timed "$fasst" cycles "$@")
    awk -v options="$*" '{ printf "%-72s %6.3f s %6.3f s\n", options, $1, $2 }' <<<"$seconds"
}

simulate() {
    local speed
    speed=$("$fasst" cycles --simulate --json "$@" | sed -n 's/.*"cycles_per_second": *\([0-9]*\).*/\1/p')
    printf '%-72s %8d\n' "$*" "$speed"
}

printf '%-72s %8s %8s\n' "An estimate for the 72 kernels of a set" wall CPU
estimate --bank default
estimate --bank default --set rotators=8 --set stages=4
estimate --bank default --resolution 4k --fps 60 --clock 500

printf '\n%-72s %8s\n' "SystemC's cycles in a CPU second, with every block checked" cycles
for rotator in table cordic lifting; do
    simulate --entry 0 --set rotator=$rotator --blocks 2000
done
simulate --entry 0 --set rotators=8 --blocks 2000
simulate --entry 0 --set architecture=unrolled --blocks 200
simulate --entry 0 --set architecture=in-place --blocks 2000
