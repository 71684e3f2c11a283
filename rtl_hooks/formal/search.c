#include "search.h"

#include "specification.h"
#include "support/base/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The work is in evaluations of a term. */
enum { SAMPLES = 200, MAX_WORK = 10000000, AIMS = 8 };

static bool is_variable(const fasst_search *search, fasst_term term) {
    return search->terms->nodes[term].kind == FASST_TERM_VARIABLE;
}

static void put(const fasst_search *search, fasst_term variable, fasst_int128 value) {
    const fasst_term_node *node = &search->terms->nodes[variable];
    search->values[variable] = value < node->low ? node->low : value > node->high ? node->high : value;
}

static bool holds(const fasst_search *search) {
    fasst_terms_evaluate(search->terms, search->settings, search->values);
    return search->values[search->truth];
}

/* Every other sample is at full scale, and a quarter have many extreme values. */
bool fasst_search_draw(const fasst_search *search, int sample) {
    fasst_random random = fasst_random_start(1, (uint64_t)sample);
    for (fasst_term term = 1; term < search->terms->count; term++) {
        const fasst_term_node *node = &search->terms->nodes[term];
        if (!is_variable(search, term))
            continue;
        const uint32_t choice = sample % 4 == 2 ? fasst_random_word(&random) % 4 : 3;
        const int32_t drawn = fasst_random_between(&random, (int32_t)node->low, (int32_t)node->high);
        const fasst_int128 value = choice == 0   ? node->low
                                   : choice == 1 ? node->high
                                   : choice == 2 ? 0
                                                 : drawn;
        put(search, term, value >> (sample % 2 ? sample / 2 % 16 : 0));
    }
    return holds(search);
}

bool fasst_search_samples(const fasst_search *search) {
    for (int sample = 0; sample < SAMPLES; sample++)
        if (fasst_search_draw(search, sample))
            return true;
    return false;
}

/* Each term as a linear function of the variables, roughly. */
typedef struct linear_model {
    double *at_zero, *slopes; /* a row of slopes for each variable */
    size_t variables;
} linear_model;

static void measure(const fasst_search *search, const linear_model *model) {
    const fasst_terms *terms = search->terms;
    double *row = model->at_zero;
    for (fasst_term term = 0; term < terms->count; term++) {
        if (!is_variable(search, term))
            continue;
        /* Term 0 is no variable, and gives the values at zero. */
        const fasst_int128 step = terms->nodes[term].high / 2 + 1;
        memset(search->values, 0, terms->count * sizeof *search->values);
        put(search, term, step);
        holds(search);
        for (fasst_term moved = 0; moved < terms->count; moved++, row++) {
            const double value = (double)search->values[moved];
            *row = term ? (value - model->at_zero[moved]) / (double)step : value;
        }
    }
}

/* Tries the shortest input that brings `word` to about `target`. */
static bool aim(const fasst_search *search, const linear_model *model, fasst_term word, double target) {
    const size_t count = search->terms->count;
    const double *slope = model->slopes + word;
    double length = 0;
    for (size_t row = 0; row < model->variables; row++)
        length += slope[row * count] * slope[row * count];
    for (fasst_term term = 1; length > 0 && term < count; term++)
        if (is_variable(search, term)) {
            put(search, term,
                llround(fmax(-0x1p40, fmin(0x1p40, *slope * (target - model->at_zero[word]) / length))));
            slope += count;
        }
    return length > 0 && holds(search);
}

bool fasst_search_thresholds(const fasst_search *search) {
    const fasst_terms *terms = search->terms;
    linear_model model = {0};
    for (fasst_term term = 1; term < terms->count; term++)
        model.variables += is_variable(search, term);
    const size_t size = (model.variables + 2) * terms->count;
    if (size == 0 || size > MAX_WORK || !(model.at_zero = calloc(size, sizeof(double))))
        return false;
    model.slopes = model.at_zero + terms->count;
    measure(search, &model);
    bool found = false;
    /* The newest terms are those that only the netlist has. */
    for (size_t term = terms->count - 1, work = 0; !found && term > 0 && work < MAX_WORK; term--) {
        const fasst_term_node *node = &terms->nodes[term];
        const bool is_word = node->kind == FASST_TERM_ROTATION && node->high > 1;
        for (int i = 0; !found && (is_word || node->kind == FASST_TERM_NOT_NEGATIVE) && i < AIMS; i++) {
            const int sign = i % 2 ? -1 : 1, distance = (i + 1) / 2;
            found = is_word ? aim(search, &model, (fasst_term)term,
                                  sign * (double)node->high * (1.01 + 0.01 * i * i))
                            : aim(search, &model, terms->parts[node->first_part].term, sign * distance);
            work += terms->count;
        }
    }
    free(model.at_zero);
    return found;
}

bool fasst_search_nearby(const fasst_search *search, bool roams) {
    const uint32_t count = search->terms->count;
    fasst_int128 *centre = malloc(count * sizeof *centre);
    fasst_random random = fasst_random_start(2, 0);
    bool found = false;
    if (centre)
        memcpy(centre, search->values, count * sizeof *centre);
    for (uint32_t trial = 0; centre && !found && trial <= (roams ? MAX_WORK / count : 0); trial++) {
        const int32_t reach = (1 << trial % 7) - 1;
        for (fasst_term term = 1; term < count; term++)
            if (is_variable(search, term))
                put(search, term, centre[term] + fasst_random_between(&random, -reach, reach));
        found = holds(search);
    }
    free(centre);
    return found;
}
