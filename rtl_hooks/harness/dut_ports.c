#include "dut_ports.h"

#include "rtl_hooks/ports/wrapper.h"
#include "support/files/output.h"
#include "vectors/ports.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static fasst_status list_ports(fasst_simulation *simulation, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    fasst_command_line command;
    FASST_TRY(fasst_path_format(path, error, "%s/work/ports.txt", simulation->scratch));
    fasst_script_command(&command, &simulation->request, simulation->scratch, "ports");
    FASST_TRY(fasst_run_script(&command, simulation->log, NULL, error));
    unlink(simulation->log);
    return fasst_read_ports(path, simulation->binding, error);
}

static fasst_status read_map(const fasst_simulation_request *request, fasst_binding *binding,
                             fasst_error *error) {
    if (request->port_map)
        FASST_TRY(fasst_read_port_map(request->port_map, binding, error));
    for (int i = 0; i < request->port_lines.count; i++)
        FASST_TRY_AT(fasst_read_port_line(request->port_lines.items[i], binding, error), error, "--port");
    if (binding->directions == FASST_TWO_WAY)
        binding->directions = request->settings.directions;
    return FASST_OK;
}

static fasst_status bind_for(fasst_simulation_request *request, int directions, fasst_binding *binding,
                             fasst_error *error) {
    request->settings.directions = directions;
    const fasst_ports ports = fasst_ports_of(request->kernels, &request->settings, request->whole_blocks);
    const fasst_port_needs needs = {.in_bits = ports.input_bits,
                                    .out_bits = ports.output_bits,
                                    .kernels =
                                        ports.whole_blocks ? 1 << ports.kernel_bits : request->kernels->count,
                                    .kernel_bits = ports.kernel_bits,
                                    .lanes = request->is_beat_chosen ? request->settings.samples_per_beat : 0,
                                    .has_both_directions = request->set_directions == FASST_TWO_WAY};
    FASST_TRY(fasst_bind_ports(binding, &needs, error));
    request->settings.samples_per_beat = binding->needs.lanes;
    return FASST_OK;
}

/* On a set of one direction, the DUT's outputs may have that direction's width, or the wider one of both. */
static fasst_status bind_either_width(fasst_simulation_request *request, fasst_binding *binding,
                                      fasst_error *error) {
    if (binding->directions != FASST_TWO_WAY || request->set_directions == FASST_TWO_WAY)
        return bind_for(request, binding->directions, binding, error);
    fasst_binding *trial = malloc(sizeof *trial);
    if (!trial)
        return FASST_FAIL_MEMORY(error);
    *trial = *binding;
    const bool is_narrow =
        bind_for(request, request->set_directions, trial, NULL) == FASST_OK &&
        (!fasst_has_role(trial, FASST_IN_INVERSE) || trial->out_lane_bits == trial->needs.out_bits);
    free(trial);
    return bind_for(request, is_narrow ? request->set_directions : FASST_TWO_WAY, binding, error);
}

static fasst_status save_wrapper(const fasst_simulation *simulation, const char *path, fasst_error *error) {
    fasst_output output = {0};
    FASST_TRY(fasst_output_open(&output, path, error));
    fasst_write_wrapper(output.stream, simulation->binding, fasst_dut_name(&simulation->request));
    return fasst_output_commit(&output, error);
}

/* Whoever takes the option for an input must not lose their own wrapper. */
static fasst_status check_replaceable(const char *path, fasst_error *error) {
    struct stat about;
    char start[32] = "";
    FILE *old = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "re") : NULL;
    if (!old)
        return FASST_OK;
    const bool is_users = fgets(start, sizeof start, old) && !strstr(start, "Written by fasst:");
    fclose(old);
    return is_users ? FASST_FAIL(error, "%s was not written by fasst, and the wrapper would replace it", path)
                    : FASST_OK;
}

fasst_status fasst_bind_dut(fasst_simulation *simulation, fasst_error *error) {
    fasst_simulation_request *request = &simulation->request;
    fasst_binding *binding = simulation->binding = calloc(1, sizeof *binding);
    if (!binding)
        return FASST_FAIL_MEMORY(error);
    binding->is_vhdl = request->simulator == FASST_GHDL;
    if (request->wrapper_copy)
        FASST_TRY(check_replaceable(request->wrapper_copy, error));
    FASST_TRY(list_ports(simulation, error));
    /* An entity with unconstrained ports cannot run alone, but may have the testbench's. */
    if (binding->is_vhdl && binding->port_count == 0 && !fasst_has_port_options(request))
        return FASST_OK;
    FASST_TRY(read_map(request, binding, error));
    FASST_TRY_AT(bind_either_width(request, binding, error), error, "%s", fasst_dut_name(request));
    simulation->has_flags &= fasst_has_role(binding, FASST_OUT_OVERFLOW);
    if (request->wrapper_copy)
        FASST_TRY(save_wrapper(simulation, request->wrapper_copy, error));
    if (fasst_binding_is_direct(binding))
        return FASST_OK;
    FASST_TRY(fasst_path_format(simulation->wrapper, error, "%s/fasst_wrapper.%s", simulation->scratch,
                                binding->is_vhdl ? "vhd" : "sv"));
    return save_wrapper(simulation, simulation->wrapper, error);
}
