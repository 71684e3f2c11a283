#!/usr/bin/env bash
# Compiles the testbench with a DUT, runs a vector set through it, and exits with the verdict.
# shellcheck source-path=SCRIPTDIR
set -euo pipefail

usage() {
    cat <<'END'
Usage: simulate.sh [OPTION...] [FILE...]
FILEs, file lists and folders with a design.f give your DUT, in the order to compile them. Without them the
design in this folder is tested.

  --simulator NAME  verilator, icarus or ghdl (default: verilator; ghdl in a VHDL folder)
  --top MODULE      your top module or entity (default: fasst_cascade)
  --wrapper FILE    from `fasst simulate --wrapper`, if the DUT has other ports than the testbench
  -f LIST, -F LIST  a file list; with -F its paths are looked for beside it first
  -I DIR, -D NAME   an include folder; a macro, or NAME=VALUE
  --simulator-option=WORD  passed to the simulator
  --vectors DIR     the vector set (default: the one in this folder)
  --results DIR     for verdict.txt, output.hex and output_flags.hex (default: results in this folder)
  --seed N          of the stalls (default: 1)
  --no-stalls       run at full rate, with only the first reset
  --without-flags   do not check out_overflow
  --timeout CYCLES  fail after this many cycles without a beat
  --time-limit S    fail after this many seconds of simulation (default: 3600)
  --waves           write waves.vcd with the results
  --dpi LIBRARY     run the DPI scoreboard instead, with this libfasst_dpi.so
  --work DIR        build here, and reuse the build while no source or option changes
  --keep DIR        the same, but run a copy, so that runs at the same time may share DIR
  --testbench FILE  use the module in FILE as the testbench
  --only STEP       sources: list the DUT's files; ports: list its ports; build, or run, in --work
  --build-for FILE  --keep DIR        the same, but run a copy, so that runs at the same time may share DIR
  --testbench FILE --only build, and leave the program as run in --work
  +PLUSARG          passed to the simulation

For Verilator, OPT_FAST=-O0 compiles sooner and runs slower, and FASST_CACHE=DIR keeps its compiled runtime.
Exit status: 0 PASS, 1 FAIL, 2 no verdict.
END
}

give_up() {
    echo "ERROR $*" | with_real_names >&2
    exit 2
}

here=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd)
simulator=verilator top=fasst_cascade wrapper='' vectors=$here/vectors results=$here/results only=''
seed=1 timeout='' time_limit=3600 waves='' dpi='' work='' keep='' own_testbench='' testbench=fasst_bench mistake=''
given=() simulator_options=() plusargs=() simulation=()
[[ ! -f $here/vhdl.f ]] || simulator=ghdl

source "$here/scripts/paths.sh"
source "$here/scripts/sources.sh"
source "$here/scripts/build.sh"
source "$here/scripts/verilator.sh"
source "$here/scripts/icarus.sh"
source "$here/scripts/ghdl.sh"
source "$here/scripts/verdict.sh"

read_arguments() {
    while (($#)); do
        case $1 in
        -h | --help) usage && exit 0 ;;
        --no-stalls) plusargs+=(+no_stalls) ;;
        --without-flags) plusargs+=(+without_flags) ;;
        --waves) waves=yes && plusargs+=(+waves) ;;
        +incdir+* | +define+*) simulator_options+=("$1") ;;
        +*) plusargs+=("$1") ;;
        -[ID]?*) read_option "${1:0:2}" "${1:2}" ;;
        --*=*) read_option "${1%%=*}" "${1#*=}" ;;
        -*) read_option "$@" && { (($# == 1)) || shift; } ;;
        *) given+=(file "$1") ;;
        esac
        shift
    done
}

# A mistake is reported only once --results is known, and has been cleared.
read_option() {
    case $1 in
    --simulator) simulator=${2-} ;;
    --simulator-option) simulator_options+=("${2-}") ;;
    --top) top=${2-} ;;
    --wrapper) wrapper=${2-} ;;
    --vectors) vectors=${2-} ;;
    --results) results=${2:-$results} ;;
    --seed) seed=${2-} ;;
    --timeout) timeout=${2-} ;;
    --time-limit) time_limit=${2-} ;;
    --dpi) dpi=${2-} ;;
    --work) work=${2-} ;;
    --keep) keep=${2-} ;;
    --testbench) own_testbench=${2-} ;;
    --only) only=${2-} ;;
    --build-for) own_testbench=${2-} only=build ;;
    -[fFID]) given+=("$1" "${2-}") ;;
    *) : "${mistake:=unknown option $1; see --help}" ;;
    esac
    [[ -n ${2-} ]] || : "${mistake:=$1 needs a value}"
}

check_arguments() {
    [[ -z $mistake ]] || give_up "$mistake"
    [[ $simulator =~ ^(verilator|icarus|ghdl)$ ]] || give_up "unknown simulator $simulator; see --help"
    [[ $only =~ ^(sources|ports|build|run)?$ ]] || give_up "unknown step $only; see --help"
    [[ $top =~ ^[A-Za-z_][A-Za-z0-9_]*$ ]] || give_up "--top $top is not a module's name"
    [[ $seed,$time_limit,${timeout:-1} =~ ^(0|[1-9][0-9]{0,8})(,[1-9][0-9]{0,8}){2}$ ]] ||
        give_up "--seed, --timeout and --time-limit take whole numbers of up to nine digits"
    [[ -z $dpi || $simulator == verilator ]] || give_up "--dpi needs Verilator"
    [[ -z $dpi || -f $dpi ]] || give_up "$dpi: no such library"
    [[ -z $own_testbench || $simulator != ghdl ]] || give_up "another testbench needs Verilator or Icarus"
    [[ ! $only =~ build|run || -n $work ]] || give_up "to only $only, give --work"
    [[ $only == sources ]] || command -v "${simulator/icarus/iverilog}" >/dev/null ||
        give_up "${simulator/icarus/iverilog} is not installed"
}

read_arguments "$@"
# Nothing of an earlier run may pass for this one's.
rm -f -- "$results"/{verdict.txt,output.hex,output_flags.hex,activity.txt,waves.vcd} || give_up "cannot clear $results"
check_arguments
make_folders
gather_dut
if [[ $only == sources ]]; then
    printf '%s\n' "${includes[@]/#/-I}" "${defines[@]/#/-D}" "${dut_files[@]}" | with_real_names
    exit
fi
gather_testbench
if [[ $only == ports ]]; then build_once ports && cat "$work/ports.txt" && exit; fi
[[ $only == run ]] || build_once simulation
plain vectors "$vectors"
plain results "$results"
"command_$simulator"
if [[ $only == build ]]; then write_runner; else run_to_verdict; fi
