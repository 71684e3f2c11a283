#include "timing.h"

#include "mapping.h"
#include "support/base/embedded.h"

#include <stdlib.h>

extern const fasst_embedded fasst_synthesis_sources[];

const char *const fasst_timing_files[] = {"netlist.v", "constraints.sdc", "critical_path.txt", NULL};

static fasst_status add_netlist(fasst_job *job, const fasst_netlist *netlist, const char *top,
                                fasst_error *error) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return FASST_FAIL_MEMORY(error);
    fasst_status status = fasst_netlist_write(stream, netlist, top, error);
    if (fclose(stream) != 0)
        status = FASST_FAIL_MEMORY(error);
    if (status == FASST_OK)
        status = fasst_add_job_input(job, "netlist.v", text, size, error);
    free(text);
    return status;
}

/* The script tries its own periods, so the clock is no input of the job. */
static fasst_status add_constraints(fasst_job job, const fasst_cell_library *library, double clock_mhz,
                                    fasst_error *error) {
    char text[1024];
    snprintf(text, sizeof text,
             "# Written by fasst cost, in the library's units. The ports have the whole period.\n"
             "create_clock -name clk -period %.6g [get_ports clk]\n"
             "set data_inputs [lsearch -all -inline -not -exact [all_inputs] [get_ports clk]]\n"
             "set_input_delay 0 -clock clk $data_inputs\n"
             "set_driving_cell -lib_cell %s $data_inputs\n"
             "set_output_delay 0 -clock clk [all_outputs]\n"
             "set_load %.6g [all_outputs]\n",
             1e3 / clock_mhz / library->nanoseconds, library->role[FASST_BUFFER]->name,
             FASST_OUTPUT_LOADS * library->unit_load / library->picofarads);
    return fasst_add_job_input(&job, "constraints.sdc", text, strlen(text), error);
}

/* "u12/D" becomes the name of that register, and a port keeps its own. */
static void name_end(const fasst_netlist *netlist, const char *end, char name[FASST_END_ROOM]) {
    char *rest = NULL;
    const long index = *end == 'u' ? strtol(end + 1, &rest, 10) : -1;
    snprintf(name, FASST_END_ROOM, "%.*s", (int)strcspn(end, "\n"), end);
    if (index < 0 || index >= netlist->instance_count || *rest != '/')
        return;
    const fasst_instance *instance = &netlist->instances[index];
    const int output = instance->nets[instance->cell->inputs];
    if (output != FASST_NO_NET && netlist->nets[output].name)
        snprintf(name, FASST_END_ROOM, "%s", netlist->nets[output].name);
    else
        snprintf(name, FASST_END_ROOM, "u%ld, a %s of the %s", index,
                 instance->cell->kind == FASST_FLIP_FLOP ? "flip-flop" : "clock gate",
                 fasst_part_names[instance->part]);
}

static fasst_status read_report(fasst_job job, const char *report, const fasst_netlist *netlist,
                                fasst_critical_path *path, fasst_error *error) {
    const char *problem = strstr(report, "Error"), *period = strstr(report, "\nShortest period ");
    const char *from = strstr(report, "\nFrom "), *to = strstr(report, "\nTo ");
    if (problem || !period || !from || !to)
        return FASST_FAIL_IO(error, "OpenSTA could not time the netlist: %.*s",
                             (int)strcspn(problem ? problem : report, "\n"), problem ? problem : report);
    path->nanoseconds = strtod(period + strlen("\nShortest period "), NULL);
    name_end(netlist, from + strlen("\nFrom "), path->from);
    name_end(netlist, to + strlen("\nTo "), path->to);
    return fasst_add_job_input(&job, "critical_path.txt", report, strlen(report), error);
}

fasst_status fasst_time_netlist(const fasst_yosys *design, const fasst_netlist *netlist, double clock_mhz,
                                fasst_critical_path *path, fasst_error *error) {
    fasst_job job = {(const char *const[]){"sta", "-no_init", "-no_splash", "-exit", "timing.tcl", NULL},
                     (const char *const[]){"sta", "-version", NULL},
                     design->folder,
                     FASST_TOOL_LOG,
                     design->cache,
                     0};
    char script[4096], *report = NULL;
    snprintf(script, sizeof script, "read_liberty cells.lib\nread_verilog netlist.v\nlink_design %.256s\n%s",
             design->top, fasst_embedded_find(fasst_synthesis_sources, "shortest_period.tcl")->text);
    FASST_TRY(fasst_add_job_input(&job, "timing.tcl", script, strlen(script), error));
    FASST_TRY(fasst_add_library_input(&job, netlist->library, error));
    FASST_TRY(add_netlist(&job, netlist, design->top, error));
    FASST_TRY(add_constraints(job, netlist->library, clock_mhz, error));
    FASST_TRY(fasst_run_job(&job, &report, error));
    const fasst_status status = read_report(job, report, netlist, path, error);
    free(report);
    return status;
}
