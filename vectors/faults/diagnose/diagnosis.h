/* What a check says of a failure. docs/faults.md describes the JSON. */
#ifndef FASST_VECTORS_FAULTS_DIAGNOSIS_H
#define FASST_VECTORS_FAULTS_DIAGNOSIS_H

#include "vectors/check.h"
#include "vectors/faults/library/phrase.h"
#include "vectors/faults/library/response.h"
#include "vectors/faults/score/numbers.h"

enum { FASST_NONE = -1, FASST_MOST_PARTIAL = 8 };

typedef enum fasst_category {
    FASST_NO_CATEGORY, /* the evidence does not say */
    FASST_CATEGORY_ROTATION,
    FASST_CATEGORY_SETTING,
    FASST_CATEGORY_TABLE_ENTRY,
    FASST_CATEGORY_PREVIOUS_BLOCK,
    FASST_CATEGORY_STALL, /* only a second run of the DUT shows this */
    FASST_CATEGORIES
} fasst_category;

extern const char *const fasst_category_names[FASST_CATEGORIES];

/* A fault that reproduces mismatches. Numbers that do not apply are FASST_NONE. */
typedef struct fasst_candidate {
    const char *place, *kind;
    fasst_phrase cause;
    int rotation, m, n, word;
    int read_by; /* a rotation in whose input the fault may as well lie */
    int kernel;  /* with `direction`, if it is the fault of one circuit only */
    fasst_direction direction;
    int64_t reproduces; /* mismatches, if not all */
    fasst_category category;
    bool is_sentence; /* the cause names its own subject */
    int site;         /* tells apart places that have one name, such as the words of a table */
} fasst_candidate;

fasst_candidate fasst_candidate_of(const char *place, const char *kind, fasst_phrase cause);

/* The DUT's registers after each rotation, against the model's. */
typedef struct fasst_trace_verdict {
    bool is_given, pass;
    int64_t blocks, mismatches;
    fasst_numbers rotations; /* that are wrong in some block */
    fasst_phrase problem;    /* with the file as a whole; or empty */
    struct fasst_trace_difference {
        int64_t block;
        uint16_t control;
        int rotation, m, n;
        int32_t before[2], expected[2], got[2];
        bool is_known[2];
    } first; /* if there are mismatches */
} fasst_trace_verdict;

typedef struct fasst_failing_block {
    int32_t input[FASST_MAX_SIZE];
    fasst_response expected;
} fasst_failing_block;

typedef struct fasst_smallest_case {
    int64_t number;
    uint16_t control;
    int inputs, outputs; /* counts */
    fasst_failing_block block, reduced;
    fasst_response got;
    bool is_reduced;
    bool has_neighbours; /* the case holds blocks that ran beside it */
    fasst_blocks blocks; /* of the case, in running order */
    const char *folder;  /* where it was written, or NULL */
} fasst_smallest_case;

/* Zeroed, it is safe to release. */
typedef struct fasst_diagnosis {
    fasst_verdict verdict;
    fasst_trace_verdict trace;
    bool has_rotations;
    int64_t
        examined; /* mismatches that could be read; with none, all below is empty but for a trace's suspect */
    int candidate_count, partial_count;
    fasst_candidate *candidates, partial[FASST_MOST_PARTIAL];
    bool has_suspect;
    fasst_candidate suspect;
    fasst_phrase table_entry; /* a wrong ROM word that would act as the suspect does; or empty */
    fasst_category category;
    /* Where the mismatches are. */
    fasst_numbers kernels, wrong_words, possible_rotations, likeliest_rotations;
    bool fails_in[2], set_has_both_directions;
    int kernels_in_set;
    fasst_smallest_case smallest;
} fasst_diagnosis;

static inline bool fasst_explains_all(const fasst_diagnosis *diagnosis) {
    return diagnosis->candidate_count > 0 && diagnosis->examined == diagnosis->verdict.mismatches;
}

/* False if out of memory. */
bool fasst_add_candidate(fasst_diagnosis *diagnosis, const fasst_candidate *candidate);

/* Names a suspect: the candidate's place, with the causes of all candidates there. */
void fasst_name_suspect(fasst_diagnosis *diagnosis, const fasst_candidate *candidate);

/* Names a suspect if all candidates are in one place, and a category if they have one. */
void fasst_draw_conclusion(fasst_diagnosis *diagnosis, bool may_name_place);

/* For what a second run of the DUT has shown. Drops the candidates if they are of another category. */
void fasst_diagnosis_overrule(fasst_diagnosis *diagnosis, fasst_category category);

/* The verdict's JSON and all the rest; NULL if out of memory. */
json_t *fasst_diagnosis_to_json(const fasst_diagnosis *diagnosis);

void fasst_diagnosis_release(fasst_diagnosis *diagnosis);

#endif
