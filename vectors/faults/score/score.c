#include "score.h"

#include "model/core/kernel_set.h"

#include <string.h>

double fasst_percent_detected(const fasst_fault_counts *counts) {
    const int64_t testable = counts->detected + counts->undetected;
    const int64_t hundredths = testable > 0 ? 10000 * counts->detected / testable : 10000;
    return (double)hundredths / 100;
}

fasst_fault_counts *fasst_score_row(fasst_fault_counts rows[FASST_MAX_SCORE_ROWS], const char *name) {
    while (rows->name && strcmp(rows->name, name) != 0)
        rows++;
    rows->name = name;
    return rows;
}

void fasst_score_count(fasst_score *score, const char *kind, bool are_detected, const char *proof,
                       int64_t count) {
    fasst_fault_counts *rows[] = {&score->all, fasst_score_row(score->kinds, kind),
                                  proof ? fasst_score_row(score->proofs, proof) : NULL};
    for (int i = 0; i < 3 && rows[i]; i++)
        *(are_detected ? &rows[i]->detected : proof ? &rows[i]->untestable : &rows[i]->undetected) += count;
}

fasst_survivors *fasst_score_list(fasst_score *score, const fasst_survivors *survivors) {
    fasst_survivors *grown = fasst_grown(score->survivors, score->survivor_count, sizeof *grown);
    if (!grown)
        return NULL;
    (score->survivors = grown)[score->survivor_count] = *survivors;
    return &grown[score->survivor_count++];
}

void fasst_score_release(fasst_score *score) {
    for (int i = 0; i < score->survivor_count; i++)
        free(score->survivors[i].sites.at);
    free(score->survivors);
    *score = (fasst_score){0};
}

static json_t *rows_to_json(const char *const keys[5], const fasst_fault_counts *row) {
    json_t *rows = json_array();
    for (; row->name; row++)
        json_array_append_new(rows, json_pack("{ss sI sI sI sI}", keys[0], row->name, keys[1],
                                              (json_int_t)fasst_fault_total(row), keys[2],
                                              (json_int_t)row->detected, keys[3], (json_int_t)row->untestable,
                                              keys[4], (json_int_t)row->undetected));
    return rows;
}

static json_t *survivors_to_json(const fasst_score *score, bool are_points) {
    json_t *list = json_array();
    for (int i = 0; i < score->survivor_count; i++) {
        const fasst_survivors *each = &score->survivors[i];
        if (each->is_point == are_points)
            json_array_append_new(list,
                                  json_pack("{si ss ss ss ss ss ss? so*}", "kernel", each->kernel,
                                            "direction", fasst_direction_name(each->direction), "kind",
                                            each->kind, "place", each->place, "cause", each->cause.text,
                                            "verdict", each->proof ? "harmless" : "not caught", "proof",
                                            each->proof, each->site_name ? each->site_name : "",
                                            each->site_name ? fasst_numbers_to_json(&each->sites) : NULL));
    }
    return list;
}

json_t *fasst_score_to_json(const fasst_score *score) {
    static const char *const kind_keys[] = {"kind", "faults", "caught", "harmless", "not_caught"};
    static const char *const point_keys[] = {"point", "points", "hit", "unreachable", "missed"};
    const fasst_fault_counts *all = &score->all;
    json_t *proofs = json_object(), *random = NULL;
    for (const fasst_fault_counts *row = score->proofs; row->name; row++)
        json_object_set_new(proofs, row->name, json_integer(row->untestable));
    if (score->options.with_random)
        random = json_pack("{sI sI sf}", "caught", (json_int_t)score->random.detected, "not_caught",
                           (json_int_t)score->random.undetected, "percent",
                           fasst_percent_detected(&score->random));
    return json_pack("{si sI sb sI sI sI sI sf so* so so so so so* so*}", "library", FASST_LIBRARY_VERSION,
                     "blocks", (json_int_t)score->blocks, "flags_checked", !score->options.without_flags,
                     "faults", (json_int_t)fasst_fault_total(all), "caught", (json_int_t)all->detected,
                     "harmless", (json_int_t)all->untestable, "not_caught", (json_int_t)all->undetected,
                     "percent", fasst_percent_detected(all), "random", random, "kinds",
                     rows_to_json(kind_keys, score->kinds), "coverage",
                     rows_to_json(point_keys, score->points), "proofs", proofs, "survivors",
                     survivors_to_json(score, false), "missed_points",
                     score->options.lists_untestable ? survivors_to_json(score, true) : NULL, "stopped_early",
                     score->stopped_early ? json_true() : NULL);
}

/* A manifest is the user's file: a count past any real one must not overflow a sum. */
static int64_t count_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key)) & (((int64_t)1 << 40) - 1);
}

bool fasst_score_read_totals(const json_t *stored, fasst_score *score) {
    const json_t *random = json_object_get(stored, "random"), *points = json_object_get(stored, "coverage");
    *score = (fasst_score){.options.with_random = random != NULL,
                           .stopped_early = json_is_true(json_object_get(stored, "stopped_early")),
                           .all = {NULL, count_at(stored, "caught"), count_at(stored, "harmless"),
                                   count_at(stored, "not_caught")},
                           .random = {NULL, count_at(random, "caught"), 0, count_at(random, "not_caught")}};
    for (size_t i = 0; i < json_array_size(points) && i < FASST_MAX_SCORE_ROWS; i++) {
        score->all_points.detected += count_at(json_array_get(points, i), "hit");
        score->all_points.undetected += count_at(json_array_get(points, i), "missed");
    }
    return json_object_get(stored, "faults") != NULL;
}
