#include "activity.h"

#include "support/base/names.h"

#include <inttypes.h>

static double mean_of(const fasst_cycle_range *range) {
    return (double)range->sum / (double)range->count;
}

static void write_range(FILE *stream, const char *name, const fasst_cycle_range *range) {
    fprintf(stream, "%s %" PRId64, name, range->least);
    if (range->most > range->least)
        fprintf(stream, " to %" PRId64 " cycles (mean %.1f)", range->most, mean_of(range));
    else
        fprintf(stream, " cycle%s", fasst_plural(range->most));
}

void cli_write_dut_timing(FILE *stream, const fasst_dut_timing *timing) {
    if (timing->latency.count == 0)
        return;
    write_range(stream, "Timing: latency", &timing->latency);
    if (timing->interval.count > 0)
        write_range(stream, ", initiation interval", &timing->interval);
    fprintf(stream, ", measured on %" PRId64 " block%s.\n", timing->latency.count,
            fasst_plural(timing->latency.count));
}

static json_t *range_json(const fasst_cycle_range *range) {
    return range->count ? json_pack("{s:I, s:I, s:f}", "min", (json_int_t)range->least, "max",
                                    (json_int_t)range->most, "mean", mean_of(range))
                        : json_null();
}

void cli_add_dut_timing_json(json_t *result, const fasst_dut_timing *timing) {
    json_object_update_new(result, json_pack("{s:o, s:o, s:I}", "latency", range_json(&timing->latency),
                                             "initiation_interval", range_json(&timing->interval),
                                             "timed_blocks", (json_int_t)timing->latency.count));
}

/* Which kernels had a block in each direction, and in either. */
typedef struct kernel_marks {
    bool in[2][FASST_MAX_ENTRIES], in_either[FASST_MAX_ENTRIES];
} kernel_marks;

static kernel_marks mark_kernels(const fasst_port_coverage *coverage, int kernels) {
    kernel_marks marks = {0};
    for (int i = 0; i < kernels; i++)
        for (int direction = 0; direction < 2; direction++)
            marks.in_either[i] |= marks.in[direction][i] = coverage->blocks_of[i][direction] > 0;
    return marks;
}

static int count_of(const bool *reached, int points) {
    int count = 0;
    for (int i = 0; i < points; i++)
        count += reached[i];
    return count;
}

void cli_write_port_coverage(FILE *stream, const fasst_port_coverage *coverage, int kernels) {
    const kernel_marks marks = mark_kernels(coverage, kernels);
    fprintf(stream,
            "Coverage: %d of %d kernels (%d forward, %d inverse); %" PRId64 " changes of kernel, %" PRId64
            " repeats, %" PRId64 " changes of direction;\n"
            "  a gap before %d of %d input beats, a stall on %d of %d output beats; back-pressure %s the "
            "input.\n",
            count_of(marks.in_either, kernels), kernels, count_of(marks.in[FASST_FORWARD], kernels),
            count_of(marks.in[FASST_INVERSE], kernels), coverage->kernel_changes, coverage->kernel_repeats,
            coverage->direction_changes, count_of(coverage->has_gap, coverage->in_beats), coverage->in_beats,
            count_of(coverage->has_stall, coverage->out_beats), coverage->out_beats,
            coverage->was_blocked ? "reached" : "never reached");
}

static json_t *points_json(const bool *reached, int points) {
    json_t *missed = json_array();
    for (int i = 0; i < points; i++)
        if (!reached[i])
            json_array_append_new(missed, json_integer(i));
    return json_pack("{s:i, s:i, s:o}", "reached", count_of(reached, points), "points", points, "not_reached",
                     missed);
}

json_t *cli_port_coverage_json(const fasst_port_coverage *coverage, int kernels) {
    const kernel_marks marks = mark_kernels(coverage, kernels);
    return json_pack(
        "{s:o, s:{s:o, s:o}, s:I, s:I, s:I, s:I, s:o, s:o, s:b}", "kernels",
        points_json(marks.in_either, kernels), "directions", "forward",
        points_json(marks.in[FASST_FORWARD], kernels), "inverse",
        points_json(marks.in[FASST_INVERSE], kernels), "kernel_changes", (json_int_t)coverage->kernel_changes,
        "kernel_repeats", (json_int_t)coverage->kernel_repeats, "direction_changes",
        (json_int_t)coverage->direction_changes, "overflow_blocks", (json_int_t)coverage->overflow_blocks,
        "input_gaps", points_json(coverage->has_gap, coverage->in_beats), "output_stalls",
        points_json(coverage->has_stall, coverage->out_beats), "input_blocked", coverage->was_blocked);
}
