#!/usr/bin/env bash
# The tables of docs/results/cost.md: decoders for one 8x8 block in 64 cycles, in the library LIBERTY (default: osu018).
# COMPACT and TRAINED name more sets, and VVC and AV2 the real tables; PICTURE gives the energy's vectors; RESIDUALS, the
# coding gain. It takes about ten minutes, and keeps the tools' results and the chart in build/.
set -euo pipefail

fasst=${FASST:-$PWD/build/fasst}
liberty=${LIBERTY:-/usr/share/qflow/tech/osu018/osu018_stdcells.lib}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

options=(--set guard_bits=0 --set frac_bits=0 --set coef_bits=7 --cache "${CACHE:-build/yosys-cache}")
[ -z "${STORAGE:-}" ] || options+=(--set "storage=$STORAGE")
[ -z "${RESIDUALS:-}" ] || options+=(--residuals "$RESIDUALS")
if [ -n "${PICTURE:-}" ]; then
    "$fasst" vectors --bank small --image "$PICTURE" --out "$work/set" >/dev/null
    options+=(--vectors "$work/set")
fi

"$fasst" tradeoff --resolution 1080p --fps 48 --clock 100 --liberty "$liberty" "${options[@]}" --out build/tradeoff \
    small ${COMPACT:+"$COMPACT"} ${TRAINED:+"$TRAINED"} "${VVC:-vvc-seeded}" "${AV2:-av2-seeded}"
