/* What the proofs ask of a value at a limit, and the inputs that may answer it. */
#ifndef FASST_VECTORS_FAULTS_QUESTION_H
#define FASST_VECTORS_FAULTS_QUESTION_H

#include "vectors/faults/circuit/linear.h"

/* What must hold as well. */
typedef enum fasst_demand {
    FASST_REACHES,
    FASST_ALONE, /* no other value overflows */
    FASST_SHOWS  /* with the fitted value faulty, an output that depends on it is not clamped */
} fasst_demand;

/* Is there an input for which the wire, after its unit's first stages, lies from `from` to `to`? All four
 * bounds are magnitudes toward `side`. A faulty value is at most one past the value. */
typedef struct fasst_question {
    int64_t from, to, faulty_from, faulty_to;
    fasst_wire wire;
    int stage_count, side;
    fasst_demand demand;
    /* The fault is also in these lanes, from the wire's unit to before `shared_end`. There a value may
     * overflow unflagged, or have a faulty value of its own. */
    unsigned shared_lanes;
    int shared_end;
    int padding; /* zero, since questions are compared as bytes */
} fasst_question;

static inline bool fasst_shares_fault(const fasst_question *question, fasst_wire wire) {
    return wire.unit < question->shared_end && (question->shared_lanes >> wire.lane) & 1 &&
           (wire.unit != question->wire.unit || wire.lane != question->wire.lane);
}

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

#endif
