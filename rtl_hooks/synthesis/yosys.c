#include "yosys.h"

#include <stdlib.h>
#include <string.h>

/* Without dffunmap, Yosys would not count the registers that have an enable. */
#define TO_NAND_GATES "dffunmap\nabc -g NAND\nopt_clean\n"

/* The passes of `synth` that matter to a ROM: they give nearly its count, in less than half its time. */
#define ROM_TO_MULTIPLEXERS                                                                                  \
    "proc\nmemory -nordff\ntechmap\nopt_expr -mux_bool -mux_undef -undriven\nopt_clean "                     \
    "-purge\nopt_merge\nopt_dff\n"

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
static void add_count(fasst_script *to, const char *top) {
    fasst_script_add(to, "delete t:$scopeinfo\nhierarchy -top %s\n", top);
    fasst_script_add(to, "tee -a report.txt log @@\ntee -a report.txt stat -tech cmos -top %s\n", top);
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

/* Deletes the instances of these modules. */
#define DELETE(modules) "select -set gone " modules "\ndelete @gone %%C\n"

fasst_status fasst_yosys_logic(const fasst_yosys *design, fasst_gates *gates, fasst_error *error) {
    fasst_script run = fasst_script_start(design, error);
    fasst_script_add_own(&run, "latch_as_multiplexer.v");
    fasst_script_read_design(&run, "", false);
    fasst_script_add(&run, "hierarchy -check -top %s\n", design->top);
    fasst_script_add(&run,
                     "setattr -mod -set keep_hierarchy 1 " FASST_ARITHMETIC_MODULES " " FASST_STORAGE_MODULES
                     "\nsynth -flatten -top %s\n" TO_NAND_GATES,
                     design->top);
    fasst_script_add(&run, "tee -o report.txt ltp -noff " FASST_ARITHMETIC_MODULES
                           "\ntechmap -map latch_as_multiplexer.v\ndelete t:*_rom\n");
    add_count(&run, design->top);
    fasst_script_add(&run, DELETE(FASST_ARITHMETIC_MODULES));
    add_count(&run, design->top);
    fasst_script_add(&run, DELETE(FASST_STORAGE_MODULES));
    add_count(&run, design->top);
    char *report = NULL;
    fasst_status status = fasst_script_run(&run, &report);
    if (status == FASST_OK)
        status = read_logic(report, gates, error);
    free(report);
    return status;
}

fasst_status fasst_yosys_rom(const fasst_yosys *design, const char *name, int64_t *transistors,
                             fasst_error *error) {
    char file[FASST_PATH_ROOM], *report = NULL;
    FASST_TRY(fasst_path_format(file, error, "rtl/%s.sv", name));
    fasst_script run = fasst_script_start(design, error);
    fasst_script_read_file(&run, file, "-defer");
    fasst_script_add(&run, "hierarchy -top %s\n" ROM_TO_MULTIPLEXERS TO_NAND_GATES "tee -o report.txt log\n",
                     name);
    add_count(&run, name);
    fasst_status status = fasst_script_run(&run, &report);
    if (status == FASST_OK)
        status = read_transistors(report, 0, transistors, error);
    free(report);
    return status;
}
