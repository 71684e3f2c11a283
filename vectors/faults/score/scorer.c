#include "scorer.h"

#include "count.h"
#include "support/base/random.h"

#include <stdlib.h>
#include <string.h>

static fasst_status start(fasst_scorer *scorer, const fasst_config *settings, fasst_error *error) {
    FASST_TRY(fasst_plan_set_init(&scorer->plans, scorer->kernels, settings, error));
    return fasst_library_init(&scorer->library, scorer->kernels, settings, error);
}

fasst_status fasst_scorer_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                 const fasst_score_options *options, fasst_scorer **scorer,
                                 fasst_error *error) {
    *scorer = calloc(1, sizeof **scorer);
    if (!*scorer)
        return FASST_FAIL_MEMORY(error);
    (*scorer)->kernels = kernels;
    (*scorer)->options = *options;
    (*scorer)->first_overflow = INT64_MAX;
    const fasst_status status = start(*scorer, settings, error);
    if (status != FASST_OK) {
        fasst_scorer_free(*scorer);
        *scorer = NULL;
    }
    return status;
}

void fasst_scorer_free(fasst_scorer *scorer) {
    if (!scorer)
        return;
    for (int i = 0; i < FASST_MAX_CONTROLS; i++)
        fasst_tally_release(&scorer->tallies[i]);
    fasst_library_release(&scorer->library);
    fasst_plan_set_release(&scorer->plans);
    free(scorer);
}

static fasst_status open_tally(const fasst_scorer *scorer, uint16_t control, fasst_tally *tally) {
    const fasst_status status =
        fasst_tally_init(tally, &scorer->library, scorer->kernels, &scorer->plans, control, NULL);
    tally->without_flags = scorer->options.without_flags;
    return status;
}

/* All circuits share a few seconds' worth, so that a few small ones can take their time. Each also has what a
 * trained kernel of its length needs at ordinary settings, up to that of the longest that is usual. */
static int64_t budget_of(const fasst_scorer *scorer, const fasst_circuit *circuit, int percent) {
    enum { SHARED_STEPS = 1500000000, RUNS_OF_A_UNIT = 300000, USUAL_UNITS = 320 };
    const int circuits = scorer->plans.count * __builtin_popcount(scorer->options.directions);
    const int64_t units = circuit->unit_count < USUAL_UNITS ? circuit->unit_count : USUAL_UNITS;
    /* A rotator of many stages has more ties, and each costs more. */
    const int ties = circuit->slot_count > 16 ? circuit->slot_count / 8 : 1;
    const int64_t steps =
        SHARED_STEPS / circuits + fasst_steps_of_units(circuit, units * RUNS_OF_A_UNIT * ties);
    const int effort = scorer->options.effort;
    return effort == FASST_NO_BUDGET ? FASST_UNLIMITED_STEPS
                                     : steps / 100 * percent * (effort > 0 ? effort : 1);
}

typedef struct progress_meter {
    const fasst_progress *progress;
    const char *task;
    int circuits;
    double done; /* circuits */
} progress_meter;

typedef struct circuit_meter {
    progress_meter *all;
    double steps;
} circuit_meter;

static void report_steps(void *user, int64_t steps) {
    const circuit_meter *own = user;
    progress_meter *all = own->all;
#pragma omp critical(fasst_circuit_progress)
    {
        all->done += (double)steps / own->steps;
        fasst_progress_update(all->progress, all->task, (int64_t)(100 * all->done / all->circuits + 1e-6),
                              100);
    }
}

fasst_status fasst_for_each_circuit(fasst_scorer *scorer, fasst_circuit_job *job, void *user, int percent,
                                    const char *task, const fasst_progress *progress, fasst_error *error) {
    progress_meter meter = {progress, task,
                            scorer->plans.count * __builtin_popcount(scorer->options.directions), 0};
    int failures = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : failures)
    for (int control = 0; control < 2 * scorer->plans.count; control++) {
        fasst_tally *tally = &scorer->tallies[control];
        if (!fasst_has(scorer->options.directions, (int)fasst_control_direction((uint16_t)control)))
            continue;
        if (!tally->sites && open_tally(scorer, (uint16_t)control, tally) != FASST_OK) {
            failures++;
            continue;
        }
        const int64_t steps = budget_of(scorer, &tally->circuit, percent);
        tally->budget = (fasst_budget){.total = steps,
                                       .stopped_early = tally->budget.stopped_early,
                                       .report = report_steps,
                                       .user = &(circuit_meter){&meter, (double)steps}};
        fasst_budget_start_phase(&tally->budget, 100);
        failures += job(scorer, tally, user) != FASST_OK;
        fasst_budget_report(&tally->budget, steps);
        tally->budget.report = NULL;
    }
    return failures == 0 ? FASST_OK : FASST_FAIL_MEMORY(error);
}

bool fasst_scorer_stopped_early(const fasst_scorer *scorer) {
    bool has = false;
    for (int control = 0; control < 2 * scorer->plans.count; control++)
        has |= scorer->tallies[control].budget.stopped_early;
    return has;
}

static fasst_status add_own_blocks(fasst_scorer *scorer, fasst_tally *tally, void *user) {
    const fasst_blocks *blocks = user;
    const size_t size = (size_t)blocks->size;
    fasst_history history;
    const fasst_status status = fasst_history_init(&history, &scorer->plans, NULL);
    for (size_t i = 0; i < blocks->count && status == FASST_OK; i++) {
        const int64_t number = scorer->blocks + (int64_t)i;
        if (blocks->control[i] != fasst_circuit_control(&tally->circuit))
            continue;
        tally->blocks++;
        if (scorer->is_searching && !fasst_budget_allows(&tally->budget))
            continue;
        if (number > 0)
            fasst_history_run(&history, number - 1, i > 0 ? blocks->control[i - 1] : scorer->last_control,
                              i > 0 ? blocks->input + (i - 1) * size : scorer->last_input);
        fasst_run *run = fasst_history_run(&history, number, blocks->control[i], blocks->input + i * size);
        run->follows_overflow = number > scorer->first_overflow;
        fasst_tally_add(tally, run);
    }
    fasst_history_release(&history);
    return status;
}

fasst_status fasst_scorer_add(fasst_scorer *scorer, const fasst_blocks *blocks, fasst_error *error) {
    const size_t size = (size_t)blocks->size;
    if (blocks->count == 0)
        return FASST_OK;
    for (size_t i = 0; i < blocks->count; i++) {
        const fasst_direction direction = fasst_control_direction(blocks->control[i]);
        int32_t output[FASST_MAX_SIZE];
        bool flag = false;
        scorer->options.directions |= 1U << direction;
        if (scorer->first_overflow == INT64_MAX)
            fasst_apply(scorer->plans.plans[fasst_control_kernel(blocks->control[i])], direction,
                        blocks->input + i * size, output, &flag);
        if (flag)
            scorer->first_overflow = scorer->blocks + (int64_t)i;
    }
    FASST_TRY(fasst_for_each_circuit(scorer, add_own_blocks, (void *)blocks, 100, NULL, NULL, error));
    scorer->blocks += (int64_t)blocks->count;
    scorer->last_control = blocks->control[blocks->count - 1];
    memcpy(scorer->last_input, blocks->input + (blocks->count - 1) * size, size * sizeof *blocks->input);
    return FASST_OK;
}

static int64_t count_detected(const fasst_tally *tally, const fasst_tally *like) {
    int64_t caught = 0;
    for (int i = 0; i < fasst_site_count(&tally->circuit); i++)
        for (int model = 0; model < tally->sites[i].list->count; model++)
            caught += tally->sites[i].states[model].detections > 0 &&
                      like->sites[i].states[model].proof != FASST_UNLISTED &&
                      !tally->sites[i].list->models[model].is_probe;
    return caught;
}

static void add_uniform_blocks(fasst_tally *tally, fasst_history *history, int64_t count) {
    const uint16_t control = fasst_circuit_control(&tally->circuit);
    fasst_random random = fasst_random_start(0, control);
    bool has_overflowed = false;
    for (int64_t number = 0; number < count; number++) {
        int32_t block[FASST_MAX_SIZE];
        for (int i = 0; i < tally->circuit.size; i++)
            block[i] = (int32_t)fasst_random_word(&random) >> (32 - tally->circuit.settings->data_bits);
        fasst_run *run = fasst_history_run(history, number, control, block);
        run->follows_overflow = has_overflowed;
        has_overflowed |= run->response.flag;
        fasst_tally_add(tally, run);
    }
}

static fasst_status score_random_blocks(fasst_scorer *scorer, const fasst_tally *like) {
    const uint16_t control = fasst_circuit_control(&like->circuit);
    fasst_tally tally;
    fasst_history history = {0};
    fasst_status status = open_tally(scorer, control, &tally);
    if (status == FASST_OK)
        status = fasst_history_init(&history, &scorer->plans, NULL);
    if (status == FASST_OK) {
        fasst_tally_drop_probes(&tally);
        add_uniform_blocks(&tally, &history, like->blocks);
        scorer->detected_by_random[control] = count_detected(&tally, like);
    }
    fasst_history_release(&history);
    fasst_tally_release(&tally);
    return status;
}

static fasst_status prove_survivors(fasst_scorer *scorer, fasst_tally *tally, void *user) {
    (void)user;
    fasst_prover prover;
    FASST_TRY(fasst_prover_init(&prover, &tally->circuit, &tally->budget, NULL));
    for (int site = 0; site < fasst_site_count(&tally->circuit); site++)
        for (int model = 0; model < tally->sites[site].list->count; model++)
            fasst_tally_prove(tally, &prover, site, model, NULL);
    fasst_prover_release(&prover);
    return scorer->options.with_random ? score_random_blocks(scorer, tally) : FASST_OK;
}

fasst_status fasst_scorer_finish(fasst_scorer *scorer, const fasst_progress *progress, fasst_score *score,
                                 fasst_error *error) {
    /* After a search, only what it had no steps for is left to prove. */
    const int percent = fasst_scorer_stopped_early(scorer) ? 25 : 100;
    if (scorer->options.directions == 0)
        return FASST_FAIL(error, "there are no blocks to score");
    FASST_TRY(fasst_for_each_circuit(scorer, prove_survivors, NULL, percent,
                                     "proving faults untestable, percent", progress, error));
    *score =
        (fasst_score){scorer->blocks, scorer->options, .stopped_early = fasst_scorer_stopped_early(scorer)};
    for (int control = 0; control < FASST_MAX_CONTROLS; control++) {
        if (scorer->tallies[control].sites && !fasst_count_circuit(score, &scorer->tallies[control]))
            return FASST_FAIL_MEMORY(error);
        score->random.detected += scorer->detected_by_random[control];
    }
    score->random.undetected = score->all.detected + score->all.undetected - score->random.detected;
    return FASST_OK;
}
