#include "schedule.h"

#include "model/core/constants.h"
#include "placement.h"
#include "support/base/fail.h"

#include <stdlib.h>

static fasst_status check_architecture(const fasst_kernel_set *kernels, const fasst_config *settings,
                                       fasst_error *error) {
    FASST_TRY(fasst_config_check(settings, error));
    for (int i = 0; i < kernels->count; i++)
        if (!kernels->entries[i].kernel)
            return FASST_FAIL(error,
                              "entry %d of the bank is a dense matrix, and the datapath needs rotations", i);
    FASST_TRY(fasst_kernel_set_check(kernels, error));
    if (settings->architecture == FASST_FOLDED)
        return FASST_OK;
    if (kernels->count > 1)
        return FASST_FAIL(error,
                          "an unrolled datapath is wired for one kernel, but the bank has %d: pick one "
                          "with --entry, or set architecture=folded",
                          kernels->count);
    const fasst_kernel *kernel = kernels->entries[0].kernel;
    if (kernel->rotation_count > FASST_MAX_UNROLLED_ROTATIONS)
        return FASST_FAIL(error,
                          "an unrolled datapath has at most %d rotations, but the kernel has %d: set "
                          "architecture=folded",
                          FASST_MAX_UNROLLED_ROTATIONS, kernel->rotation_count);
    const int layers = fasst_larger(1, fasst_kernel_depth(kernel));
    if (settings->blocks_in_flight != 0 && settings->blocks_in_flight < layers * settings->stages)
        return FASST_FAIL(error,
                          "blocks_in_flight is %d, but %d unrolled layers of %d stages hold %d blocks: set "
                          "blocks_in_flight=0, or architecture=folded",
                          settings->blocks_in_flight, layers, settings->stages, layers * settings->stages);
    return FASST_OK;
}

static fasst_status copy_kernel(const fasst_kernel *from, int angle_bits, fasst_kernel_schedule *to,
                                fasst_error *error) {
    const int count = from->rotation_count;
    to->rotation_count = count;
    to->depth = fasst_kernel_depth(from);
    for (int i = 0; i < from->size; i++)
        to->order[i] = (uint8_t)from->order[i];
    to->slots[FASST_FORWARD] = calloc(2 * (size_t)count + 1, sizeof(fasst_slot));
    if (!to->slots[FASST_FORWARD])
        return FASST_FAIL_MEMORY(error);
    to->slots[FASST_INVERSE] = to->slots[FASST_FORWARD] + count;
    for (int i = 0; i < count; i++) {
        const fasst_rotation *rotation = &from->rotations[i];
        to->slots[FASST_FORWARD][i] = to->slots[FASST_INVERSE][i] =
            (fasst_slot){.code = (uint16_t)fasst_angle_code(rotation->theta, angle_bits),
                         .m = (uint8_t)rotation->m,
                         .n = (uint8_t)rotation->n};
    }
    return FASST_OK;
}

static void unroll(fasst_schedule *schedule) {
    fasst_kernel_schedule *kernel = &schedule->kernels[0];
    const int stages = schedule->settings.stages;
    int layers[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < kernel->rotation_count; i++) {
        fasst_slot *forward = &kernel->slots[FASST_FORWARD][i], *inverse = &kernel->slots[FASST_INVERSE][i];
        const int layer = fasst_larger(layers[forward->m], layers[forward->n]);
        layers[forward->m] = layers[forward->n] = layer + 1;
        forward->cycle = layer * stages;
        inverse->cycle = (kernel->depth - 1 - layer) * stages;
        forward->rotator = inverse->rotator = (int16_t)i;
    }
    kernel->frame = schedule->longest_frame = 1;
    schedule->rotators = kernel->rotation_count;
    schedule->shape =
        (fasst_shape){.stations = fasst_larger(1, kernel->depth) * stages, .lanes = 1, .turns = 1};
}

/* False unless the stations can share the rotators evenly. */
static bool shape_for(int stations, int rotators, fasst_shape *shape) {
    const int groups = stations < rotators ? stations : rotators;
    *shape = (fasst_shape){stations, groups, rotators / groups, stations / groups};
    return rotators % groups == 0 && stations % groups == 0;
}

/* In a row of stations a frame lasts until the next block is in, so that no bubble enters; until every
 * station has had a turn; and so long that a block moves only once while a result is on its way. */
static int least_frame(const fasst_schedule *schedule, const fasst_shape *shape) {
    return fasst_larger(schedule->beats, fasst_larger(shape->turns, schedule->settings.stages));
}

static fasst_status fold(fasst_schedule *schedule, const fasst_shape *shape, fasst_error *error) {
    schedule->shape = *shape;
    schedule->longest_frame = schedule->program_words = 0;
    for (int i = 0; i < schedule->kernel_count; i++) {
        fasst_kernel_schedule *kernel = &schedule->kernels[i];
        FASST_TRY(fasst_place_kernel(kernel, shape, schedule->settings.stages, least_frame(schedule, shape),
                                     error));
        if (kernel->words > INT32_MAX / 2 - schedule->program_words / 2)
            return FASST_FAIL(error, "the program would have more than 2^31 words: use fewer stages");
        const int first = schedule->program_words;
        kernel->first_word[FASST_FORWARD] = first;
        kernel->first_word[FASST_INVERSE] = first + kernel->words;
        if (shape->stations == 1 && kernel->words > 0)
            kernel->first_word[FASST_INVERSE]--;
        schedule->program_words += shape->stations == 1 ? kernel->words : 2 * kernel->words;
        schedule->longest_frame = fasst_larger(schedule->longest_frame, kernel->frame);
    }
    return FASST_OK;
}

/* An interval that counts as full throughput: within a tenth of what rotators and ports allow. */
static int wanted_interval(const fasst_schedule *schedule) {
    int rotations = 0;
    for (int i = 0; i < schedule->kernel_count; i++)
        rotations = fasst_larger(rotations, schedule->kernels[i].rotation_count);
    const int by_rotators = fasst_larger(rotations * 11 / (10 * schedule->rotators),
                                         fasst_divide_up(rotations, schedule->rotators));
    return fasst_larger(by_rotators, schedule->beats * 11 / 10);
}

static int interval_bound(const fasst_schedule *schedule, const fasst_shape *shape) {
    int bound = shape->stations == 1 ? schedule->beats : least_frame(schedule, shape);
    for (int i = 0; i < schedule->kernel_count; i++)
        bound =
            fasst_larger(bound, fasst_frame_bound(&schedule->kernels[i], shape, schedule->settings.stages));
    return bound;
}

/* Takes the fewest stations that give full throughput. If none do, more stations are taken only where
 * they gain over a tenth. */
static fasst_status fold_on_fewest_stations(fasst_schedule *schedule, fasst_error *error) {
    const int limit = schedule->settings.blocks_in_flight;
    const int wanted = wanted_interval(schedule);
    fasst_shape shape, best = {0};
    int64_t best_interval = INT32_MAX;
    for (int stations = 1; stations <= (limit ? limit : FASST_MAX_STATIONS); stations++) {
        if (!shape_for(stations, schedule->rotators, &shape))
            continue;
        const int64_t bound = interval_bound(schedule, &shape);
        if (bound > wanted && 11 * bound >= 10 * best_interval)
            continue;
        FASST_TRY(fold(schedule, &shape, error));
        const int64_t interval = fasst_larger(schedule->longest_frame, schedule->beats);
        if (interval <= wanted)
            return FASST_OK;
        if (11 * interval < 10 * best_interval) {
            best = shape;
            best_interval = interval;
        }
    }
    return fold(schedule, &best, error);
}

static fasst_status fill(fasst_schedule *schedule, const fasst_kernel_set *kernels, fasst_error *error) {
    for (int i = 0; i < kernels->count; i++)
        FASST_TRY(copy_kernel(kernels->entries[i].kernel, schedule->settings.angle_bits,
                              &schedule->kernels[i], error));
    if (!fasst_is_unrolled(schedule))
        return fold_on_fewest_stations(schedule, error);
    unroll(schedule);
    return FASST_OK;
}

fasst_status fasst_schedule_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                   fasst_schedule **schedule, fasst_error *error) {
    *schedule = NULL;
    FASST_TRY(check_architecture(kernels, settings, error));
    fasst_schedule *made = calloc(1, sizeof *made + (size_t)kernels->count * sizeof(fasst_kernel_schedule));
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->settings = *settings;
    made->size = kernels->size;
    made->beats = fasst_divide_up(kernels->size, settings->samples_per_beat);
    made->rotators = settings->rotators;
    made->kernel_count = kernels->count;
    const fasst_status status = fill(made, kernels, error);
    if (status == FASST_OK)
        *schedule = made;
    else
        fasst_schedule_free(made);
    return status;
}

void fasst_schedule_free(fasst_schedule *schedule) {
    for (int i = 0; schedule && i < schedule->kernel_count; i++)
        free(schedule->kernels[i].slots[FASST_FORWARD]);
    free(schedule);
}
