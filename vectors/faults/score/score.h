/* The score of any blocks: which faults of the library they detect. docs/faults.md describes the JSON. */
#ifndef FASST_VECTORS_FAULTS_SCORE_H
#define FASST_VECTORS_FAULTS_SCORE_H

#include "numbers.h"
#include "vectors/faults/library/phrase.h"

#include <fasst/cascade.h>

/* Scores compare only within one version of the library. */
enum { FASST_LIBRARY_VERSION = 1, FASST_MAX_SCORE_ROWS = 16 };

enum { FASST_NO_BUDGET = -1, FASST_MAX_EFFORT = 100000 };

typedef struct fasst_score_options {
    unsigned directions;   /* every kernel's faults count in these, and in any other that a block uses */
    bool without_flags;    /* for a testbench that does not compare the overflow flag */
    bool lists_untestable; /* list the survivors that are proved untestable, as well as those undetected */
    int effort;            /* multiplies the budget of searches and proofs; FASST_NO_BUDGET lifts it */
    bool with_random;      /* add "random": the score of as many uniform blocks */
} fasst_score_options;

typedef struct fasst_fault_counts {
    const char *name; /* of a row */
    int64_t detected, untestable, undetected;
} fasst_fault_counts;

static inline int64_t fasst_fault_total(const fasst_fault_counts *counts) {
    return counts->detected + counts->untestable + counts->undetected;
}

static inline void fasst_count_fault(fasst_fault_counts *counts, bool is_detected, bool is_proved) {
    ++*(is_detected ? &counts->detected : is_proved ? &counts->untestable : &counts->undetected);
}

/* Detected faults among the testable, rounded down so that only a full score reads 100. */
double fasst_percent_detected(const fasst_fault_counts *counts);

/* The faults of one fault model that no block detects, in one kernel and direction and with one proof. */
typedef struct fasst_survivors {
    int kernel;
    fasst_direction direction;
    const char *kind, *place, *proof; /* `proof` is NULL if there is none */
    fasst_phrase cause;
    bool is_point;         /* a missed coverage point, and no part of the score */
    const char *site_name; /* "rotations", "words" or the like, if there are `sites` */
    fasst_numbers sites;
} fasst_survivors;

/* Zeroed, it is empty and safe to release. Each table ends at a row without a name. */
typedef struct fasst_score {
    int64_t blocks;
    fasst_score_options options;
    bool stopped_early;
    fasst_fault_counts all, random, all_points;
    fasst_fault_counts kinds[FASST_MAX_SCORE_ROWS], points[FASST_MAX_SCORE_ROWS],
        proofs[FASST_MAX_SCORE_ROWS];
    int survivor_count;
    fasst_survivors *survivors;
} fasst_score;

/* The row of that name, which is added if it is new. */
fasst_fault_counts *fasst_score_row(fasst_fault_counts rows[FASST_MAX_SCORE_ROWS], const char *name);

/* Adds to the totals and to the rows of that kind and proof. `proof` is NULL unless the faults are
 * untestable. */
void fasst_score_count(fasst_score *score, const char *kind, bool are_detected, const char *proof,
                       int64_t count);

/* Returns the copy, or NULL if out of memory. */
fasst_survivors *fasst_score_list(fasst_score *score, const fasst_survivors *survivors);

void fasst_score_release(fasst_score *score);

/* NULL if out of memory. */
json_t *fasst_score_to_json(const fasst_score *score);

/* The totals of a score that a manifest holds. False if it is no score of this library. */
bool fasst_score_read_totals(const json_t *stored, fasst_score *score);

#endif
