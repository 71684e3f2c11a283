#include "limit_search.h"

/* Tries at a lead, for each LSB of a register in an LSB of a word. */
enum { TRIES = 12, PAIR_TRIES = 4 };

typedef struct hunt {
    fasst_search *search;
    fasst_fault fault;
    int model, tries;
} hunt;

static bool land_exactly(fasst_search *search, const fasst_lead *lead, int32_t *block) {
    const fasst_question *question = lead->question;
    fasst_objective goal;
    goal.unit = question->wire.unit;
    goal.stage_count = question->stage_count;
    goal.count = 1;
    goal.lanes[0] = question->wire.lane;
    goal.targets[0] = fasst_side_sign(question->side) * question->from;
    goal.word_count = 0;
    /* A store is justified by its register, whose own limit may leave few values that round as wanted. */
    const fasst_unit *unit = &search->circuit->units[goal.unit];
    const int scale = unit->step ? 1 : 1 << search->circuit->settings->frac_bits;
    const int64_t held = fasst_clamped(goal.targets[0] * scale, unit->input[0]);
    const bool is_by_register = !unit->step && held != goal.targets[0] * scale;
    if (is_by_register) {
        goal.stage_count = 0;
        goal.targets[0] = held;
    }
    for (int i = 0; i < search->circuit->size; i++)
        if (lead->weights[i] != 0) {
            goal.weights[0][goal.word_count] = lead->weights[i] * (is_by_register ? scale : 1);
            goal.words[goal.word_count++] = (uint8_t)i;
        }
    int64_t pair[2];
    fasst_values_at(&search->justifier, goal.unit, goal.stage_count, block, pair);
    return fasst_justify(&search->justifier, &goal, &search->random, block, pair);
}

/* Jitter varies the roundings on the way to the outputs. Mostly it stays within the lead's margin, which a
 * word of little weight in the value does at a wider radius. */
static void jitter(fasst_search *search, const fasst_lead *lead, int attempt, int32_t *block) {
    const fasst_config *settings = search->circuit->settings;
    const fasst_range word = fasst_word_range(settings);
    const double room = fmin(fmax(lead->margin / (8 << settings->frac_bits), 4), (double)word.high);
    const int scale = (1 << attempt / 4 % (settings->data_bits - 1)) / 2;
    uint32_t draws[FASST_MAX_SIZE];
    fasst_random_fill(&search->random, draws, (size_t)search->circuit->size);
    for (int i = 0; i < search->circuit->size; i++) {
        const double share = fabs(lead->weights[i]) / (1 << settings->frac_bits);
        const double wide = 8 * share * (double)word.high < room ? (double)word.high / 8 : room / share / 4;
        const int64_t radius = (int64_t)(attempt % 4 == 0 ? scale : attempt % 4 == 1 ? wide : room);
        block[i] = (int32_t)fasst_clamped(
            (int64_t)lead->words[i] + (draws[i] * (2 * radius + 1) >> 32) - radius, word);
    }
}

static bool land_on_pair(fasst_search *search, const fasst_lead *lead, bool overshoots, int32_t *block) {
    fasst_objective goal = {.unit = search->circuit->units[lead->question->wire.unit].writer[0].unit,
                            .count = 2,
                            .lanes = {0, 1},
                            .targets = {lead->pair[0], lead->pair[1]}};
    const double *x = fasst_input_weights(&search->justifier, goal.unit, 0);
    const double *y = fasst_input_weights(&search->justifier, goal.unit, 1);
    for (int i = 0; i < search->circuit->size; i++)
        if (x[i] != 0 || y[i] != 0) {
            goal.weights[0][goal.word_count] = x[i];
            goal.weights[1][goal.word_count] = y[i];
            goal.words[goal.word_count++] = (uint8_t)i;
        }
    int64_t pair[2];
    fasst_draw_samples(search, search->circuit->settings->data_bits / 2, search->circuit->size, block);
    fasst_values_at(&search->justifier, goal.unit, 0, block, pair);
    /* A value at a limit is easier to get from the clamp before. */
    for (int lane = 0; lane < 2 && overshoots; lane++) {
        goal.targets[lane] += goal.targets[lane] / 1024;
        fasst_justify(&search->justifier, &goal, &search->random, block, pair);
        goal.targets[lane] = lead->pair[lane];
    }
    return fasst_justify(&search->justifier, &goal, &search->random, block, pair);
}

static bool land(fasst_search *search, const fasst_lead *lead, int attempt, int32_t *block) {
    if (lead->pair)
        return land_on_pair(search, lead, attempt % 2, block);
    jitter(search, lead, attempt, block);
    /* Some faults show only on the first value that they act on. */
    return (lead->question->from < lead->question->to && attempt % 4 != 2) ||
           land_exactly(search, lead, block);
}

static bool follow(void *user, const fasst_lead *lead) {
    const hunt *now = user;
    fasst_search *search = now->search;

    for (int attempt = 0; attempt < (lead->pair ? PAIR_TRIES : now->tries); attempt++) {
        int32_t block[FASST_MAX_SIZE];
        if (!fasst_budget_allows(&search->tally->budget))
            break;
        search->tally->budget.spent += 16 + 8 * search->circuit->size;
        if (land(search, lead, attempt, block) && fasst_search_shows(search, now->fault, block) &&
            fasst_search_offer(search, block) &&
            !fasst_is_live(&search->tally->sites[now->fault.site], now->model))
            return true;
    }
    return false;
}

void fasst_search_limits(fasst_search *search, fasst_prover *prover, int patience) {
    prover->answer_count = 0;
    for (int site = 0; site < fasst_site_count(search->circuit); site++) {
        const fasst_model_list *list = search->tally->sites[site].list;
        for (int model = 0; model < list->count; model++) {
            if (!fasst_is_sought(search, &list->models[model]))
                continue;
            if (patience > 1 &&
                (list->models[model].is_probe || search->tally->sites[site].states[model].detections > 0))
                continue;
            hunt now = {search,
                        {&list->models[model], site},
                        model,
                        patience * (TRIES << search->circuit->settings->frac_bits)};
            fasst_tally_prove(search->tally, prover, site, model, &(fasst_seeker){follow, &now});
        }
    }
}
