#include "fpga.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Twice the bits of the device's block RAMs and look-up tables together. */
enum { HOPELESS_ROM_BITS = 2 * (32 * 4096 + 7680 * 16) };

static const char *after_last(const char *text, const char *label) {
    const char *found = NULL;
    for (; (text = strstr(text, label)); text++)
        found = text + strlen(label);
    return found;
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
    fasst_script run = fasst_script_start(design, error);
    char *report = NULL;
    fasst_script_read_design(&run, "-DFASST_PLAIN_MULTIPLIERS", true);
    fasst_script_add(&run, "hierarchy -check -top %s\n", design->top);
    fasst_script_add(&run,
                     "setattr -mod -set keep_hierarchy 1 *_lane " FASST_STORAGE_MODULES " *fixed_rotator*\n");
    fasst_script_add(&run, "synth_xilinx -family xc7 -flatten -noiopad -noclkbuf -top %s\n", design->top);
    fasst_script_add(&run, "tee -o report.txt stat -top %s\n", design->top);
    fasst_status status = fasst_script_run(&run, &report);
    const char *totals = status == FASST_OK ? after_last(report, " ===\n") : NULL;
    if (totals)
        *cells = (fasst_fpga_cells){
            .luts = count_cells(totals, (const char *const[]){" LUT", " INV", " SRL", NULL}) +
                    4 * count_cells(totals, (const char *const[]){" RAM32M", " RAM64M", NULL}) +
                    2 * count_cells(totals, (const char *const[]){" RAM32X1D", " RAM64X1D", NULL}),
            .flip_flops = count_cells(totals, (const char *const[]){" FD", " LD", NULL}),
            .dsps = count_cells(totals, (const char *const[]){" DSP", NULL}),
            .block_rams = count_cells(totals, (const char *const[]){" RAMB18", " RAMB36", " RAMB36", NULL})};
    else if (status == FASST_OK)
        status = FASST_FAIL(error, "Yosys's report has no count of cells");
    free(report);
    return status;
}

/* Reads lines such as "ICESTORM_LC:  4194/ 7680    54%". The package has fewer pins than the die. */
static fasst_status read_utilisation(const char *log, fasst_placement *placement, fasst_error *error) {
    static const struct {
        const char *label, *name;
        long most;
    } resources[] = {
        {"SB_IO:", "pins", 206}, {"ICESTORM_RAM:", "block RAMs", 32}, {"ICESTORM_LC:", "logic cells", 7680}};
    placement->fits = true;
    for (size_t i = 0; i < sizeof resources / sizeof *resources; i++) {
        const char *count = strstr(log, resources[i].label);
        if (!count)
            return FASST_FAIL(error, "nextpnr's report has no count of %s", resources[i].name);
        placement->logic_cells = (int)strtol(count + strlen(resources[i].label), NULL, 10);
        if (placement->logic_cells <= resources[i].most)
            continue;
        placement->fits = false;
        snprintf(placement->shortage, sizeof placement->shortage, "it needs %d %s of %ld",
                 placement->logic_cells, resources[i].name, resources[i].most);
    }
    return FASST_OK;
}

static fasst_status run_nextpnr(const fasst_yosys *design, const char *netlist, const char *option,
                                char **log, fasst_error *error) {
    const char *const arguments[] = {"nextpnr-ice40", "--hx8k",     "--package", "ct256", "--seed", "1",
                                     "--json",        "ice40.json", option,      NULL};
    fasst_job job = {arguments,      (const char *const[]){"nextpnr-ice40", "--version", NULL},
                     design->folder, FASST_TOOL_LOG,
                     design->cache,  strlen(option)};
    FASST_TRY(fasst_add_job_input(&job, "ice40.json", netlist, strlen(netlist), error));
    return fasst_run_job(&job, log, error);
}

static fasst_status place(const fasst_yosys *design, const char *netlist, fasst_placement *placement,
                          char **log, fasst_error *error) {
    FASST_TRY(run_nextpnr(design, netlist, "--pack-only", log, error));
    FASST_TRY(read_utilisation(*log, placement, error));
    if (!placement->fits)
        return FASST_OK;
    free(*log);
    *log = NULL;
    if (run_nextpnr(design, netlist, "--timing-allow-fail", log, error) != FASST_OK) {
        placement->fits = false;
        snprintf(placement->shortage, sizeof placement->shortage,
                 "its %d logic cells cannot be placed and routed", placement->logic_cells);
        return strstr(error->message, "ERROR") ? FASST_OK : FASST_IO;
    }
    const char *clock = after_last(*log, "Max frequency for clock"),
               *rate = clock ? strstr(clock, "': ") : NULL;
    placement->mhz = rate ? strtod(rate + strlen("': "), NULL) : 0;
    return placement->mhz > 0 ? FASST_OK : FASST_FAIL(error, "nextpnr's report has no clock rate");
}

fasst_status fasst_place_on_ice40(const fasst_yosys *design, int64_t rom_bits, fasst_placement *placement,
                                  fasst_error *error) {
    *placement = (fasst_placement){0};
    if (rom_bits > HOPELESS_ROM_BITS) {
        snprintf(placement->shortage, sizeof placement->shortage, "its ROMs have %" PRId64 " kbit",
                 rom_bits >> 10);
        return FASST_OK;
    }
    fasst_script run = fasst_script_start(design, error);
    char *netlist = NULL, *log = NULL;
    fasst_script_read_design(&run, "", true);
    fasst_script_add(&run, "hierarchy -check -top %s\nproc\nselect -assert-none t:$dlatch\n", design->top);
    fasst_script_add(&run, "synth_ice40 -top %s -json report.txt\n", design->top);
    fasst_status status = fasst_script_run(&run, &netlist);
    if (status == FASST_OK) {
        status = place(design, netlist, placement, &log, error);
    } else if (strstr(error->message, "selection is not empty") || strstr(error->message, "$dlatch")) {
        snprintf(placement->shortage, sizeof placement->shortage, "it has latches, and the device has none");
        status = FASST_OK;
    }
    free(netlist);
    free(log);
    return status;
}
