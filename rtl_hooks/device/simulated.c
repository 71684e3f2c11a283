#include "simulated.h"

#include "model/core/arithmetic_settings.h"
#include "support/base/embedded.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdlib.h>

extern const fasst_embedded fasst_device_sources[];

enum { DEFAULT_TIME_LIMIT = 3600, TIMED_OUT = 124, KILLED = 137 };

typedef struct simulated {
    fasst_device device;
    fasst_simulation_request request;
    fasst_simulation *simulation;
    fasst_partner bench;
    char fault[FASST_FAULT_ROOM]; /* why the simulation has ended */
} simulated;

static fasst_status start(fasst_device *device, const fasst_kernel_set *kernels, const fasst_config *settings,
                          fasst_error *error) {
    simulated *rtl = (simulated *)device;
    fasst_simulation_request *request = &rtl->request;
    request->kernels = kernels;
    FASST_TRY(fasst_arithmetic_copy(&request->settings, settings, error));
    char program[FASST_PATH_ROOM], limit[24], timeout[40];
    FASST_TRY(fasst_simulation_build(request, "fasst_device_bench", fasst_device_sources->text,
                                     rtl->simulation, program, error));
    if (!request->time_limit)
        request->time_limit = DEFAULT_TIME_LIMIT;
    snprintf(limit, sizeof limit, "%" PRId64, request->time_limit);
    snprintf(timeout, sizeof timeout, "+timeout=%" PRId64, request->timeout);
    /* The bench's own timeout counts cycles; this one catches a loop in which no time passes. */
    const char *const arguments[] = {
        "timeout", "--foreground", "--kill-after=2", limit, program, request->timeout ? timeout : NULL, NULL};
    return fasst_start_partner(arguments, rtl->simulation->log, &rtl->bench, error);
}

/* Icarus goes on after $error, and exits with 0. */
static bool has_logged_error(const char *path) {
    FILE *log = fopen(path, "r");
    char line[256];
    bool found = false;
    while (log && !found && fgets(line, sizeof line, log))
        found = strncmp(line, "ERROR: ", 7) == 0;
    if (log)
        fclose(log);
    return found;
}

/* `line` is the bench's last, or empty. The fault stays empty only after an orderly end. */
static void end_simulation(simulated *rtl, const char *line) {
    const int status = fasst_end_partner(&rtl->bench);
    if (*line == '!')
        snprintf(rtl->fault, sizeof rtl->fault, "%.*s", (int)strcspn(line + 2, "\n"), line + 2);
    else if (status == TIMED_OUT || status == KILLED)
        snprintf(rtl->fault, sizeof rtl->fault, "timeout: the simulation was stopped after %" PRId64 " s",
                 rtl->request.time_limit);
    else if (*line != '.')
        snprintf(rtl->fault, sizeof rtl->fault, "the simulation ended before the bench did");
    else if (status != 0 || has_logged_error(rtl->simulation->log))
        snprintf(rtl->fault, sizeof rtl->fault, "the simulation reported an error");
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
    (void)error;
    simulated *rtl = (simulated *)device;
    if (rtl->bench.id) {
        const uint32_t mask = (1u << rtl->request.settings.data_bits) - 1;
        fprintf(rtl->bench.requests, "%x", (unsigned)kernel);
        for (int i = 0; i < rtl->request.kernels->size; i++)
            fprintf(rtl->bench.requests, " %" PRIx32, (uint32_t)words[i] & mask);
        fputc('\n', rtl->bench.requests);
        fflush(rtl->bench.requests);
        char line[16 * FASST_MAX_SIZE] = "";
        if (fgets(line, sizeof line, rtl->bench.answers) &&
            parse_answer(line, rtl->request.kernels->size, answer))
            return FASST_OK;
        end_simulation(rtl, *line == '!' ? line : "");
    }
    memcpy(answer->fault, rtl->fault, sizeof answer->fault);
    return FASST_OK;
}

static fasst_status finish(fasst_device *device, char fault[FASST_FAULT_ROOM], fasst_error *error) {
    (void)error;
    simulated *rtl = (simulated *)device;
    if (!rtl->bench.id)
        return FASST_OK; /* a block already has the fault */
    char line[FASST_FAULT_ROOM] = "";
    fclose(rtl->bench.requests);
    rtl->bench.requests = NULL;
    end_simulation(rtl, fgets(line, sizeof line, rtl->bench.answers) ? line : "");
    memcpy(fault, rtl->fault, FASST_FAULT_ROOM);
    return FASST_OK;
}

static void free_simulated(fasst_device *device) {
    simulated *rtl = (simulated *)device;
    if (rtl->bench.id)
        fasst_end_partner(&rtl->bench);
    free(rtl);
}

fasst_status fasst_device_in_simulator(const fasst_simulation_request *request, fasst_simulation *simulation,
                                       fasst_device **device, fasst_error *error) {
    simulated *rtl = malloc(sizeof *rtl);
    *device = (fasst_device *)rtl;
    if (!rtl)
        return FASST_FAIL_MEMORY(error);
    *rtl = (simulated){
        .device = {start, ask, finish, free_simulated, true}, .request = *request, .simulation = simulation};
    return FASST_OK;
}
