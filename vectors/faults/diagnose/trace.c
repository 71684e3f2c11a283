/* A design's trace against the model. Each rotation starts from the values that the trace gave its registers,
 * so an error is charged to the rotation that made it and to no later one. */
#include "findings.h"
#include "model/core/kernel_set.h"
#include "support/base/fail.h"
#include "vectors/faults/library/describe.h"
#include "vectors/set_reader.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct tracer {
    const char *path;
    const fasst_plan_set *plans;
    fasst_hex_reader *hex;
    int64_t blocks, wrong_blocks;
    bool is_short;
    json_t *first;
    bool is_wrong[FASST_MAX_ROTATIONS];
    int32_t words[2 * FASST_MAX_ROTATIONS];
    uint8_t damage[2 * FASST_MAX_ROTATIONS];
} tracer;

static json_t *word_to_json(const tracer *at, int index) {
    return at->damage[index] == FASST_HEX_SOUND ? json_integer(at->words[index]) : json_null();
}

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
        is_wrong = at->is_wrong[step->rotation] = true;
        if (!at->first)
            at->first = json_pack("{sI si ss si si si s[ii] s[ii] s[oo]}", "block", (json_int_t)at->blocks,
                                  "kernel", fasst_control_kernel(control), "direction",
                                  fasst_direction_name(direction), "rotation", step->rotation, "m", step->m,
                                  "n", step->n, "before", before[0], before[1], "expected", *x, *y, "got",
                                  word_to_json(at, 2 * i), word_to_json(at, 2 * i + 1));
        if (!is_sound)
            break;
        *x = got[0];
        *y = got[1];
    }
    at->wrong_blocks += is_wrong;
    at->blocks += !at->is_short;
    return FASST_OK;
}

static fasst_status compare(tracer *at, fasst_set_reader *set, json_t **trace, fasst_error *error) {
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
    if (rival && at->wrong_blocks > 0)
        return FASST_FAIL(error,
                          "%s: read as hex it differs from the model, but it could just as well be %s; write "
                          "every value with %%h",
                          at->path, rival);
    const char *doubt = fasst_hex_reader_notes(at->hex)->doubt;
    json_t *rotations = json_array();
    json_t *problem = at->is_short ? json_sprintf("it ends in block %" PRId64, at->blocks)
                      : extra > 0  ? json_string("it goes on after the last block")
                      : doubt[0]   ? json_string(doubt)
                                   : NULL;
    for (int i = 0; i < FASST_MAX_ROTATIONS; i++)
        if (at->is_wrong[i])
            json_array_append_new(rotations, json_integer(i));
    *trace = json_pack("{sb sI sI sO? so so?}", "pass", at->wrong_blocks == 0 && !problem, "blocks",
                       (json_int_t)at->blocks, "mismatches", (json_int_t)at->wrong_blocks, "first", at->first,
                       "rotations", rotations, "problem", problem);
    return *trace ? FASST_OK : FASST_FAIL_MEMORY(error);
}

fasst_status fasst_check_trace(const char *folder, const char *path, json_t **trace, fasst_error *error) {
    fasst_set_reader *set;
    FASST_TRY(fasst_set_open_inputs(folder, &set, error));
    tracer *at = calloc(1, sizeof *at);
    fasst_status status = FASST_OK;
    if (at) {
        at->path = path;
        status = compare(at, set, trace, error);
        fasst_hex_close(at->hex);
        json_decref(at->first);
    } else {
        status = FASST_FAIL_MEMORY(error);
    }
    free(at);
    fasst_set_close(set);
    return status;
}
