#!/usr/bin/env bash
# `fasst optimise` against whole sweeps of the same grids, and its time on whole kernel sets.
set -euo pipefail

fasst=${FASST:-fasst}
image=(--image /usr/share/libjxl-testdata/external/wesaturate/500px/cvo9xd_keong_macan_srgb8.png)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# compare NAME LIMITS... -- OPTION...: one sweep, which later limits only rank again, and a search for each.
compare() {
    local name=$1 limits=() limit options
    shift
    while [[ $1 != -- ]]; do limits+=("$1") && shift; done
    shift
    for limit in "${limits[@]}"; do
        read -ra options <<<"$limit"
        "$fasst" sweep "$@" "${options[@]}" --max may_overflow=0 --out "$work/$name" --json >"$work/swept" 2>/dev/null
        "$fasst" optimise "$@" "${options[@]}" --json 2>/dev/null |
            jq -r --arg name "$name" --arg limit "$limit" --slurpfile swept "$work/swept" '
                [$name, $limit, $swept[0].size, .evaluations, .other_evaluations, .cost_estimates, .rounds,
                 100 * (.area / $swept[0].cheapest.area - 1)] | @tsv' |
            awk -F '\t' '{ printf "%-7s %-42s %6d %9d %7d %6d %6d %+7.2f%%\n", $1, $2, $3, $4, $5, $6, $7, $8 }'
    done
}

printf '%-7s %-42s %6s %9s %7s %6s %6s %8s\n' grid limits points evaluated others costed rounds "area"
compare set '--max rms_error=1' '--max rms_error=2' '--max rms_error=4 --max bound_lsb=60' -- \
    --bank small --inverse "${image[@]}" --vary angle_bits=8..14 --vary coef_bits=8..14:2 --vary frac_bits=0..2 \
    --vary guard_bits=0..3
compare kernel '--max rms_error=3' '--min sqnr_db=30 --max pixel_rms=0.08' '--max rms_error=20 --max bound_lsb=400' \
    '--max rms_error=10 --max interval=40' -- \
    --entry 8x8/D135/dct "${image[@]}" --blocks 600 --vary rotator=all --vary angle_bits=7..12 --vary coef_bits=7..12 \
    --vary frac_bits=0..2 --vary rounding=floor,half-up --vary rotators=2,4

printf '\nCPU seconds for a whole set, with no grid\n'
TIMEFORMAT=%1U
for limit in '--max rms_error=2 --max interval=64' '--max rms_error=4 --max bound_lsb=100' \
    '--max rms_error=4 --max bound_lsb=20 --range residual_bits=10'; do
    read -ra options <<<"$limit"
    for bank in small default; do
        printf '%-8s %-64s' "$bank" "$limit"
        { time "$fasst" optimise --bank "$bank" --inverse "${image[@]}" "${options[@]}" >/dev/null 2>&1; } 2>&1
    done
done
