#!/usr/bin/env bash
# Runs each standard's directed sets through the matrix datapath. VVC and AV2 name imported tables, in place of the
# seeded ones. It takes a few minutes in Verilator, and with SIMULATOR=icarus about half an hour.
set -euo pipefail

fasst=${FASST:-$PWD/build/fasst}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for bank in "${VVC:-vvc-seeded}" "${AV2:-av2-seeded}"; do
    for level in "" --whole-blocks; do
        rm -rf "$work/set"
        "$fasst" vectors --bank "$bank" ${level:+"$level"} --out "$work/set" >/dev/null
        echo "$bank $level"
        "$fasst" simulate "$work/set" --simulator "${SIMULATOR:-verilator}"
    done
done
