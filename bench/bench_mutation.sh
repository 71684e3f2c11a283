#!/usr/bin/env bash
# Yosys makes mutants of the reference RTL, and the bench runs the directed vectors through each. ABC tries
# to prove each survivor equal to the original; mutation/explained.tsv accounts for those that remain.
# DESIGNS names the designs to run, and WORK a folder to keep the files in.
set -euo pipefail

fasst=${FASST:-$PWD/build/fasst}
sources=$PWD/bench/mutation
work=${WORK:-$(mktemp -d)}
[[ -n ${WORK-} ]] || trap 'rm -rf "$work"' EXIT
ulimit -c 0

# Mutants in each of the design's four parts, its size, its kernels' lengths, and its settings.
declare -A designs=(
    [table]="25 48 128,40 guard_bits=2"
    [cordic]="20 14 24,16,9 rotator=cordic guard_bits=1 rounding=half-even overflow=wrap rotators=1"
    [lifting]="20 14 24,16,9 rotator=lifting guard_bits=0 rounding=half-away rotators=2 blocks_in_flight=1"
    [unrolled]="10 5 4 architecture=unrolled guard_bits=0 rounding=toward-zero"
    [in-place]="20 14 24,16,9 architecture=in-place guard_bits=0 rotators=1 samples_per_beat=2"
)

# Trained kernels keep to small angles, which would leave the quarter turns unused.
write_bank() {
    awk -v size="$1" -v lengths="$2" '
        function draw(limit) { state = state * 48271 % 2147483647; return state % limit }
        BEGIN {
            state = 1
            printf "{\"format\": \"fasst-bank\", \"version\": 1, \"size\": %d, \"entries\": [", size
            for (k = 1; k <= split(lengths, length_of, ","); k++) {
                printf "%s{\"rotations\": [", (k > 1 ? ", " : "")
                for (i = 0; i < length_of[k]; i++) {
                    m = draw(size); n = (m + 1 + draw(size - 1)) % size
                    printf "%s[%d, %d, %de-3]", (i ? ", " : ""), m, n, draw(6283)
                }
                for (i = 0; i < size; i++) { j = draw(i + 1); order[i] = order[j]; order[j] = i }
                printf "], \"order\": ["
                for (i = 0; i < size; i++) printf "%s%d", (i ? ", " : ""), order[i]
                printf "]}"
            }
            print "]}"
        }' >bank.json
}

# Most bits are in the register files, so equal shares go to the rotators, the banks, the other wide cells,
# and the narrow ones that make up the control.
write_netlist() {
    local share=$1 rotators='c:*rotator.* c:*engine.*lane.* %u'
    local banks='c:*write_ports.* c:*read.* %u c:*served.* %u c:*g_cells.* %u'
    local others="c:* $rotators %d $banks %d" narrow='r:WIDTH<=6 r:Y_WIDTH<=6 %u'
    (cd design && yosys -q -p "read_verilog -sv $(xargs <design.f); prep -flatten -top fasst_cascade; opt -full
        rename fasst_cascade fasst_mutants; rename -wire t:*dff*
        mutate -list $share -seed 1 -ctrl mutant 8 1 -o ../rotators.ys $rotators
        mutate -list $share -seed 2 -ctrl mutant 8 $((share + 1)) -o ../banks.ys $banks
        mutate -list $share -seed 3 -ctrl mutant 8 $((2 * share + 1)) -o ../wide.ys $others $narrow %d
        mutate -list $share -seed 4 -ctrl mutant 8 $((3 * share + 1)) -o ../control.ys $others $narrow %i
        script ../rotators.ys; script ../banks.ys; script ../wide.ys; script ../control.ys
        splitnets -driver; opt_clean -purge; write_verilog -noattr ../mutants.v
        memory_map; opt_expr; opt_clean -purge; dffunmap; techmap; setundef -zero -undriven -init; aigmap
        write_aiger -map ../mutants.map ../mutants.aig")
    yosys-abc -c 'read mutants.aig; strash; write_blif mutants.blif' >/dev/null
    # Verilator would assert this, and catch mutants that are the bench's to catch.
    sed -i 's|// synopsys parallel_case||' mutants.v
}

# blif_of MUTANT ties the netlist's choice off.
blif_of() {
    awk -v mutant="$1" '
        NR == FNR { if ($1 == "input" && $4 == "mutant") value[$2] = int(mutant / 2 ^ $3) % 2; next }
        /^\./ { is_input_list = /^\.inputs/ }
        is_input_list {
            for (i = 1; i <= NF; i++)
                if ($i ~ /^pi/ && (input = substr($i, 3) + 0) in value) {
                    ties = ties ".names " $i "\n" (value[input] ? "1\n" : "")
                    $i = ""
                }
        }
        /^\.end/ { printf "%s", ties }
        { print }' mutants.map mutants.blif >"$1.blif"
}

# Compares every output and every register's next value with the original's, for all inputs and states.
abc_says() {
    blif_of "$1"
    yosys-abc -c "cec -T 20 0.blif $1.blif" >"$1.abc"
    rm "$1.blif"
    grep -q "^Networks are $2" "$1.abc"
}

# ABC knows nothing of clocks, and would call any change to one harmless.
is_proved_equal() {
    [[ $2 != *'CLK -portbit'* ]] && abc_says "$1" equivalent
}

# "mode port[bit] cell" from a line of a .ys file, without the numbers that change from run to run.
describe() {
    sed -E 's/.* -mode (\w+) .* -cell (\S+) -port (\w+) -portbit ([0-9]+).*/\1 \3[\4] \2/; s/[$]flatten|\\|rtl\///g; s/[$][0-9]+$//' <<<"$1"
}

verdict_of() {
    rm -f verdict.txt
    build/simulation +vectors=set +fail_fast +no_fatal +verilator+rand+reset+2 +verilator+seed+2 "+mutant=$1" >/dev/null
    cat verdict.txt
}

# Prints a line for each mutant: design, number, outcome, description, verdict.
try_mutants() {
    local name=$1 line number original verdict outcome
    original=$(verdict_of 0)
    echo "$name, unchanged: $original" >&2
    [[ $original == PASS* ]]
    blif_of 0
    while read -r line; do
        read -r _ _ _ _ number _ <<<"$line"
        verdict=$(verdict_of "$number")
        case $verdict in
        FAIL*differ*) outcome=wrong-output ;;
        FAIL*) outcome=protocol ;;
        PASS*) if is_proved_equal "$number" "$line"; then outcome=proved; else outcome=survived; fi ;;
        *) echo "$name $number: $verdict" >&2 && exit 2 ;;
        esac
        printf '%s\t%s\t%s\t%s\t%s\n' "$name" "$number" "$outcome" "$(describe "$line")" "$verdict"
    done < <(cat rotators.ys banks.ys wide.ys control.ys)
}

run_design() {
    local name=$1 words settings
    read -ra words <<<"${designs[$name]}"
    settings=("${words[@]:3}")
    mkdir -p "$work/$name" && cd "$work/$name" && cp "$sources"/*.sv .
    write_bank "${words[1]}" "${words[2]}"
    "$fasst" rtl --bank bank.json "${settings[@]/#/--set=}" --count 1 --out design >/dev/null
    "$fasst" vectors --bank bank.json --config design/settings.json --threads 1 --out set >vectors.log
    write_netlist "${words[0]}"
    design/simulate.sh --work build --top chosen_mutant chosen_mutant.sv mutants.v >build.log 2>&1 || { cat build.log >&2 && exit 2; }
    try_mutants "$name" >results.tsv
    # The proofs could be vacuous, so ABC has to tell a mutant that failed from the original.
    abc_says "$(awk '/wrong-output/ && !/CLK/ { print $2; exit }' results.tsv)" 'NOT EQUIVALENT' ||
        { echo "$name: ABC sees no difference in a mutant that fails" >&2 && exit 2; }
}

results=()
for name in ${DESIGNS:-table cordic lifting unrolled in-place}; do
    (run_design "$name")
    results+=("$work/$name/results.tsv")
done
awk -F '\t' -f "$sources/report.awk" "$sources/explained.tsv" "${results[@]}"
