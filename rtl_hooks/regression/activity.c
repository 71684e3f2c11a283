#include "activity.h"

#include "support/files/text.h"
#include "vectors/set_reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct set_walk {
    fasst_port_coverage *coverage;
    fasst_ports ports;
    int lanes;
    uint16_t before;
} set_walk;

static void reach_beats(int *most, int samples, int lanes) {
    const int beats = (samples + lanes - 1) / lanes;
    *most = beats > *most ? beats : *most;
}

static fasst_status cover_blocks(void *user, const fasst_blocks *blocks, fasst_error *error) {
    (void)error;
    set_walk *walk = user;
    fasst_port_coverage *coverage = walk->coverage;
    for (size_t i = 0; i < blocks->count; i++) {
        const uint16_t control = blocks->control[i];
        const bool is_same_kernel = fasst_control_kernel(control) == fasst_control_kernel(walk->before);
        if (coverage->blocks++ > 0) {
            coverage->kernel_changes += !is_same_kernel;
            coverage->kernel_repeats += is_same_kernel;
            coverage->direction_changes +=
                fasst_control_direction(control) != fasst_control_direction(walk->before);
        }
        coverage->blocks_of[fasst_control_kernel(control)][fasst_control_direction(control)]++;
        coverage->overflow_blocks += blocks->overflow[i];
        reach_beats(&coverage->in_beats, fasst_ports_inputs(&walk->ports, control), walk->lanes);
        reach_beats(&coverage->out_beats, fasst_ports_outputs(&walk->ports, control), walk->lanes);
        walk->before = control;
    }
    return FASST_OK;
}

fasst_status fasst_cover_set(const char *folder, int samples_per_beat, fasst_port_coverage *coverage,
                             fasst_error *error) {
    fasst_set_reader *set = NULL;
    FASST_TRY(fasst_set_open(folder, &set, error));
    set_walk walk = {coverage, fasst_set_ports(&fasst_set_manifest(set)->spec), .lanes = samples_per_beat};
    const fasst_status status = fasst_set_visit(set, cover_blocks, &walk, error);
    fasst_set_close(set);
    return status;
}

typedef void event_reader(void *user, const char *event, int64_t number);

static fasst_status read_events(const fasst_run_result *run, event_reader *take, void *user,
                                fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/activity.txt", run->folder));
    fasst_text *text = NULL;
    fasst_line line = {0};
    fasst_status status = fasst_text_open(path, &text, error);
    while (status == FASST_OK && (status = fasst_text_next(text, &line, error)) == FASST_OK && line.text) {
        char *end = line.text + strcspn(line.text, " ");
        const int64_t number = strtoll(end, NULL, 10);
        *end = '\0';
        take(user, line.text, number);
    }
    fasst_text_close(text);
    return status;
}

static void cover_event(void *user, const char *event, int64_t beat) {
    fasst_port_coverage *coverage = user;
    if (beat < 0 || beat >= FASST_MAX_SIZE)
        return;
    coverage->has_gap[beat] |= strcmp(event, "gap") == 0;
    coverage->has_stall[beat] |= strcmp(event, "stall") == 0;
    coverage->was_blocked |= strcmp(event, "blocked") == 0;
}

fasst_status fasst_cover_run(const fasst_run_result *run, fasst_port_coverage *coverage, fasst_error *error) {
    return read_events(run, cover_event, coverage, error);
}

typedef struct stopwatch {
    const char *starter; /* the event from which an "out" is timed */
    int64_t start;       /* -1 before the first */
    fasst_cycle_range *range;
} stopwatch;

static void time_event(void *user, const char *event, int64_t cycle) {
    stopwatch *watch = user;
    fasst_cycle_range *range = watch->range;
    if (strcmp(event, "out") == 0 && watch->start >= 0) {
        const int64_t cycles = cycle - watch->start;
        range->least = range->count++ == 0 || cycles < range->least ? cycles : range->least;
        range->most = cycles > range->most ? cycles : range->most;
        range->sum += cycles;
    }
    if (strcmp(event, watch->starter) == 0)
        watch->start = cycle;
}

fasst_status fasst_measure_timing(const fasst_simulation *simulation, const char *vectors, int64_t blocks,
                                  fasst_dut_timing *timing, fasst_run_result *last, fasst_error *error) {
    *timing = (fasst_dut_timing){0};
    stopwatch watches[] = {{"in", -1, &timing->latency}, {"out", -1, &timing->interval}};
    for (int i = 0; i < 2; i++) {
        char plusargs[96];
        snprintf(plusargs, sizeof plusargs, "%s +activity +fail_fast +blocks=%" PRId64,
                 i ? "+no_stalls" : "+alone", blocks);
        FASST_TRY(fasst_simulation_run(
            simulation, &(fasst_run){"timing", vectors, plusargs, .seed = 1, .is_extra = true}, last, error));
        if (last->outcome != FASST_PASSED)
            return FASST_OK;
        FASST_TRY(read_events(last, time_event, &watches[i], error));
    }
    return FASST_OK;
}
