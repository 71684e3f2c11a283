#!/usr/bin/env bash
# The error of factored cascades, by kernel shape. BANKS names the sets, such as those of `fasst import` (default: the seeded
# ones), and LIMITS the pairs of rotations and depth, where depth 0 is any.
set -euo pipefail
# shellcheck source=bench/speed/timing.sh
source bench/speed/timing.sh

for bank in ${BANKS:-vvc-seeded av2-seeded}; do
    for limit in ${LIMITS:-32/0 64/0 128/0 256/0 128/12 128/24}; do
        options=(--rotations "${limit%/*}")
        [[ ${limit#*/} == 0 ]] || options+=(--depth "${limit#*/}")
        "$fasst" factor --bank "$bank" "${options[@]}" --out "$work/cascades.json" --json |
            jq -r --arg name "$bank $limit" \
                '.shapes[] | "\($name) \(.outputs)x\(.inputs): \(.error * 1000 | round / 10)%, \(.depth) layers"'
    done
done
