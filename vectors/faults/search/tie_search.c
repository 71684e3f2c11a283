#include "tie_search.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_TRIES = 192, LATER_TRIES = 4, MAX_FAILURES = 3 };
enum { MISSES_BEFORE_SCAN = 32, SCAN_LENGTH = 4096, MAX_SCANS = 8 };
enum { MAX_UNITS = FASST_MAX_SCORED_ROTATIONS + FASST_MAX_SIZE, ANY_UNIT = -1 };

typedef struct draft {
    fasst_search *search;
    int32_t block[FASST_MAX_SIZE];
    int shift; /* of its random words */
    int free_count;
    uint8_t free_words[FASST_MAX_SIZE];
    uint64_t locked[FASST_MAX_SIZE / 64]; /* a bit for each of the other words */
} draft;

typedef struct point_list {
    int count;
    const fasst_fault_model *models[FASST_MAX_SLOTS * 2 * FASST_FRACTIONS];
} point_list;

static bool feeds(const draft *now, int word, int unit) {
    return (now->search->justifier.feeders[unit][word / 64] >> (word % 64)) & 1;
}

/* Newton's iteration doubles the bits that are right, from three. */
static uint64_t odd_inverse(uint64_t odd) {
    uint64_t inverse = odd;
    for (int i = 0; i < 4; i++)
        inverse *= 2 - odd * inverse;
    return inverse;
}

/* Small steps with rates . steps = gap, modulo 2^bits. */
static bool solve_congruence(const int64_t rates[2], int64_t gap, int bits, int64_t steps[2]) {
    const uint64_t modulus = (uint64_t)1 << bits;
    const int zeros[2] = {__builtin_ctzll((uint64_t)rates[0] | modulus),
                          __builtin_ctzll((uint64_t)rates[1] | modulus)};
    const int main = zeros[1] < zeros[0], shift = zeros[main];
    steps[0] = steps[1] = 0;
    if (gap % fasst_power_of_two(shift) != 0 || shift == bits)
        return gap % (int64_t)modulus == 0;
    const uint64_t inverse = odd_inverse((uint64_t)(rates[main] >> shift));
    int64_t best = INT64_MAX;
    for (int64_t other = 0; llabs(other) < best && (other == 0 || zeros[!main] < bits);
         other = other > 0 ? -other : 1 - other) {
        const int64_t own =
            fasst_sign_extend((uint64_t)((gap - other * rates[!main]) >> shift) * inverse, bits - shift);
        if (llabs(own) + llabs(other) < best) {
            best = llabs(own) + llabs(other);
            steps[main] = own;
            steps[!main] = other;
        }
    }
    return true;
}

/* Sets the objective's targets near `pair`, so that the lane's sum has the wanted fraction. */
static bool find_targets(const fasst_config *settings, const fasst_stage *stage,
                         const fasst_fault_model *model, const int64_t pair[2], fasst_objective *goal) {
    const fasst_lane *lane = &stage->lane[model->lanes == 2];
    const int64_t one = fasst_power_of_two(lane->shift),
                  edge = fasst_rounds_to_nearest(settings) ? one / 2 : 0;
    const int64_t residues[] = {[FASST_EVEN_TIE] = one / 2,
                                [FASST_ODD_TIE] = one + one / 2,
                                [FASST_BELOW_EDGE] = edge - lane->granule,
                                [FASST_ABOVE_EDGE] = edge + lane->granule,
                                [FASST_WHOLE] = 0};
    const int fraction = model->value / 2;
    int64_t rates[2] = {0, 0}, steps[2];
    for (int i = 0; i < goal->count; i++)
        rates[i] = (int64_t)lane->weight[goal->lanes[i]] * stage->stride[goal->lanes[i]];
    if (!solve_congruence(rates, residues[fraction] - fasst_lane_sum(lane, pair),
                          lane->shift + (fraction <= FASST_ODD_TIE), steps))
        return false;
    for (int i = 0; i < goal->count; i++)
        goal->targets[i] = pair[goal->lanes[i]] + steps[i] * stage->stride[goal->lanes[i]];
    return true;
}

/* Aims at a set of the values that a lane sums, with the free words that leave its other value alone. */
static bool take_control(const draft *now, const fasst_linear_map *map, const fasst_lane *lane,
                         unsigned values, fasst_objective *goal) {
    const fasst_justifier *justifier = &now->search->justifier;
    const double *x = fasst_input_weights(justifier, goal->unit, 0),
                 *y = fasst_input_weights(justifier, goal->unit, 1);
    const int first = values == 2, scale = 1 << justifier->circuit->settings->frac_bits;
    goal->count = values == FASST_BOTH ? 2 : 1;
    goal->lanes[0] = first;
    goal->lanes[1] = !first;
    goal->word_count = 0;
    if (lane->weight[first] == 0 || (goal->count == 2 && lane->weight[!first] == 0))
        return false;
    for (int i = 0; i < now->free_count; i++) {
        const int word = now->free_words[i];
        if (!feeds(now, word, goal->unit))
            continue;
        const double own = map->matrix[first][0] * x[word] + map->matrix[first][1] * y[word];
        const double other = map->matrix[!first][0] * x[word] + map->matrix[!first][1] * y[word];
        if (goal->count == 2 ? own != 0 || other != 0
                             : own != 0 && (other == 0 || lane->weight[!first] == 0)) {
            goal->weights[0][goal->word_count] = own;
            goal->weights[1][goal->word_count] = other;
            goal->words[goal->word_count++] = (uint8_t)word;
        }
    }
    return fasst_controllability(goal) > 0.004 * scale * scale;
}

static bool justify_point(draft *now, int index, const fasst_fault_model *model, const int64_t in[2],
                          bool *has_control) {
    fasst_search *search = now->search;
    const fasst_unit *unit = &search->circuit->units[index];
    int64_t pair[2] = {in[0], in[1]};
    fasst_objective goal;
    goal.unit = index;
    for (goal.stage_count = 0; unit->stages[goal.stage_count].number != model->stage; goal.stage_count++)
        fasst_run_stage(&unit->stages[goal.stage_count], search->circuit->settings->rounding, pair);
    const fasst_stage *stage = &unit->stages[goal.stage_count];
    const fasst_linear_map map = fasst_partial_map(search->circuit, unit, goal.stage_count);
    *has_control = false;
    for (unsigned values = FASST_BOTH; values > 0 && !*has_control; values--)
        *has_control = take_control(now, &map, &stage->lane[model->lanes == 2], values, &goal);
    return *has_control && find_targets(search->circuit->settings, stage, model, pair, &goal) &&
           fasst_justify(&search->justifier, &goal, &search->random, now->block, pair);
}

/* The library lists a site's roundings first. */
static void list_points(const fasst_search *search, int unit, point_list *points) {
    const fasst_site *site = &search->tally->sites[unit];
    points->count = 0;
    for (int i = 0; i < site->live_count && fasst_is_rounding_fault(&site->list->models[site->live[i]]);
         i++) {
        const fasst_fault_model *model = &site->list->models[site->live[i]];
        if (model->type == FASST_ROUNDS_ONE_CASE && fasst_is_sought(search, model))
            points->models[points->count++] = model;
    }
}

/* One whose sum has the right sign already. Of a rotator's stages, the later are the harder. */
static const fasst_fault_model *choose_point(fasst_search *search, int unit, const point_list *points,
                                             const int64_t in[2], bool wants_hardest) {
    const fasst_events negative = FASST_ANY_FRACTION / 3 * 2;
    const fasst_fault_model *chosen = NULL;
    fasst_events events[FASST_MAX_SLOTS];
    fasst_unit_events(search->circuit, &search->circuit->units[unit], in, events);
    const int first = (int)(fasst_random_word(&search->random) % (uint32_t)points->count);
    for (int i = 0; i < points->count && (wants_hardest || !chosen); i++) {
        const fasst_fault_model *model = points->models[(first + i) % points->count];
        if (!(events[model->slot] & negative) == !(model->events & negative) &&
            (!chosen || model->stage > chosen->stage))
            chosen = model;
    }
    return chosen;
}

static bool has_free_feeder(const draft *now, int unit) {
    uint64_t any = 0;
    for (int i = 0; i < FASST_MAX_SIZE / 64; i++)
        any |= now->search->justifier.feeders[unit][i] & ~now->locked[i];
    return any != 0;
}

static void draw_free_words(draft *now, int feeding) {
    int32_t samples[FASST_MAX_SIZE];
    fasst_draw_samples(now->search, now->shift, now->free_count, samples);
    for (int i = 0; i < now->free_count; i++)
        if (feeding == ANY_UNIT || feeds(now, now->free_words[i], feeding))
            now->block[now->free_words[i]] = samples[i];
}

static void lock_feeders(draft *now, int unit) {
    int kept = 0;
    for (int i = 0; i < now->free_count; i++)
        if (!feeds(now, now->free_words[i], unit))
            now->free_words[kept++] = now->free_words[i];
    now->free_count = kept;
    for (int i = 0; i < FASST_MAX_SIZE / 64; i++)
        now->locked[i] |= now->search->justifier.feeders[unit][i];
}

/* Where a few words of great weight feed the unit, no justification is exact. Then one word is counted up
 * until the point comes by chance, and the words that do not feed the unit are drawn until it shows. */
static bool scan_for(draft *now, fasst_fault point) {
    fasst_search *search = now->search;
    const fasst_circuit *circuit = search->circuit;
    int word = (int)(fasst_random_word(&search->random) % (uint32_t)circuit->size);
    while (!feeds(now, word, point.site))
        word = (word + 1) % circuit->size;
    bool is_there = false;
    for (int i = 0;
         i < SCAN_LENGTH && !is_there && now->block[word] < fasst_word_range(circuit->settings).high; i++) {
        int64_t in[2];
        fasst_events events[FASST_MAX_SLOTS];
        now->block[word]++;
        fasst_values_at(&search->justifier, point.site, 0, now->block, in);
        fasst_unit_events(circuit, &circuit->units[point.site], in, events);
        is_there = (events[point.model->slot] & point.model->events) != 0;
    }
    draft others = *now;
    lock_feeders(&others, point.site);
    for (int i = 0;
         is_there && i < 2 << circuit->settings->frac_bits && fasst_budget_allows(&search->tally->budget);
         i++) {
        if (fasst_search_shows(search, point, others.block)) {
            memcpy(now->block, others.block, sizeof now->block);
            return true;
        }
        draw_free_words(&others, ANY_UNIT);
    }
    return false;
}

/* A failure leaves the block as it was: any change may hide the points that it has. */
static bool place_point(draft *now, int unit, const point_list *points, bool is_first) {
    fasst_search *search = now->search;
    const size_t bytes = (size_t)search->circuit->size * sizeof *now->block;
    const int tries = is_first ? FIRST_TRIES + (8 << search->circuit->settings->frac_bits) : LATER_TRIES;
    int32_t before[FASST_MAX_SIZE];
    bool has_control = true, is_placed = false;
    memcpy(before, now->block, bytes);
    for (int i = 0, misses = 0, scans = 0; i < tries && (has_control || is_first) && !is_placed &&
                                           scans < MAX_SCANS && fasst_budget_allows(&search->tally->budget);
         i++) {
        int64_t in[2];
        search->tally->budget.spent += fasst_steps_of_units(search->circuit, 32);
        if (i > 0)
            draw_free_words(now, i < LATER_TRIES ? unit : ANY_UNIT);
        fasst_values_at(&search->justifier, unit, 0, now->block, in);
        const fasst_fault point = {choose_point(search, unit, points, in, i < LATER_TRIES), unit};
        if (point.model && justify_point(now, unit, point.model, in, &has_control)) {
            misses = 0;
            is_placed = fasst_search_shows(search, point, now->block);
        } else if (point.model && ++misses > MISSES_BEFORE_SCAN) {
            scans++;
            is_placed = scan_for(now, point);
        }
    }
    if (is_placed)
        lock_feeders(now, unit);
    else
        memcpy(now->block, before, bytes);
    return is_placed;
}

/* Returns whether any unit is still worth a try. */
static bool make_block(fasst_search *search, uint8_t *failures) {
    const fasst_circuit *circuit = search->circuit;
    const int spare_bits = circuit->settings->data_bits > 12 ? circuit->settings->data_bits - 12 : 0;
    draft now = {.search = search, .free_count = circuit->size};
    now.shift = 1 + (int)(fasst_random_word(&search->random) % (uint32_t)(spare_bits + 2));
    for (int i = 0; i < circuit->size; i++)
        now.free_words[i] = (uint8_t)i;
    draw_free_words(&now, ANY_UNIT);
    int first = -1;
    bool is_filled = false;
    for (int unit = 0; unit < circuit->unit_count && now.free_count > 0 && (first < 0 || is_filled); unit++) {
        point_list points;
        if (failures[unit] == MAX_FAILURES || !has_free_feeder(&now, unit))
            continue;
        list_points(search, unit, &points);
        if (points.count == 0) {
            failures[unit] = MAX_FAILURES;
            continue;
        }
        is_filled |= place_point(&now, unit, &points, first < 0);
        first = first < 0 ? unit : first;
    }
    if (first >= 0)
        failures[first] = is_filled && fasst_search_offer(search, now.block) ? 0 : failures[first] + 1;
    return first >= 0;
}

void fasst_search_ties(fasst_search *search) {
    uint8_t failures[MAX_UNITS] = {0};
    while (fasst_budget_start_task(&search->tally->budget) && make_block(search, failures) &&
           search->status == FASST_OK)
        continue;
}
