#include "trace.h"

#include <inttypes.h>

typedef struct tracer {
    const char *path;
    const fasst_plan_set *plans;
    fasst_hex_reader *hex;
    fasst_trace_verdict *trace;
    bool is_short;
    bool is_wrong[FASST_MAX_ROTATIONS];
    int32_t words[2 * FASST_MAX_ROTATIONS];
    uint8_t damage[2 * FASST_MAX_ROTATIONS];
} tracer;

static fasst_status trace_block(tracer *at, uint16_t control, const int32_t *input, fasst_error *error) {
    const fasst_plan *plan = at->plans->plans[fasst_control_kernel(control)];
    const fasst_direction direction = fasst_control_direction(control);
    int32_t registers[FASST_MAX_SIZE];
    size_t count;
    bool is_wrong = false, overflow = false;
    FASST_TRY(fasst_hex_read(at->hex, 2 * (size_t)plan->step_count, at->words, at->damage, &count, error));
    at->is_short = count < 2 * (size_t)plan->step_count;
    fasst_load_registers(plan, direction, input, registers);
    for (int i = 0; i < (int)count / 2; i++) {
        const fasst_step *step = &plan->pass[direction].steps[i];
        int32_t *x = &registers[step->m], *y = &registers[step->n];
        const int32_t before[2] = {*x, *y}, *got = at->words + 2 * i;
        const bool is_sound =
            at->damage[2 * i] == FASST_HEX_SOUND && at->damage[2 * i + 1] == FASST_HEX_SOUND;
        fasst_run_steps(plan, direction, i, i + 1, registers, &overflow);
        if (is_sound && got[0] == *x && got[1] == *y)
            continue;
        const bool is_first = !is_wrong && at->trace->mismatches == 0;
        is_wrong = at->is_wrong[step->rotation] = true;
        if (is_first)
            at->trace->first = (struct fasst_trace_difference){
                at->trace->blocks,
                control,
                step->rotation,
                step->m,
                step->n,
                {before[0], before[1]},
                {*x, *y},
                {got[0], got[1]},
                {at->damage[2 * i] == FASST_HEX_SOUND, at->damage[2 * i + 1] == FASST_HEX_SOUND}};
        if (!is_sound)
            break;
        *x = got[0];
        *y = got[1];
    }
    at->trace->mismatches += is_wrong;
    at->trace->blocks += !at->is_short;
    return FASST_OK;
}

static fasst_status compare(tracer *at, fasst_set_reader *set, fasst_error *error) {
    fasst_trace_verdict *trace = at->trace;
    const fasst_blocks *chunk;
    size_t extra;
    at->plans = fasst_set_plans(set);
    FASST_TRY(fasst_hex_open(
        at->path, fasst_set_file_layout(&fasst_set_manifest(set)->spec, FASST_TRACE_FILE), &at->hex, error));
    do {
        FASST_TRY(fasst_set_read(set, &chunk, error));
        for (size_t i = 0; i < chunk->count && !at->is_short; i++)
            FASST_TRY(trace_block(at, chunk->control[i], chunk->input + i * (size_t)chunk->size, error));
    } while (chunk->count > 0 && !at->is_short);
    FASST_TRY(fasst_hex_read(at->hex, 1, at->words, at->damage, &extra, error));
    const char *rival = fasst_hex_reader_notes(at->hex)->rival_notation;
    if (rival && trace->mismatches > 0)
        return FASST_FAIL(error,
                          "%s: read as hex it differs from the model, but it could just as well be %s; write "
                          "every value with %%h",
                          at->path, rival);
    trace->problem = at->is_short ? fasst_phrase_of("it ends in block %" PRId64, trace->blocks)
                                  : fasst_phrase_of("%s", extra > 0 ? "it goes on after the last block"
                                                                    : fasst_hex_reader_notes(at->hex)->doubt);
    trace->is_given = true;
    trace->pass = trace->mismatches == 0 && !trace->problem.text[0];
    for (int i = 0; i < FASST_MAX_ROTATIONS; i++)
        if (at->is_wrong[i] && !fasst_numbers_add(&trace->rotations, i))
            return FASST_FAIL_MEMORY(error);
    return FASST_OK;
}

fasst_status fasst_check_trace(const char *folder, const char *path, fasst_trace_verdict *trace,
                               fasst_error *error) {
    fasst_set_reader *set;
    FASST_TRY(fasst_set_open_inputs(folder, &set, error));
    tracer *at = calloc(1, sizeof *at);
    fasst_status status = FASST_OK;
    if (at) {
        at->path = path;
        at->trace = trace;
        status = compare(at, set, error);
        fasst_hex_close(at->hex);
    } else {
        status = FASST_FAIL_MEMORY(error);
    }
    free(at);
    fasst_set_close(set);
    return status;
}
