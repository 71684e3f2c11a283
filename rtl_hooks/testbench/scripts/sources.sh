# shellcheck shell=bash disable=SC2034,SC2154
# Finds the files to compile. File lists are read here, since each simulator reads them in its own way.

DEEPEST_LIST=32
dut_files=() files=() includes=() defines=() listed_options=() compiler_options=() library='' other_settings=''
declare -A is_listed=() library_of=()

add_file() {
    local path=$1 whole=$1
    [[ -f $path ]] || give_up "${place:+$place: }$path: no such file"
    [[ $path != *.vlt || $simulator == verilator ]] || return 0
    [[ $path == /* ]] || whole=$PWD/${path#./}
    [[ -z ${is_listed[$whole]-} ]] || return 0
    is_listed[$whole]=yes
    # With a relative path GHDL records the current folder, whatever its name.
    [[ $simulator != ghdl ]] || path=$whole
    plain path "$path"
    library_of[$path]=$library
    files+=("$path")
}

add_include() {
    local path
    plain path "$1"
    includes+=("$path")
}

# Sets `found` to a listed path: from the current folder or beside the list, whichever has it.
locate() {
    local folder
    for found in "$1" "${1//\\//}"; do
        for folder in "${folders[@]}"; do
            [[ $found != /* ]] || folder=''
            if [[ -e $folder$found ]]; then found=$folder$found && return; fi
        done
    done
    found=$1
}

# A list's lines without comments, whatever its encoding and line endings.
list_lines() {
    if [[ $(head -c 2 -- "$1" | od -An -tx1) =~ ff\ fe|fe\ ff ]]; then iconv -f UTF-16 -t UTF-8 <"$1"; else cat -- "$1"; fi |
        LC_ALL=C sed -z -E 's/^\xef\xbb\xbf//; s/\r\n?/\n/g; s,(^|[[:space:]])/\*([^*]|\*+[^*/])*\*+/,\1,g' |
        LC_ALL=C sed -E 's,(^|[[:space:]])(//|#|--[[:space:]]).*,,; s/^[[:space:]]+|[[:space:]]*\\?$//g'
}

# Adds to `words`, with $NAME, ${NAME} and $(NAME) from the environment.
add_expanded() {
    local rest=$1 text='' value
    while [[ $rest =~ ^([^\$]*)\$[{\(]?([A-Za-z_][A-Za-z0-9_]*)[}\)]?(.*) ]]; do
        value=$(printenv "${BASH_REMATCH[2]}") || give_up "$place: the variable ${BASH_REMATCH[2]} is not set"
        text+=${BASH_REMATCH[1]}$value rest=${BASH_REMATCH[3]}
    done
    words+=("$text$rest")
}

split_line() {
    local rest=$1
    while [[ $rest =~ ^[[:space:]]*(\"([^\"]*)\"|([^[:space:]]+))(.*) ]]; do
        rest=${BASH_REMATCH[4]}
        add_expanded "${BASH_REMATCH[2]}${BASH_REMATCH[3]}"
    done
}

add_plus_words() {
    local word parts
    IFS=+ read -ra parts <<<"${1#+*+}"
    for word in "${parts[@]}"; do
        if [[ $1 == +define+* ]]; then defines+=("$word"); else locate "$word" && add_include "$found"; fi
    done
}

add_words() {
    local found follows_option=''
    while (($#)); do
        [[ ! $1 =~ ^-([fFcvy]|work|makelib|incdir)$ ]] || { (($# > 1)) && locate "$2"; } || give_up "$place: $1 needs a value"
        case $1 in
        -[fFc]) add_list "$found" "$1" && shift ;;
        -v) add_file "$found" && shift ;;
        -y) plain found "$found" && listed_options+=(-y "$found") && shift ;;
        -incdir) add_include "$found" && shift ;;
        -work | -makelib) library=${2##*/} && shift ;;
        --work=*) library=${1#*=} ;;
        -endlib) library='' ;;
        -I?*) locate "${1:2}" && add_include "$found" ;;
        -D?*) defines+=("${1:2}") ;;
        +incdir+* | +define+*) add_plus_words "$1" ;;
        -sv | -sverilog) ;;
        [-+]*) listed_options+=("$1") && follows_option=yes && shift && continue ;;
        *)
            locate "$1"
            if [[ -n $follows_option && ! -f $found && $1 != *.*v* ]]; then listed_options+=("$1"); else add_file "$found"; fi
            ;;
        esac
        follows_option=''
        shift
    done
}

# add_list LIST -f|-F
add_list() {
    [[ -f $1 ]] || give_up "${place:+$place: }$1: no such file list"
    local depth=$((${depth:-0} + 1)) place=$1 library=$library line words=() found folders=('' "$(dirname -- "$1")/")
    ((depth <= DEEPEST_LIST)) || give_up "$1: file lists are nested more than $DEEPEST_LIST deep; does one name itself?"
    [[ $2 != -F ]] || folders=("${folders[1]}" '')
    while IFS= read -r line || [[ -n $line ]]; do
        locate "$line"
        if [[ -f $found ]]; then words+=("$line"); elif [[ -n $line ]]; then split_line "$line"; fi
    done < <(list_lines "$1")
    add_words "${words[@]}"
}

add_folder() {
    [[ -f $1/$2 ]] || give_up "$1/$2 is missing: the folder was not written for this kind of run"
    add_list "$1/$2" -F
}

# Notes the first setting of the arithmetic in which a design folder differs from this one.
compare_settings() {
    local pattern='s/^ *"(rotator|[a-z]+_bits|cordic_iterations|rounding|overflow)": "?([^",]*).*/\1=\2/p' difference
    [[ -z $only && -f $1/settings.json ]] || return 0
    difference=$(sed -n -E "$pattern" "$1/settings.json" | grep -v -x -F "$(sed -n -E "$pattern" "$here/settings.json")") || return 0
    other_settings="$1 was made for ${difference%%$'\n'*}, and this testbench was not"
    echo "Note: $other_settings."
}

add_simulator_option() {
    local folders=('') found
    case $1 in
    +incdir+* | +define+*) add_plus_words "$1" ;;
    +libext+* | +libdir+* | +timescale+* | +*ext+*) listed_options+=("$1") ;;
    +*) plusargs+=("$1") ;;
    *) compiler_options+=("$1") ;;
    esac
}

gather_dut() {
    local word
    set -- "${given[@]}"
    while (($#)); do
        case $1 in
        -I) add_include "$2" ;;
        -D) defines+=("$2") ;;
        -[fF]) add_list "$2" "$1" ;;
        *) if [[ -d $2 ]]; then
            add_folder "$2" design.f
            compare_settings "$2"
        elif [[ $2 == *.[fF] ]]; then add_list "$2" -f; else add_file "$2"; fi ;;
        esac
        shift 2
    done
    for word in "${simulator_options[@]}"; do add_simulator_option "$word"; done
    subject=$top
    if [[ ! " ${given[*]}" =~ \ (file|-f|-F)\  ]]; then
        add_folder "$here" design.f
        subject="this folder's own design"
    fi
    dut_files=("${files[@]}")
    ((${#dut_files[@]})) || give_up "the file lists name no file"
}

check_languages() {
    local file
    for file in "${dut_files[@]}"; do
        if [[ ${file,,} =~ \.vhdl?$ ]]; then
            [[ $simulator == ghdl ]] || give_up "$file is VHDL, which $simulator does not read; GHDL does, without Verilog"
        elif [[ ${file,,} =~ \.s?v$ && $simulator == ghdl ]]; then
            give_up "$file is Verilog, which GHDL does not read"
        fi
    done
    [[ $simulator != ghdl || -z ${defines[*]}${includes[*]} ]] || give_up "VHDL has no macros or include folders"
}

# The testbench comes first, so that a DUT may take its widths from fasst_ports_pkg.
gather_testbench() {
    local file needs
    check_languages
    files=()
    if [[ $simulator == ghdl ]]; then add_folder "$here" vhdl.f; else add_folder "$here" bench.f; fi
    [[ -z $dpi ]] || { add_folder "$here" dpi.f && testbench=fasst_dpi_bench; }
    files+=("${dut_files[@]}")
    instance=$top
    if [[ -n $wrapper ]]; then
        add_file "$wrapper"
        instance=fasst_wrapper
        read -ra needs < <(sed -n -E 's/\r//; s,^(//|--) Plusargs:,,p' "$wrapper") || true
        plusargs+=("${needs[@]}")
    fi
    [[ -z $own_testbench ]] || { add_file "$own_testbench" && testbench=$(basename "$own_testbench" .sv); }
}
