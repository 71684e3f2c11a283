#include "model/core/kernel_set.h"
#include "scorer.h"
#include "vectors/faults/library/describe.h"

typedef enum ending { CAUGHT, HARMLESS, NOT_CAUGHT, ENDINGS } ending;

static const char *const proof_names[FASST_PROOFS] = {
    NULL, "same circuit", "no such fraction", "out of range", "undone", "flag set anyway", "outputs clamp"};
static const char *const point_names[FASST_POINTS] = {
    NULL, "tie", "beside a tie", "at a limit", "just past a limit", "flag alone", "top bits", "stuck bit"};

typedef struct totals {
    int64_t all[ENDINGS], of_kind[FASST_KINDS][ENDINGS], of_point[FASST_POINTS][ENDINGS];
    int64_t of_proof[FASST_PROOFS];
    json_t *survivors, *missed_points;
    bool lists_harmless;
    int failed;
} totals;

static json_int_t sum_of(const int64_t counts[ENDINGS]) {
    return counts[CAUGHT] + counts[HARMLESS] + counts[NOT_CAUGHT];
}

static json_t *new_group(const fasst_circuit *circuit, fasst_fault fault, fasst_proof proof) {
    return json_pack("{si ss ss ss so ss ss?}", "kernel", circuit->kernel, "direction",
                     fasst_direction_name(circuit->direction), "kind", fasst_kind_names[fault.flaw->kind],
                     "place", fasst_site_name(circuit, fault.site), "cause",
                     fasst_flaw_cause(circuit->settings, fault.flaw, fasst_site_place(circuit, fault.site)),
                     "verdict", proof ? "harmless" : "not caught", "proof", proof_names[proof]);
}

/* The survivors of one flaw with one verdict share an entry. */
static void list_survivor(totals *sums, const fasst_circuit *circuit, fasst_fault fault, fasst_proof proof,
                          json_t **group) {
    const char *key = fault.site < circuit->step_count ? "rotations" : "words";
    const bool is_single = fault.site < circuit->unit_count;
    if (!*group) {
        *group = new_group(circuit, fault, proof);
        if (is_single)
            sums->failed |= json_object_set_new(*group, key, json_array());
        if (json_array_append_new(fault.flaw->is_probe ? sums->missed_points : sums->survivors, *group) !=
            0) {
            sums->failed = 1;
            *group = NULL;
        }
    }
    if (is_single)
        sums->failed |= json_array_append_new(json_object_get(*group, key),
                                              json_integer(fasst_unit_number(circuit, fault.site)));
}

static void count_flaw(totals *sums, const fasst_tally *tally, int first, int end, int index) {
    const fasst_circuit *circuit = &tally->circuit;
    json_t *groups[FASST_PROOFS] = {NULL};
    for (int i = first; i < end; i++) {
        const int site = i < circuit->step_count ? fasst_unit_of_rotation(circuit, i) : i;
        const fasst_fault fault = {&tally->sites[site].list->flaws[index], site};
        const fasst_fate fate = tally->sites[site].fates[index];
        const ending ends = fate.catches > 0 ? CAUGHT : fate.proof ? HARMLESS : NOT_CAUGHT;
        const bool is_point = fault.flaw->point != FASST_NO_POINT && site < circuit->unit_count;
        if (!fasst_fault_exists(circuit, fault))
            continue;
        sums->of_point[fault.flaw->point][ends] += is_point;
        if (!fault.flaw->is_probe) {
            sums->all[ends]++;
            sums->of_kind[fault.flaw->kind][ends]++;
            sums->of_proof[fate.proof] += ends == HARMLESS;
        }
        if (fault.flaw->is_probe ? ends == NOT_CAUGHT && is_point && sums->lists_harmless
                                 : ends == NOT_CAUGHT || (ends == HARMLESS && sums->lists_harmless))
            list_survivor(sums, circuit, fault, (fasst_proof)fate.proof, &groups[fate.proof]);
    }
}

static void count_circuit(totals *sums, const fasst_tally *tally) {
    const fasst_circuit *circuit = &tally->circuit;
    for (int first = 0, end; first < fasst_site_count(circuit); first = end) {
        end = first < circuit->step_count   ? circuit->step_count
              : first < circuit->unit_count ? circuit->unit_count
                                            : first + 1;
        for (int flaw = 0; flaw < tally->sites[first].list->count; flaw++)
            count_flaw(sums, tally, first, end, flaw);
    }
}

/* Rounded down, so that only a full score reads 100. */
static double percent_of(int64_t caught, int64_t harmful) {
    const int64_t hundredths = harmful > 0 ? 10000 * caught / harmful : 10000;
    return (double)hundredths / 100;
}

static json_t *rows_to_json(const char *const keys[2 + ENDINGS], const char *const *names, int count,
                            int64_t (*counts)[ENDINGS]) {
    json_t *rows = json_array();
    for (int i = 0; i < count; i++)
        if (names[i])
            json_array_append_new(rows, json_pack("{ss sI sI sI sI}", keys[0], names[i], keys[1],
                                                  sum_of(counts[i]), keys[2], (json_int_t)counts[i][CAUGHT],
                                                  keys[3], (json_int_t)counts[i][HARMLESS], keys[4],
                                                  (json_int_t)counts[i][NOT_CAUGHT]));
    return rows;
}

json_t *fasst_score_to_json(const fasst_scorer *scorer) {
    static const char *const kind_keys[] = {"kind", "faults", "caught", "harmless", "not_caught"};
    static const char *const point_keys[] = {"point", "points", "hit", "unreachable", "missed"};
    totals sums = {.survivors = json_array(), .lists_harmless = scorer->options.lists_harmless};
    sums.missed_points = sums.lists_harmless ? json_array() : NULL;
    json_int_t by_random = 0;
    for (int control = 0; control < FASST_MAX_CONTROLS; control++) {
        if (scorer->tallies[control].sites)
            count_circuit(&sums, &scorer->tallies[control]);
        by_random += scorer->caught_by_random[control];
    }
    const json_int_t harmful = sums.all[CAUGHT] + sums.all[NOT_CAUGHT];
    json_t *proofs = json_object(), *random = NULL;
    for (int proof = 1; proof < FASST_PROOFS; proof++)
        sums.failed |= json_object_set_new(proofs, proof_names[proof], json_integer(sums.of_proof[proof]));
    if (scorer->options.with_random)
        random = json_pack("{sI sI sf}", "caught", by_random, "not_caught", harmful - by_random, "percent",
                           percent_of(by_random, harmful));
    json_t *score = json_pack(
        "{si sI sb sI sI sI sI sf so* so so so so so*}", "library", FASST_LIBRARY_VERSION, "blocks",
        (json_int_t)scorer->blocks, "flags_checked", !scorer->options.without_flags, "faults",
        sum_of(sums.all), "caught", (json_int_t)sums.all[CAUGHT], "harmless", (json_int_t)sums.all[HARMLESS],
        "not_caught", (json_int_t)sums.all[NOT_CAUGHT], "percent", percent_of(sums.all[CAUGHT], harmful),
        "random", random, "kinds", rows_to_json(kind_keys, fasst_kind_names, FASST_KINDS, sums.of_kind),
        "coverage", rows_to_json(point_keys, point_names, FASST_POINTS, sums.of_point), "proofs", proofs,
        "survivors", sums.survivors, "missed_points", sums.missed_points);
    if (fasst_scorer_stopped_early(scorer))
        sums.failed |= json_object_set_new(score, "stopped_early", json_true());
    if (!sums.failed)
        return score;
    json_decref(score);
    return NULL;
}
