#include "range_stimulus.h"

#include "model/core/fixed.h"
#include "model/core/matrix.h"
#include "ref/precision/headroom.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_FOR_A_PASS = 64, MOST_IN_ALL = 20000 };

/* A prime above the count of any kernel's extremes, so that a few blocks spread over all rotations. */
static const int64_t EXTREME_STRIDE = 1000003;

/* One kernel in one direction. */
typedef struct pass {
    fasst_stages stages;
    fasst_headroom headroom;
} pass;

struct fasst_range_stimulus {
    uint64_t seed;
    fasst_subject *subjects[FASST_MAX_ENTRIES];
    int pass_count;
    pass passes[];
};

fasst_status fasst_range_stimulus_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                         const fasst_input_range *range, unsigned directions, uint64_t seed,
                                         fasst_range_stimulus **stimulus, fasst_error *error) {
    fasst_range_stimulus *self = *stimulus =
        calloc(1, sizeof *self + 2 * (size_t)kernels->count * sizeof(pass));
    if (!self)
        return FASST_FAIL_MEMORY(error);
    self->seed = seed;
    for (int entry = 0; entry < kernels->count; entry++) {
        FASST_TRY(fasst_subject_create(kernels, entry, settings, range, &self->subjects[entry], error));
        for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++) {
            if (!(directions >> direction & 1))
                continue;
            pass *own = &self->passes[self->pass_count++];
            FASST_TRY(fasst_stages_init(&own->stages, self->subjects[entry], direction, error));
            if (self->subjects[entry]->cascade)
                FASST_TRY(fasst_find_headroom(&own->stages, NULL, &own->headroom, NULL, error));
        }
    }
    return FASST_OK;
}

void fasst_range_stimulus_free(fasst_range_stimulus *stimulus) {
    for (int i = 0; stimulus && i < stimulus->pass_count; i++)
        fasst_stages_release(&stimulus->passes[i].stages);
    for (int entry = 0; stimulus && entry < FASST_MAX_ENTRIES; entry++)
        fasst_subject_free(stimulus->subjects[entry]);
    free(stimulus);
}

/* Both signs of each rotation's two results, or of each of a matrix's sums. */
static int extreme_count(const fasst_stages *stages) {
    return stages->subject->cascade ? 4 * stages->plan->step_count
                                    : 2 * stages->subject->outputs[stages->direction];
}

int64_t fasst_range_stimulus_blocks(const fasst_range_stimulus *stimulus) {
    int each = FEWEST_FOR_A_PASS;
    for (int i = 0; i < stimulus->pass_count; i++) {
        const int wanted = 2 + 2 * extreme_count(&stimulus->passes[i].stages),
                  most = MOST_IN_ALL / stimulus->pass_count;
        each = wanted <= each ? each : wanted < most ? wanted : most > each ? most : each;
    }
    return (int64_t)each * stimulus->pass_count;
}

static void aim(const fasst_stages *stages, int64_t number, fasst_random *random, int32_t *in) {
    const int count = extreme_count(stages),
              which = number < count ? (int)(number * EXTREME_STRIDE % count) : 0;
    fasst_row row = {.weights = {0}};
    if (number >= count) {
        for (int i = 0; i < stages->inputs->count; i++)
            row.weights[i] = fasst_random_between(random, -1000, 1000);
    } else if (stages->subject->cascade) {
        const fasst_step *step = &stages->plan->pass[stages->direction].steps[which / 4];
        fasst_register_row(stages, which / 4 + 1, which & 2 ? step->n : step->m, 0, &row);
    } else {
        for (int i = 0; i < stages->inputs->count; i++)
            row.weights[i] =
                fasst_matrix_weight(stages->subject->kernels->entries[stages->subject->entry].integers,
                                    stages->direction, which / 2, i);
    }
    fasst_inputs_extreme(stages->inputs, row.weights, which & 1 ? -1 : 1, in);
}

/* A range holds every quieter copy of its blocks, and small values meet other roundings. */
static void draw(const fasst_inputs *inputs, fasst_random *random, int32_t *in) {
    const int shift =
        fasst_random_between(random, 0, 1) * fasst_random_between(random, 0, inputs->data_bits / 2);
    fasst_inputs_draw(inputs, random, in);
    for (int i = 0; i < inputs->count; i++)
        in[i] = (int32_t)fasst_round_shift(in[i], shift, FASST_HALF_AWAY);
}

void fasst_range_stimulus_fill(const fasst_range_stimulus *stimulus, int64_t first,
                               const fasst_blocks *blocks) {
    for (size_t i = 0; i < blocks->count; i++) {
        const int64_t number = first + (int64_t)i, turn = number / stimulus->pass_count;
        const pass *own = &stimulus->passes[number % stimulus->pass_count];
        fasst_random random = fasst_random_start(stimulus->seed, (uint64_t)number);
        int32_t in[FASST_MAX_SIZE] = {0};
        if (turn == 0)
            memcpy(in, own->headroom.witness, sizeof in);
        else if (turn % 2 == 0)
            aim(&own->stages, turn / 2 - 1, &random, in);
        else
            draw(own->stages.inputs, &random, in);
        blocks->control[i] = fasst_control(own->stages.subject->entry, own->stages.direction);
        memcpy(blocks->input + i * (size_t)blocks->size, in, (size_t)blocks->size * sizeof *in);
    }
}
