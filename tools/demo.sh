#!/usr/bin/env bash
# A photograph becomes golden vectors, and a sound and a broken design meet them in a simulator.
# Usage: demo.sh [FOLDER]; `./run demo` builds the command first.
set -euo pipefail

out=${1:-build/demo}
photograph=${PHOTOGRAPH:-/usr/share/libjxl-testdata/external/wesaturate/500px/cvo9xd_keong_macan_srgb8.png}
entry=8x8/D135/dct

step() {
    printf '\n== %s\n' "$*"
}

# Shows a command as it can be typed in the demo's folder, and runs it.
show() {
    echo "\$ $*"
    "$@"
}

stop() {
    echo "demo: $*" >&2
    exit 1
}

[[ -f $photograph ]] || stop "$photograph is missing: install libjxl-testdata, or set PHOTOGRAPH to a PNG or PGM file"
photograph=$(realpath -- "$photograph")
checkout=${VVC_SOURCE:+$(realpath -- "$VVC_SOURCE")}
mkdir -p -- "$out"
cd -- "$out"
export FASST_CACHE=${FASST_CACHE:-$PWD/cache}
# The demo's own edit would keep `fasst rtl` from writing that folder again.
[[ ! -f broken/rtl/fasst_rotator.sv.sound ]] || mv broken/rtl/fasst_rotator.sv{.sound,}

step "1. Golden vectors from a photograph, for a kernel of 128 rotations"
show fasst vectors --image "$photograph" --entry $entry --out photograph

step "2. A synthesisable design and its testbench"
show fasst rtl --entry $entry --out design

step "3. The design in Verilator, with stalls on both ports"
show fasst simulate photograph design --out passed

step "4. A broken rotator: it rounds negative ties away from zero, where they should go up"
fasst rtl --entry $entry --count 0 --out broken >/dev/null
sed -i.sound 's/int ROUNDING = fasst_settings_pkg::ROUNDING;/int ROUNDING = fasst_settings_pkg::ROUNDING_HALF_AWAY;/' \
    broken/rtl/fasst_rotator.sv
show diff design/rtl/fasst_rotator.sv broken/rtl/fasst_rotator.sv && stop "the rotator was not changed"
status=0
show fasst vectors --entry $entry --inverse --out directed
OPT_FAST=-O0 show fasst simulate directed broken --out failed || status=$?
((status == 1)) || stop "the broken design should fail with exit status 1, not $status"

step "5. What fixed point loses, and what the design costs"
show fasst report --entry $entry --image "$photograph" --vectors directed --out report.html

step "6. VVC's LFNST through the same flow, as whole blocks"
if [[ -n $checkout ]]; then
    show fasst import vvc "$checkout" --out vvc.json
    lfnst=vvc.json
else
    echo "These are seeded matrices in VVC's shapes, not the standard's. For its tables, set VVC_SOURCE to a codec's checkout."
    lfnst=vvc-seeded
fi
show fasst vectors --bank $lfnst --whole-blocks --set directions=inverse --out lfnst
OPT_FAST=-O0 show fasst simulate lfnst

step "The sound design passed and the broken one failed, as they should. The files are in $out:"
cat <<END
  photograph/   the vectors: input.hex, control.hex, expected.hex, flags.hex and manifest.json
  directed/     the same files, with blocks that are aimed at hardware faults
  design/       the RTL, its testbench, and simulate.sh, which needs no fasst
  broken/       the same, with the broken rotator
  passed/       the sound design's output, log and verdict
  failed/       the broken design's
  lfnst/        directed vectors for a VVC decoder's secondary transform
  report.html   the report, for a browser
Next, docs/check-your-rtl.md does this with your own module, kernel and word lengths,
and docs/standards.md with VVC's or AV2's tables.
END
