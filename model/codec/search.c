/* Every mode and transform is weighed by its coefficients. The best with the cascade and the best without
 * are then reconstructed and compared by their true error, which includes what short word lengths lose. */
#include "search.h"

/* True costs count a squared sample error as 2^COST_BITS. */
enum { COST_BITS = 20 };

typedef struct search {
    fasst_coder *coder;
    const fasst_syntax *syntax;
    fasst_plane source;
    int plane;
    int64_t lambda; /* the true cost of a unit of rate */
    fasst_tree *tree;
} search;

typedef struct candidate {
    int64_t estimate, rate;
    fasst_block block;
    fasst_block_trace trace;
} candidate;

int64_t fasst_squared_error(const fasst_plane *a, const fasst_plane *b, int x, int y, int width, int height) {
    const int right = x + fasst_visible(x, width, a->width), bottom = y + fasst_visible(y, height, a->height);
    int64_t sum = 0;
    for (int row = y; row < bottom; row++)
        for (int i = row * a->width + x; i < row * a->width + right; i++) {
            const int difference = a->samples[i] - b->samples[i];
            sum += difference * difference;
        }
    return sum;
}

/* Quantises the ticks into `trial`, and keeps it if it is the best so far. */
static void weigh(const search *s, fasst_block *trial, const int32_t *ticks, int area, candidate *best) {
    const fasst_level_rules rules = {FASST_DEAD_ZONE_OFFSET, true,
                                     fasst_transform_rate(s->syntax, s->coder, trial)};
    fasst_level_choice choice = fasst_levels_choose(&fasst_contexts_for(s->syntax, trial)->levels, &rules,
                                                    ticks, area, trial->levels);
    choice.rate += fasst_mode_rate(s->syntax, trial);
    int64_t estimate = fasst_level_cost(choice);
    for (int i = 0; i < area; i++)
        estimate += (int64_t)ticks[i] * ticks[i];
    /* A block without levels cannot signal a transform. */
    if (estimate >= best->estimate ||
        (choice.length == 0 && (trial->has_cascade || trial->primary != FASST_DCT)))
        return;
    trial->length = choice.length;
    best->estimate = estimate;
    best->rate = choice.rate;
    best->block = *trial;
}

static void try_transform(const search *s, fasst_block *trial, const int16_t *residual, candidate best[2]) {
    const fasst_secondary *secondary = s->coder->secondary;
    const fasst_quantiser *quantiser = &s->coder->quantisers[fasst_size_class(trial->size)];
    const fasst_block_kind *slot = fasst_block_slot(s->coder, trial);
    int32_t coefficients[FASST_MAX_BLOCK_AREA], ticks[FASST_MAX_BLOCK_AREA], words[FASST_MAX_SIZE];
    fasst_primary_forward(&s->coder->transforms, trial->primary, trial->size, residual, coefficients);
    const int area = trial->size * trial->size;
    for (int i = 0; i < area; i++)
        ticks[i] = fasst_ticks(quantiser, coefficients[slot->scan[i]]);
    trial->has_cascade = false;
    weigh(s, trial, ticks, area, &best[0]);
    if (!fasst_block_may_cascade(s->coder, trial))
        return;
    for (int i = 0; i < secondary->size; i++)
        words[i] = coefficients[slot->scan[i]];
    bool overflow = false;
    if (fasst_apply(secondary->plans.plans[slot->kernel], FASST_FORWARD, words, words, &overflow) !=
            FASST_OK ||
        overflow)
        return;
    for (int i = 0; i < secondary->size; i++)
        ticks[i] = fasst_ticks(quantiser, words[i]);
    trial->has_cascade = true;
    weigh(s, trial, ticks, area, &best[1]);
}

static int64_t true_cost(const search *s, const fasst_edge *edge, candidate *finalist) {
    const fasst_block *block = &finalist->block;
    const fasst_plane made = fasst_plane_of(&s->coder->picture, s->plane);
    fasst_predict(edge, block->mode, finalist->trace.prediction);
    fasst_block_restore(s->coder, block, &finalist->trace, NULL);
    fasst_block_place_samples(s->coder, block, &finalist->trace);
    const int64_t distortion =
        fasst_squared_error(&s->source, &made, block->x, block->y, block->size, block->size);
    return (distortion << COST_BITS) + s->lambda * finalist->rate;
}

/* The best single block; `cost` takes its true cost. */
static const candidate *search_block(const search *s, int x, int y, int size, candidate best[2],
                                     int64_t *cost) {
    const fasst_plane made = fasst_plane_of(&s->coder->picture, s->plane);
    fasst_block trial = {.plane = s->plane, .x = x, .y = y, .size = size};
    fasst_edge edge;
    fasst_edge_gather(&made, x, y, size, &edge);
    best[0].block = best[1].block = trial;
    best[0].estimate = best[1].estimate = best[0].rate = best[1].rate = INT64_MAX;
    for (trial.mode = 0; trial.mode < FASST_MODES; trial.mode++) {
        uint16_t prediction[FASST_MAX_BLOCK_AREA];
        int16_t residual[FASST_MAX_BLOCK_AREA];
        fasst_predict(&edge, trial.mode, prediction);
        fasst_residual(&s->source, x, y, size, prediction, residual);
        for (trial.primary = 0; trial.primary < FASST_PRIMARIES; trial.primary++)
            try_transform(s, &trial, residual, best);
    }
    const int64_t plain = true_cost(s, &edge, &best[0]);
    const int64_t cascaded = best[1].block.has_cascade ? true_cost(s, &edge, &best[1]) : INT64_MAX;
    *cost = cascaded < plain ? cascaded : plain;
    return &best[cascaded < plain];
}

/* Appends the best blocks for a square, leaves their samples in the picture, and returns their cost. */
static int64_t search_square(const search *s, int x, int y, int size) {
    candidate best[2];
    int64_t whole_cost = 0;
    const candidate *whole = search_block(s, x, y, size, best, &whole_cost);
    const int first = s->tree->count;
    if (size > FASST_MIN_BLOCK_SIZE) {
        const fasst_context *split = &fasst_contexts_for(s->syntax, &whole->block)->split;
        int64_t split_cost = s->lambda * fasst_bin_cost(split, true);
        whole_cost += s->lambda * fasst_bin_cost(split, false);
        for (int i = 0; i < 4 && split_cost < whole_cost; i++) {
            const int left = x + i % 2 * size / 2, top = y + i / 2 * size / 2;
            if (left < s->source.width && top < s->source.height)
                split_cost += search_square(s, left, top, size / 2);
        }
        if (split_cost < whole_cost)
            return split_cost;
    }
    s->tree->blocks[first] = whole->block;
    s->tree->count = first + 1;
    fasst_block_place_samples(s->coder, &whole->block, &whole->trace);
    return whole_cost;
}

void fasst_search_tree(fasst_coder *coder, const fasst_syntax *syntax, const fasst_picture *source, int plane,
                       int x, int y, fasst_tree *tree) {
    /* FASST_LAMBDA is in squared ticks. The step, with 14 fraction bits, is below 2^25. */
    const int64_t step = coder->quantisers[0].step << (source->bit_depth - 8);
    const int64_t lambda = FASST_LAMBDA * step * step >> (2 * 14 + 2 * FASST_STEP_BITS - COST_BITS);
    const search s = {coder, syntax, fasst_plane_of(source, plane), plane, lambda, tree};
    tree->count = 0;
    search_square(&s, x, y, FASST_MAX_BLOCK_SIZE);
}
