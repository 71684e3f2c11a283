#!/usr/bin/env bash
# Three DUTs with their own ports pass, and each bug of planted_bugs.txt is detected and named.
# A bug is named rightly if its category is the listed one and the report has the listed words. A ROM
# word that only one rotation reads is that rotation's fault too, so either category will do for it.
set -euo pipefail

root=$PWD
fasst=${FASST:-$root/build/fasst}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

declare -A settings=([axis_inverse]='' [lifting_pipeline]='--set rotator=lifting --set data_bits=12' [serial_cordic]='--set rotator=cordic')
declare -A directions=([axis_inverse]=--inverse)
declare -A files=([axis_inverse]='axis_inverse.sv --simulator icarus'
    [lifting_pipeline]='lifting_pipeline.v --ports lifting_pipeline.ports --simulator icarus'
    [serial_cordic]='roms/fasst_rom_pkg.vhd serial_cordic.vhd --ports serial_cordic.ports')

# shellcheck disable=SC2086
simulate() {
    "$fasst" simulate "../$1/set" ${files[$1]} --top "$1" "${@:2}" 2>simulate.log
}

# shellcheck disable=SC2086
for dut in axis_inverse lifting_pipeline serial_cordic; do
    mkdir $dut && cp "$root"/examples/rtl/{$dut.*,kernels.json} $dut
    (
        cd $dut
        "$fasst" export --bank kernels.json ${settings[$dut]} --out roms >/dev/null
        "$fasst" vectors --bank kernels.json ${settings[$dut]} ${directions[$dut]-} --out set >/dev/null
        simulate $dut | sed -n "1s/^/$dut: /p" || { cat simulate.log && exit 1; }
    )
done

bugs=0 detected=0 right=0 wrong=0 confirmed=0
printf '\n| DUT | planted bug | category | named | failing case |\n| --- | --- | --- | --- | --- |\n'
while IFS='@' read -r dut bug category words file edit; do
    rm -rf trial && cp -r "$dut" trial && cd trial
    sed -i -E "$edit" "$file"
    ! cmp -s "$file" "../$dut/$file" || { echo "\"$bug\" changes nothing in $file" >&2 && exit 2; }
    status=0 && simulate "$dut" --json --junit report.xml >result.json || status=$?
    ((status < 2)) || { cat simulate.log >&2 && exit 2; }
    found=$(sed -n -E 's/^  "category": "?([a-z-]+).*/\1/p' result.json)
    blocks=$(sed -n -E '/^  "case": \{/,/\}/ s/.*"blocks": ([0-9]+).*/\1/p' result.json)
    named=no
    if [[ $found =~ ^($category)$ ]] && grep -q -E "$words" report.xml; then
        named=rightly right=$((right + 1))
    elif [[ $found != null ]]; then
        named=wrongly wrong=$((wrong + 1))
    fi
    bugs=$((bugs + 1)) detected=$((detected + status)) confirmed=$((confirmed + (${blocks:-0} > 0)))
    echo "| $dut | $bug | $found | $named | ${blocks:-none} |"
    cd ..
done < <(grep -v '^#' "$root/bench/planted_bugs.txt" | grep -E "${1:-.}")

echo
echo "$detected of $bugs detected, $right named rightly, $wrong named wrongly, $confirmed with a case that was seen to fail."
((detected == bugs && wrong == 0 && 10 * right >= 9 * bugs))
