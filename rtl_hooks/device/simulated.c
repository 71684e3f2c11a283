#include "simulated.h"

#include "model/core/arithmetic_settings.h"
#include "support/base/embedded.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdlib.h>

extern const fasst_embedded fasst_device_sources[];

typedef struct simulated {
    fasst_device device;
    fasst_simulation_request request;
    fasst_simulation *simulation;
    fasst_run_result *result;
    fasst_coprocess testbench;
} simulated;

static fasst_status start(fasst_device *device, const fasst_kernel_set *kernels, const fasst_config *settings,
                          fasst_error *error) {
    simulated *rtl = (simulated *)device;
    fasst_simulation_request *request = &rtl->request;
    request->kernels = kernels;
    request->set_directions = FASST_DECODER_ONLY;
    request->testbench = fasst_device_sources->text;
    FASST_TRY(fasst_arithmetic_copy(&request->settings, settings, error));
    FASST_TRY(fasst_simulation_open(request, rtl->simulation, error));
    if (!fasst_has_direction(&rtl->simulation->request.settings, FASST_INVERSE))
        return FASST_FAIL(error,
                          "a decoder needs the inverse, and this design has only the forward direction");
    device->gives_flags = rtl->simulation->has_flags;
    fasst_command_line command;
    FASST_TRY(fasst_run_command(rtl->simulation, &(fasst_run){.name = "device", .seed = 1}, rtl->result,
                                &command, error));
    const fasst_status status = command.lacks_memory
                                    ? FASST_FAIL_MEMORY(error)
                                    : fasst_start_coprocess((const char *const *)command.words,
                                                            rtl->result->log, &rtl->testbench, error);
    fasst_command_release(&command);
    return status;
}

/* The fault stays empty after a PASS. */
static fasst_status end_simulation(simulated *rtl, char fault[FASST_FAULT_ROOM], fasst_error *error) {
    if (rtl->testbench.id)
        FASST_TRY(fasst_run_verdict(rtl->result, fasst_end_coprocess(&rtl->testbench), error));
    const char *reason = rtl->result->verdict + strlen("FAIL "),
               *cause = strstr(reason, "the simulation reported");
    if (rtl->result->outcome != FASST_PASSED)
        snprintf(fault, FASST_FAULT_ROOM, "%.300s", cause ? cause : reason);
    return FASST_OK;
}

static bool parse_answer(const char *line, int size, fasst_device_answer *answer) {
    if (*line++ != '=')
        return false;
    for (int i = 0; i <= size; i++) {
        char *end = NULL;
        const long value = strtol(line, &end, 10);
        if (end == line)
            return false;
        if (i < size)
            answer->words[i] = (int32_t)value;
        else
            answer->overflow = value != 0;
        line = end;
    }
    return *line == '\n';
}

static fasst_status ask(fasst_device *device, int kernel, const int32_t *words, fasst_device_answer *answer,
                        fasst_error *error) {
    simulated *rtl = (simulated *)device;
    if (rtl->testbench.id) {
        const uint32_t mask = (1u << rtl->request.settings.data_bits) - 1;
        fprintf(rtl->testbench.requests, "%x", (unsigned)kernel);
        for (int i = 0; i < rtl->request.kernels->size; i++)
            fprintf(rtl->testbench.requests, " %" PRIx32, (uint32_t)words[i] & mask);
        fputc('\n', rtl->testbench.requests);
        fflush(rtl->testbench.requests);
        char line[16 * FASST_MAX_SIZE] = "";
        if (fgets(line, sizeof line, rtl->testbench.answers) &&
            parse_answer(line, rtl->request.kernels->size, answer))
            return FASST_OK;
    }
    return end_simulation(rtl, answer->fault, error);
}

static fasst_status finish(fasst_device *device, char fault[FASST_FAULT_ROOM], fasst_error *error) {
    simulated *rtl = (simulated *)device;
    /* If it has ended, a block already has the fault. */
    return rtl->testbench.id ? end_simulation(rtl, fault, error) : FASST_OK;
}

static void free_simulated(fasst_device *device) {
    simulated *rtl = (simulated *)device;
    if (rtl->testbench.id)
        fasst_end_coprocess(&rtl->testbench);
    free(rtl);
}

fasst_status fasst_device_in_simulator(const fasst_simulation_request *request, fasst_simulation *simulation,
                                       fasst_run_result *result, fasst_device **device, fasst_error *error) {
    simulated *rtl = malloc(sizeof *rtl);
    *device = (fasst_device *)rtl;
    if (!rtl)
        return FASST_FAIL_MEMORY(error);
    *rtl = (simulated){.device = {start, ask, finish, free_simulated, true},
                       .request = *request,
                       .simulation = simulation,
                       .result = result};
    return FASST_OK;
}
