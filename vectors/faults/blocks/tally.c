#include "tally.h"

#include "cases.h"
#include "mistake.h"
#include "support/base/random.h"
#include "vectors/block_stimulus.h"

/* A case can take the wrong set, index, R or transposition. A layout, which is one kernel in blocks of one
 * outline and transposition, can swap two neighbours of a scan, or fail to zero a position. */
enum { WRONG_SET, WRONG_INDEX, WRONG_ROWS, WRONG_TRANSPOSITION, CASE_FAULTS };
enum { PRIMARY_SWAPS, SECONDARY_SWAPS, KEPT_POSITIONS, LAYOUT_FAULTS, OUTLINES = 8, TRIES = 4 };

typedef struct block_case {
    uint32_t key;
    fasst_block_params params;
    unsigned listed, live[2]; /* sets of faults; by direction */
} block_case;

typedef struct layout {
    fasst_block_params params; /* a block that has it; of width 0 if there is none */
    uint64_t listed[2][LAYOUT_FAULTS], live[2][LAYOUT_FAULTS];
} layout;

struct fasst_block_tally {
    fasst_plan_set plans;
    int case_count;
    block_case *cases; /* by rising key */
    layout layouts[FASST_MAX_ENTRIES * OUTLINES];
};

static int layout_of(const fasst_block_params *params, const fasst_selection *selection) {
    return OUTLINES * selection->kernel + 4 * (params->width > 4) + 2 * (params->height > 4) +
           selection->is_transposed;
}

/* The next kernel of the set that differs from the right one in that part of its key alone. */
static fasst_mistake case_mistake(const fasst_kernel_set *kernels, int kernel, int fault) {
    const fasst_entry *own = &kernels->entries[kernel];
    const fasst_kernel_shape shape = fasst_entry_shape(kernels, kernel);
    for (int step = 1; step < kernels->count && fault != WRONG_TRANSPOSITION; step++) {
        const int other = (kernel + step) % kernels->count;
        const int values[] = {kernels->entries[other].set, kernels->entries[other].index,
                              fasst_entry_shape(kernels, other).secondary};
        const int differences =
            (values[0] != own->set) + 2 * (values[1] != own->index) + 4 * (values[2] != shape.secondary);
        if (differences == 1 << fault && fasst_entry_shape(kernels, other).primary == shape.primary)
            return (fasst_mistake){(fasst_mistake_type)(FASST_OTHER_SET + fault), values[fault], 0, false};
    }
    return (fasst_mistake){fault == WRONG_TRANSPOSITION ? FASST_WRONG_TRANSPOSITION : FASST_NO_MISTAKE, 0, 0,
                           false};
}

static void list_layout(fasst_block_tally *tally, const fasst_block_params *params,
                        const fasst_selection *selection) {
    layout *own = &tally->layouts[layout_of(params, selection)];
    own->params = *params;
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++) {
        own->listed[direction][PRIMARY_SWAPS] = ((uint64_t)1 << (selection->shape.primary - 1)) - 1;
        own->listed[direction][SECONDARY_SWAPS] = ((uint64_t)1 << (selection->shape.secondary - 1)) - 1;
        own->listed[direction][KEPT_POSITIONS] = fasst_cleared_positions(params, selection, direction);
    }
    memcpy(own->live, own->listed, sizeof own->live);
}

static bool list_case(void *user, const fasst_block_params *block) {
    fasst_block_tally *tally = user;
    const fasst_kernel_set *kernels = tally->plans.kernels;
    block_case own = {fasst_case_key(fasst_standard_of(kernels), *block), *block, 0, {0}};
    fasst_block_params params = *block;
    fasst_selection selection;
    for (int choice = 0; fasst_choose_kernel(kernels, choice, &params, &selection); choice++) {
        if (tally->layouts[layout_of(&params, &selection)].params.width == 0)
            list_layout(tally, &params, &selection);
        for (int fault = 0; fault < CASE_FAULTS && choice == 0; fault++)
            own.listed |= (unsigned)(case_mistake(kernels, selection.kernel, fault).type != FASST_NO_MISTAKE)
                          << fault;
    }
    /* An inverse block has zeros where a kernel with more rows would read more. */
    own.live[FASST_FORWARD] = own.listed;
    own.live[FASST_INVERSE] = own.listed & ~(1U << WRONG_ROWS);
    block_case *grown = own.listed ? fasst_grown(tally->cases, tally->case_count, sizeof *grown) : NULL;
    if (grown)
        (tally->cases = grown)[tally->case_count++] = own;
    return grown || !own.listed;
}

static int compare_cases(const void *a, const void *b) {
    const uint32_t first = ((const block_case *)a)->key, second = ((const block_case *)b)->key;
    return (first > second) - (first < second);
}

fasst_status fasst_block_tally_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                      fasst_block_tally **tally, fasst_error *error) {
    fasst_block_tally *made = *tally = calloc(1, sizeof *made);
    fasst_status status =
        made ? fasst_plan_set_init(&made->plans, kernels, settings, error) : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK &&
        (!fasst_visit_cases(fasst_standard_of(kernels), list_case, made) || !made->cases))
        status = FASST_FAIL_MEMORY(error);
    if (status == FASST_OK) {
        qsort(made->cases, (size_t)made->case_count, sizeof *made->cases, compare_cases);
        return FASST_OK;
    }
    fasst_block_tally_free(made);
    *tally = NULL;
    return status;
}

void fasst_block_tally_free(fasst_block_tally *tally) {
    if (tally) {
        fasst_plan_set_release(&tally->plans);
        free(tally->cases);
    }
    free(tally);
}

typedef struct block_run {
    const fasst_plan_set *plans;
    const fasst_block_params *params;
    fasst_selection selection;
    fasst_direction direction;
    const int32_t *input;
    fasst_response right;
} block_run;

static bool shows(const block_run *run, fasst_mistake mistake) {
    fasst_response got;
    return fasst_run_mistake(run->plans, mistake, run->params, &run->selection, run->direction, run->input,
                             &got) &&
           memcmp(got.words, run->right.words, FASST_CORNER_SIZE * sizeof *got.words) != 0;
}

/* Returns whether the block detects a live fault. */
static bool try_block(fasst_block_tally *tally, const fasst_block_params *params, fasst_direction direction,
                      const int32_t *input) {
    const fasst_kernel_set *kernels = tally->plans.kernels;
    block_run run = {&tally->plans, params, fasst_selection_of(kernels, params),
                     direction,     input,  {{0}, false}};
    block_case *own = bsearch(&(block_case){.key = fasst_case_key(fasst_standard_of(kernels), *params)},
                              tally->cases, (size_t)tally->case_count, sizeof *own, compare_cases);
    uint64_t *live = tally->layouts[layout_of(params, &run.selection)].live[direction];
    bool detects = false;
    fasst_run_mistake(run.plans, (fasst_mistake){0}, params, &run.selection, direction, input, &run.right);
    for (int fault = 0; own && fault < CASE_FAULTS; fault++)
        if (own->live[direction] >> fault & 1 &&
            shows(&run, case_mistake(kernels, run.selection.kernel, fault))) {
            own->live[direction] ^= 1U << fault;
            detects = true;
        }
    for (int fault = 0; fault < LAYOUT_FAULTS; fault++)
        for (uint64_t left = live[fault]; left; left &= left - 1) {
            static const fasst_mistake_type types[] = {FASST_SWAPS_PRIMARY, FASST_SWAPS_SECONDARY,
                                                       FASST_KEEPS_POSITION};
            const int at = __builtin_ctzll(left);
            if (shows(&run, (fasst_mistake){types[fault], at, at + 1, false})) {
                live[fault] ^= (uint64_t)1 << at;
                detects = true;
            }
        }
    return detects;
}

fasst_status fasst_block_tally_add(fasst_block_tally *tally, const fasst_blocks *blocks,
                                   fasst_blocks *vectors, fasst_error *error) {
    for (size_t i = 0; i < blocks->count; i++) {
        const fasst_direction direction = fasst_control_direction(blocks->control[i]);
        const fasst_selection selection = fasst_selection_of(tally->plans.kernels, &blocks->params[i]);
        int32_t words[FASST_CORNER_SIZE];
        memcpy(words, blocks->input + i * FASST_CORNER_SIZE, sizeof words);
        try_block(tally, &blocks->params[i], direction, words);
        fasst_gather(fasst_scan_of(&selection, direction, false), words);
        FASST_TRY(fasst_blocks_append(vectors, blocks->control[i], words, error));
    }
    return FASST_OK;
}

/* An eighth of full scale, so that outputs seldom clamp. A forward block has coefficients everywhere. */
static fasst_status offer_dense(fasst_block_tally *tally, const fasst_block_params *params,
                                fasst_direction direction, fasst_random *random, fasst_blocks *blocks,
                                fasst_error *error) {
    const fasst_selection selection = fasst_selection_of(tally->plans.kernels, params);
    int32_t words[FASST_CORNER_SIZE];
    for (int i = 0; i < FASST_CORNER_SIZE; i++) {
        words[i] = (int32_t)fasst_random_word(random) >> (35 - tally->plans.plans[0]->settings.data_bits);
        words[i] *= direction == FASST_INVERSE ||
                    (i % FASST_CORNER_SIDE < params->width && i / FASST_CORNER_SIDE < params->height);
    }
    if (direction == FASST_INVERSE)
        fasst_scatter(fasst_scan_of(&selection, direction, false), words);
    return try_block(tally, params, direction, words)
               ? fasst_blocks_append_block(blocks, tally->plans.kernels, params, direction, words, error)
               : FASST_OK;
}

/* Each case takes a kernel at random, and in the last round the one for which its faults were listed. */
static fasst_status add_dense_blocks(fasst_block_tally *tally, fasst_direction direction,
                                     fasst_random *random, fasst_blocks *blocks, fasst_error *error) {
    const fasst_kernel_set *kernels = tally->plans.kernels;
    for (int round = 0; round < TRIES; round++) {
        for (block_case *each = tally->cases; each < tally->cases + tally->case_count; each++) {
            fasst_block_params params = each->params;
            fasst_selection selection;
            const int choice = round == TRIES - 1 ? 0 : fasst_random_between(random, 0, INT16_MAX);
            int count = 1;
            while (each->live[direction] && fasst_choose_kernel(kernels, count, &params, &selection))
                count++;
            if (each->live[direction] && fasst_choose_kernel(kernels, choice % count, &params, &selection))
                FASST_TRY(offer_dense(tally, &params, direction, random, blocks, error));
        }
        for (const layout *each = tally->layouts; each < tally->layouts + OUTLINES * kernels->count; each++)
            if (each->live[direction][PRIMARY_SWAPS] | each->live[direction][SECONDARY_SWAPS] |
                each->live[direction][KEPT_POSITIONS])
                FASST_TRY(offer_dense(tally, &each->params, direction, random, blocks, error));
    }
    return FASST_OK;
}

fasst_status fasst_direct_whole_blocks(fasst_block_tally *tally, const fasst_blocks *vectors,
                                       unsigned directions, uint64_t seed, fasst_blocks *blocks,
                                       fasst_error *error) {
    fasst_random random = fasst_random_start(seed, UINT64_MAX - 1);
    for (size_t i = 0; i < vectors->count; i++) {
        int32_t words[FASST_MAX_SIZE] = {0};
        fasst_block_params params;
        memcpy(words, vectors->input + i * (size_t)vectors->size, (size_t)vectors->size * sizeof *words);
        fasst_place_in_block(&tally->plans, vectors->control[i], seed, i, &params, words);
        FASST_TRY(fasst_blocks_append_block(blocks, tally->plans.kernels, &params,
                                            fasst_control_direction(vectors->control[i]), words, error));
    }
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++)
        if (directions >> direction & 1)
            FASST_TRY(add_dense_blocks(tally, direction, &random, blocks, error));
    return FASST_OK;
}

static bool count(const fasst_block_tally *tally, fasst_score *score, const char *kind, const char *cause,
                  fasst_block_params params, fasst_direction direction, uint64_t listed, uint64_t live) {
    fasst_selection selection;
    char text[FASST_BLOCK_TEXT_ROOM];
    fasst_score_count(score, kind, true, NULL, __builtin_popcountll(listed & ~live));
    fasst_score_count(score, kind, false, NULL, __builtin_popcountll(live));
    if (!live)
        return true;
    if (params.index == 0)
        fasst_choose_kernel(tally->plans.kernels, 0, &params, &selection);
    return fasst_score_list(
        score, &(fasst_survivors){
                   fasst_selection_of(tally->plans.kernels, &params).kernel, direction, kind, "design", NULL,
                   fasst_phrase_of("%s, in a block such as %s", cause, fasst_block_text(&params, text)),
                   .is_point = false});
}

fasst_status fasst_block_tally_count(const fasst_block_tally *tally, fasst_score *score, fasst_error *error) {
    static const char *const case_names[CASE_FAULTS][2] = {{"selection", "takes the wrong set"},
                                                           {"selection", "takes the wrong index"},
                                                           {"zero-out", "gives the wrong number of outputs"},
                                                           {"transposition", "has the wrong transposition"}};
    static const char *const layout_names[LAYOUT_FAULTS][2] = {
        {"scan", "swaps two primary coefficients"},
        {"scan", "swaps two secondary coefficients"},
        {"zero-out", "leaves a coefficient that it should zero"}};
    bool has_room = true;
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++) {
        for (int i = 0; i < tally->case_count * CASE_FAULTS && score->options.directions >> direction & 1;
             i++) {
            const block_case *each = &tally->cases[i / CASE_FAULTS];
            const int fault = i % CASE_FAULTS;
            if (fault != WRONG_ROWS || direction == FASST_FORWARD)
                has_room &= count(tally, score, case_names[fault][0], case_names[fault][1], each->params,
                                  direction, each->listed >> fault & 1, each->live[direction] >> fault & 1);
        }
        for (int i = 0;
             i < OUTLINES * tally->plans.count * LAYOUT_FAULTS && score->options.directions >> direction & 1;
             i++) {
            const layout *each = &tally->layouts[i / LAYOUT_FAULTS];
            const int fault = i % LAYOUT_FAULTS;
            has_room &= count(tally, score, layout_names[fault][0], layout_names[fault][1], each->params,
                              direction, each->listed[direction][fault], each->live[direction][fault]);
        }
    }
    return has_room ? FASST_OK : FASST_FAIL_MEMORY(error);
}
