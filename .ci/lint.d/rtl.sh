#!/usr/bin/env bash
# Verilator's lint with every warning, on the designs that `fasst rtl` writes and on every bench; and GHDL's
# warnings on the VHDL. A file that no run below reads is an error too.
set -euo pipefail

fasst=${FASST:-$PWD/build/fasst}
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
failed=0

# write FOLDER [NAME=VALUE...]
write() {
    local folder=$1 settings=("${@:2}")
    "$fasst" rtl --bank "${bank:-bank.json}" --count 0 --dpi --out "$folder" "${settings[@]/#/--set=}" >/dev/null
}

# lint FOLDER TOP [ARGUMENT...]
lint() {
    (cd "$1" && verilator --lint-only -Wall --timing --top-module "$2" "${@:3}") || {
        echo "Verilator's lint failed on $2 in the $1 design." >&2
        failed=1
    }
    (cd "$1" && cat ./*.f && printf '%s\n' "${@:3}") | sed 's|.*/||' >>linted
}

kernel='"rotations": [[0, 1, 1], [2, 6, 2], [1, 2, 3], [3, 5, 4], [0, 5, 5], [4, 6, 6]]'
echo "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 7, $kernel}" >kernel.json
"$fasst" rtl --kernel kernel.json --count 0 --vhdl --out vhdl >/dev/null
cp vhdl/bank.json .

bank=small write shipped
write table rotators=1 blocks_in_flight=1 samples_per_beat=8 stages=1 frac_bits=0 guard_bits=0
write cordic rotator=cordic rotators=3 rounding=half-even overflow=wrap data_bits=24 coef_bits=18 angle_bits=12
write lifting rotator=lifting rotators=1 stages=5 samples_per_beat=1 data_bits=8 coef_bits=2 angle_bits=3
write unrolled architecture=unrolled
"$fasst" rtl --bank bank.json --count 0 --set architecture=unrolled --narrow --out narrow >/dev/null
write decoder directions=inverse rotators=3
write encoder directions=forward architecture=unrolled
bank=small write latches architecture=in-place directions=inverse rotators=1 storage=latches guard_bits=0 frac_bits=0
write ram architecture=in-place storage=ram rotator=lifting stages=4 samples_per_beat=3
write external architecture=in-place storage=external
bank=vvc-seeded write matrix
bank=vvc-seeded write matrix_engine storage=external directions=inverse
for standard in vvc av2; do
    "$fasst" rtl --bank $standard-seeded --whole-blocks --count 0 --out $standard >/dev/null
done
for design in matrix matrix_engine vvc av2 latches ram external shipped table cordic lifting unrolled narrow decoder encoder; do
    lint $design fasst_bench -f files.f
done
lint cordic fasst_cascade -f design.f -DFASST_CASE_ROMS
lint lifting fasst_dpi_bench -f files.f -f dpi.f
lint lifting fasst_device_bench -f files.f "$root/rtl_hooks/device/fasst_device_bench.sv"
lint lifting rotator_bench -f design.f "$root/tests/rtl_hooks/rotator_bench.sv"
lint lifting dpi_caller -f files.f -f dpi.f "$root"/tests/rtl_hooks/{faulty_cascade,dpi_caller,subscriber}.sv
sed "s/^module fasst_cascade (/module fasst_mutants (input logic [7:0] mutant,/" lifting/rtl/fasst_cascade.sv >lifting/fasst_mutants.sv
lint lifting chosen_mutant -Wno-UNUSED -f files.f fasst_mutants.sv "$root/bench/mutation/chosen_mutant.sv"
lint lifting lone_checker bench/fasst_stream_checker.sv "$root/tests/rtl_hooks/lone_checker.sv"
lint lifting fasst_stream_rules bench/fasst_stream_rules.sv
lint lifting fasst_rotator rtl/fasst_settings_pkg.sv "$root/rtl_hooks/formal/uninterpreted_rotator.sv"
lint lifting own_rotator "$root/tests/formal/own_rotator.sv"
lint lifting replay -f bench.f "$root/tests/rtl_hooks/replay.sv"
"$fasst" export --kernel kernel.json --format sv --out table >/dev/null
lint table my_cascade fasst_rom_pkg.sv "$root/examples/rtl/my_cascade.sv"
lint table axis_inverse "$root/examples/rtl/axis_inverse.sv"
lint lifting fasst_adapter -f bench.f
lint table own_cascade "$root/tests/codec/own_cascade.sv"
lint table sum_of_products_bench "$root"/{rtl_hooks/rtl/products/fasst_sum_of_products,tests/rtl_hooks/sum_of_products_bench}.sv

printf '%s\n' "$root"/tests/rtl_hooks/*.vhd >>vhdl/files.f
(cd vhdl && xargs -d '\n' ghdl -a --std=08 -Wunused -Wothers -Wbinding -Werror <files.f) || failed=1
sed 's|.*/||' vhdl/files.f >>linted
"$fasst" export --bank "$root/examples/rtl/kernels.json" --set rotator=cordic --format vhdl --out serial >/dev/null
(cd serial && ghdl -a --std=08 -Wunused -Wothers -Werror fasst_rom_pkg.vhd "$root/examples/rtl/serial_cordic.vhd") || failed=1
echo serial_cordic.vhd >>linted

if git -C "$root" ls-files '*.sv' '*.vhd' | sed 's|.*/||' | grep -vxFf linted; then
    echo "No run in .ci/lint.d/rtl.sh reads the files above." >&2
    failed=1
fi
exit "$failed"
