/* Can a value inside the cascade be driven to a limit, so that it matters? One search answers both ways:
 * with inputs to try, or with a proof that there are none. */
#ifndef FASST_VECTORS_FAULTS_EXPLORE_H
#define FASST_VECTORS_FAULTS_EXPLORE_H

#include "vectors/faults/circuit/linear.h"

/* What must hold as well. */
typedef enum fasst_demand {
    FASST_REACHES,
    FASST_ALONE, /* no other value overflows */
    FASST_SHOWS  /* with some stand-in for the fitted value, an output that depends on it is not clamped */
} fasst_demand;

/* Is there an input for which the wire, after its unit's first stages, lies from `from` to `to`? All four
 * bounds are magnitudes toward `side`. A stand-in is at most one past the value. */
typedef struct fasst_question {
    int64_t from, to, stand_in_from, stand_in_to;
    fasst_wire wire;
    int stage_count, side;
    fasst_demand demand;
    /* The fault is also in these lanes, from the wire's unit to before `shared_end`. There a value may
     * overflow unflagged, or have a stand-in of its own. */
    unsigned shared_lanes;
    int shared_end;
    int padding; /* zero, since questions are compared as bytes */
} fasst_question;

static inline bool fasst_shares_fault(const fasst_question *question, fasst_wire wire) {
    return wire.unit < question->shared_end && (question->shared_lanes >> wire.lane) & 1 &&
           (wire.unit != question->wire.unit || wire.lane != question->wire.lane);
}

/* Fills in what the stand-in does to each later wire. Lists the stores that depend on it, the most affected
 * first, and returns their number. */
int fasst_follow_stand_in(const fasst_circuit *circuit, const fasst_question *question,
                          fasst_assumption (*assumed)[2], int *outputs);

/* An input that should answer a question, up to rounding. */
typedef struct fasst_lead {
    const fasst_question *question;
    const double *words;
    const double *weights; /* of each word in the value, near this input */
    double margin;         /* in LSBs, by which the other conditions hold */
    const int64_t *pair;   /* or in place of those three, the values for the unit before the wire's to take */
} fasst_lead;

/* `follow` returns true when it needs no more leads. */
typedef struct fasst_seeker {
    bool (*follow)(void *user, const fasst_lead *lead);
    void *user;
} fasst_seeker;

typedef struct fasst_explorer fasst_explorer;

/* NULL if out of memory. */
fasst_explorer *fasst_explorer_create(const fasst_circuit *circuit, fasst_budget *budget);
void fasst_explorer_free(fasst_explorer *explorer);

/* True only with a proof that no input answers the question. `seeker` may be NULL, and does not change the
 * result. */
bool fasst_rules_out(fasst_explorer *explorer, const fasst_question *question, const fasst_seeker *seeker);

/* The same by trying every pair of values, for a rotation that undoes the one before. */
bool fasst_rules_out_by_trial(const fasst_circuit *circuit, fasst_budget *budget,
                              const fasst_question *question, const fasst_seeker *seeker);

#endif
