#include "yosys.h"

#include "support/files/output.h"
#include "support/files/path.h"
#include "support/files/text.h"
#include "tool.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

enum { MAX_FILE_BYTES = 1 << 30, SCRIPT_ROOM = 8192 };

/* Each of these modules is synthesised once, however many instances it has, and the rest is flattened
 * into them. */
#define ARITHMETIC_MODULES "*_lane *fixed_rotator*"
#define KEEP_HIERARCHY "setattr -mod -set keep_hierarchy 1 " ARITHMETIC_MODULES " *_station *_bank *_chain\n"
/* Without dffunmap, Yosys would not count the registers that have an enable. */
#define TO_NAND_GATES "dffunmap\nabc -g NAND\nopt_clean\n"

/* The passes of `synth` that matter to a ROM: they give nearly its count, in less than half its time. */
#define ROM_TO_MULTIPLEXERS                                                                                  \
    "proc\nmemory -nordff\ntechmap\nopt_expr -mux_bool -mux_undef -undriven\nopt_clean "                     \
    "-purge\nopt_merge\nopt_dff\n"

typedef struct script {
    char text[SCRIPT_ROOM];
    size_t length;
    uint64_t sources; /* a checksum of the files that it reads */
} script;

#define ADD(to, ...)                                                                                         \
    ((to)->length += (size_t)snprintf((to)->text + (to)->length, SCRIPT_ROOM - (to)->length, __VA_ARGS__))

/* A ROM that is only a black box has no part in the result but for its ports, which the packages fix. */
static fasst_status add_source(script *to, const char *folder, const char *name, bool is_black_box,
                               fasst_error *error) {
    if (to->length + strlen(name) > SCRIPT_ROOM / 2)
        return FASST_FAIL(error, "the design has too many files for one script");
    ADD(to, "read_verilog -sv %s %s\n", is_black_box ? "-lib" : "-defer", name);
    if (is_black_box)
        return FASST_OK;
    char path[FASST_PATH_ROOM];
    uint8_t *data = NULL;
    size_t size = 0;
    FASST_TRY(fasst_path_format(path, error, "%s/%s", folder, name));
    FASST_TRY(fasst_read_file(path, MAX_FILE_BYTES, &data, &size, error));
    to->sources = XXH64(data, size, to->sources);
    free(data);
    return FASST_OK;
}

static fasst_status add_design(script *to, const fasst_yosys *design, bool with_roms, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    fasst_text *list = NULL;
    fasst_line line;
    FASST_TRY(fasst_path_format(path, error, "%s/files.f", design->folder));
    FASST_TRY(fasst_text_open(path, &list, error));
    fasst_status status = FASST_OK;
    while (status == FASST_OK && (status = fasst_text_next(list, &line, error)) == FASST_OK && line.text)
        status = add_source(to, design->folder, line.text, !with_roms && strstr(line.text, "_rom.sv"), error);
    fasst_text_close(list);
    ADD(to, "hierarchy -check -top %s\n", design->top);
    return status;
}

/* A report depends on the script, its sources and the version of Yosys. */
static fasst_status find_in_cache(const fasst_yosys *design, const script *run, char cached[FASST_PATH_ROOM],
                                  fasst_error *error) {
    char *version = NULL;
    FASST_TRY(fasst_make_folders(design->cache, error));
    FASST_TRY(fasst_run_tool((const char *const[]){"yosys", "-V", NULL}, design->folder, &version, error));
    const uint64_t key = XXH64(version, strlen(version), XXH64(run->text, run->length, run->sources));
    free(version);
    return fasst_path_format(cached, error, "%s/yosys-%016" PRIx64 ".txt", design->cache, key);
}

/* Runs a script that writes report.txt, unless the cache has its report. The caller frees the report. */
static fasst_status run_script(const fasst_yosys *design, const script *run, char **report,
                               fasst_error *error) {
    char path[FASST_PATH_ROOM], cached[FASST_PATH_ROOM];
    size_t length = 0;
    if (design->cache) {
        FASST_TRY(find_in_cache(design, run, cached, error));
        if (access(cached, F_OK) == 0)
            return fasst_text_read(cached, MAX_FILE_BYTES, report, &length, error);
    }
    FASST_TRY(fasst_path_format(path, error, "%s/script.ys", design->folder));
    FASST_TRY(fasst_write_file(path, run->text, run->length, error));
    FASST_TRY(
        fasst_run_tool((const char *const[]){"yosys", "-q", "script.ys", NULL}, design->folder, NULL, error));
    FASST_TRY(fasst_path_format(path, error, "%s/report.txt", design->folder));
    FASST_TRY(fasst_text_read(path, MAX_FILE_BYTES, report, &length, error));
    return design->cache ? fasst_write_file(cached, *report, length, error) : FASST_OK;
}

/* A report has a section for each `log @@`. Each ends with the totals of the whole hierarchy. */
static const char *last_in_section(const char *report, int section, const char *label) {
    for (int i = 0; report && i <= section; i++)
        report = strstr(report + (i > 0), "@@");
    const char *end = report ? strstr(report + 1, "@@") : NULL, *found = NULL;
    while (report && (report = strstr(report + 1, label)) && (!end || report < end))
        found = report + strlen(label);
    return found;
}

static fasst_status read_transistors(const char *report, int section, int64_t *count, fasst_error *error) {
    const char *number = last_in_section(report, section, "Estimated number of transistors:");
    char *end = NULL;
    if (!number)
        return FASST_FAIL(error, "Yosys's report has no count of transistors");
    *count = strtoll(number, &end, 10);
    return *end == '+' ? FASST_FAIL(error, "Yosys left some cells out of its count of transistors")
                       : FASST_OK;
}

/* Newer versions of Yosys leave $scopeinfo cells, which have no transistor count, and their `stat` aborts
 * on modules that `delete` has left without an instance. */
static void add_count(script *to, const char *top, const char *options) {
    ADD(to, "delete t:$scopeinfo\nhierarchy -top %s\n", top);
    ADD(to, "tee -a report.txt log @@\ntee -a report.txt stat %s -top %s\n", options, top);
}

static fasst_status read_logic(const char *report, fasst_gates *gates, fasst_error *error) {
    int64_t all = 0, without_arithmetic = 0, control = 0;
    FASST_TRY(read_transistors(report, 0, &all, error));
    FASST_TRY(read_transistors(report, 1, &without_arithmetic, error));
    FASST_TRY(read_transistors(report, 2, &control, error));
    *gates = (fasst_gates){
        .arithmetic = all - without_arithmetic, .control = control, .storage = without_arithmetic - control};
    for (const char *at = report; (at = strstr(at, "(length=")); at++) {
        const int length = (int)strtol(at + strlen("(length="), NULL, 10);
        gates->longest_path = length > gates->longest_path ? length : gates->longest_path;
    }
    return FASST_OK;
}

fasst_status fasst_yosys_logic(const fasst_yosys *design, fasst_gates *gates, fasst_error *error) {
    script run = {0};
    FASST_TRY(add_design(&run, design, false, error));
    ADD(&run, KEEP_HIERARCHY "synth -flatten -top %s\n" TO_NAND_GATES, design->top);
    ADD(&run, "tee -o report.txt ltp -noff " ARITHMETIC_MODULES "\ndelete t:*_rom\n");
    add_count(&run, design->top, "-tech cmos");
    ADD(&run, "delete t:*_lane t:*fixed_rotator*\n");
    add_count(&run, design->top, "-tech cmos");
    ADD(&run, "delete t:*_station t:*_bank t:*_chain\n");
    add_count(&run, design->top, "-tech cmos");
    char *report = NULL;
    fasst_status status = run_script(design, &run, &report, error);
    if (status == FASST_OK)
        status = read_logic(report, gates, error);
    free(report);
    return status;
}

fasst_status fasst_yosys_rom(const fasst_yosys *design, const char *name, int64_t *transistors,
                             fasst_error *error) {
    script run = {0};
    char file[FASST_PATH_ROOM], *report = NULL;
    FASST_TRY(fasst_path_format(file, error, "rtl/%s.sv", name));
    FASST_TRY(add_source(&run, design->folder, file, false, error));
    ADD(&run, "hierarchy -top %s\n" ROM_TO_MULTIPLEXERS TO_NAND_GATES "tee -o report.txt log\n", name);
    add_count(&run, name, "-tech cmos");
    fasst_status status = run_script(design, &run, &report, error);
    if (status == FASST_OK)
        status = read_transistors(report, 0, transistors, error);
    free(report);
    return status;
}

/* Older versions of Yosys write a cell's type before its count, and newer ones after. */
static int64_t count_cells(const char *totals, const char *const *types) {
    int64_t count = 0;
    for (; *types; types++)
        for (const char *at = totals; (at = strstr(at, *types)); at++) {
            const char *line = at, *after = at + 1 + strcspn(at + 1, " \n");
            while (line > totals && line[-1] != '\n')
                line--;
            count += strtoll(*after == ' ' ? after : line, NULL, 10);
        }
    return count;
}

fasst_status fasst_yosys_fpga(const fasst_yosys *design, fasst_fpga_cells *cells, fasst_error *error) {
    script run = {0};
    char *report = NULL;
    FASST_TRY(add_design(&run, design, true, error));
    ADD(&run, KEEP_HIERARCHY "synth_xilinx -family xc7 -flatten -noiopad -noclkbuf -top %s\n", design->top);
    ADD(&run, "tee -o report.txt log\n");
    add_count(&run, design->top, "");
    fasst_status status = run_script(design, &run, &report, error);
    const char *totals = status == FASST_OK ? last_in_section(report, 0, " ===\n") : NULL;
    if (totals)
        *cells = (fasst_fpga_cells){
            .luts = count_cells(totals, (const char *const[]){" LUT", " INV", " SRL", NULL}),
            .flip_flops = count_cells(totals, (const char *const[]){" FD", NULL}),
            .dsps = count_cells(totals, (const char *const[]){" DSP", NULL}),
            .block_rams = count_cells(totals, (const char *const[]){" RAMB18", " RAMB36", " RAMB36", NULL})};
    else if (status == FASST_OK)
        status = FASST_FAIL(error, "Yosys's report has no count of cells");
    free(report);
    return status;
}
