/* The fault library. A fault model says what is wrong; a fault is a fault model at a site. */
#ifndef FASST_VECTORS_FAULTS_LIBRARY_H
#define FASST_VECTORS_FAULTS_LIBRARY_H

#include "vectors/faults/circuit/circuit.h"

/* Roundings that no setting offers, but that hardware has by mistake. */
enum { FASST_HALF_DOWN = FASST_HALF_EVEN + 1, FASST_HALF_TOWARD_ZERO, FASST_CEILING, FASST_ROUNDINGS };

/* As fasst_round_shift, for any of FASST_ROUNDINGS. */
int64_t fasst_round_any(int64_t value, int shift, int rounding);

/* The comments say what a model's `value` holds. */
typedef enum fasst_fault_type {
    /* In a rounding. */
    FASST_OTHER_ROUNDING,  /* the mode */
    FASST_ROUNDS_ONE_CASE, /* the fraction event that goes the wrong way */
    FASST_LOGICAL_SHIFT,
    FASST_ROUNDS_PRODUCTS, /* 1 if the sine's product is negated after its rounding */
    FASST_OFFSET_AT_NO_SHIFT,
    /* In a fit. */
    FASST_OTHER_OVERFLOW, /* 1 if the flag is still set */
    FASST_CLAMP_LEVEL,    /* how far outward the clamped value is */
    FASST_CLAMP_LIMIT,    /* the same, with the comparison moved too */
    FASST_CLAMP_SLIPS,
    FASST_LOSES_LIMIT, /* 0 for the limit itself, 1 for the value just past it */
    FASST_FLAG_AT,     /* the same */
    FASST_FLAG_LOST,
    FASST_OTHER_WIDTH, /* the bits that the fit gains */
    FASST_LOSES_TOP,   /* the bits that the register loses after the fit */
    FASST_STUCK_BIT,   /* 2 * bit + level */
    FASST_NARROW_INSIDE,
    FASST_NARROW_NEGATION,
    /* In the constants. */
    FASST_FIRST_CONSTANT, /* a fasst_constant_slip */
    FASST_SECOND_CONSTANT,
    FASST_ANGLE_CODE, /* what is added */
    FASST_ANGLE_TRUNCATED,
    FASST_ANGLE_NEGATED,
    FASST_QUADRANT_EDGE, /* +1 if a boundary lies one code late, -1 if early */
    FASST_NO_TURN,
    FASST_ZERO_IS_NEGATIVE,
    FASST_OTHER_DECISION,
    FASST_NO_ITERATION,
    FASST_UNDO_BY_ROTATING,
    /* In the wiring. */
    FASST_NEGATED,
    FASST_SWAPPED, /* 1 for the inputs, 2 for the outputs, 3 for both */
    FASST_NEXT_WORD,
    FASST_SKIPPED,
    FASST_IN_PLACE,
    FASST_STALE_READ,
    FASST_STALE_BLOCK,
    /* In the whole design. */
    FASST_OTHER_DIRECTION,
    FASST_OTHER_SEQUENCE,
    FASST_NO_ORDER,
    FASST_ORDER_INVERTED,
    FASST_WORDS_REVERSED, /* words in a beat; lane 0 is the input port, and lane 1 the output port */
    FASST_UNSIGNED_INPUT,
    FASST_WORDS_LATE,      /* how many */
    FASST_LAST_BEAT_STALE, /* words in a beat */
    FASST_OTHER_SETTING,   /* the value; `stage` is the row of the settings table */
    FASST_FIXED_KERNEL,    /* its index */
    FASST_KERNEL_OFFSET,   /* what is added to the index */
    FASST_FLAG_STUCK,      /* the level */
    FASST_FLAG_NOT_CLEARED,
    FASST_FLAG_LATE,
    /* In a matrix engine only. */
    FASST_ACCUMULATOR_STUCK, /* 2 * bit + level */
    FASST_ACCUMULATOR_WRAPS, /* its width */
    FASST_UNSIGNED_WEIGHTS,
} fasst_fault_type;

typedef enum fasst_constant_slip {
    FASST_ONE_MORE,
    FASST_ONE_LESS,
    FASST_TOP_BIT_WRAPS,
    FASST_TOP_BIT_CLAMPS,
    FASST_LOW_BIT_DROPPED,
    FASST_ONE_BIT_COARSER,
    FASST_TRUNCATED,
    FASST_SIGN_FLIPPED,
    FASST_LEFT_OUT,
} fasst_constant_slip;

/* Rows of a score. */
typedef enum fasst_fault_kind {
    FASST_KIND_ROUNDING,
    FASST_KIND_CLAMP,
    FASST_KIND_FLAG,
    FASST_KIND_WIDTH,
    FASST_KIND_CONSTANT,
    FASST_KIND_SIGN,
    FASST_KIND_INDICES,
    FASST_KIND_SKIPPED,
    FASST_KIND_STALE,
    FASST_KIND_DESIGN,
    FASST_KINDS
} fasst_fault_kind;

/* Rows of the coverage. A point counts as hit when the least change there shows at the ports. */
typedef enum fasst_point {
    FASST_NO_POINT,
    FASST_POINT_TIE,
    FASST_POINT_BESIDE,
    FASST_POINT_AT_LIMIT,
    FASST_POINT_PAST_LIMIT,
    FASST_POINT_FLAG_ALONE,
    FASST_POINT_WIDTH,
    FASST_POINT_BIT,
    FASST_POINTS
} fasst_point;

enum { FASST_BOTH = 3 };

typedef struct fasst_fault_model {
    fasst_fault_type type;
    int value;
    int stage;             /* one rounding stage, or 0 for all */
    unsigned lanes, sides; /* a bit for each */
    fasst_fault_kind kind;
    fasst_point point;
    bool is_probe;  /* it measures coverage and serves the diagnosis, but is no part of the score */
    bool is_shared; /* it exists only at every rotation at once */
    bool is_faint;  /* it seldom acts, and then by one LSB */
    /* It changes nothing unless one of these events occurs in this slot. */
    int slot;
    fasst_events events;
} fasst_fault_model;

typedef enum fasst_place { FASST_IN_ROTATION, FASST_IN_WORD, FASST_IN_DESIGN, FASST_PLACES } fasst_place;

typedef struct fasst_model_list {
    fasst_fault_model *models;
    int count;
} fasst_model_list;

typedef struct fasst_library {
    fasst_model_list in[FASST_PLACES];
} fasst_library;

/* Zeroed, or after a failure, a library is safe to release. */
fasst_status fasst_library_init(fasst_library *library, const fasst_kernel_set *kernels,
                                const fasst_config *settings, fasst_error *error);
void fasst_library_release(fasst_library *library);

/* A site is a unit; or, from the unit count on, a whole place: every rotation, every word, the design. */
typedef struct fasst_fault {
    const fasst_fault_model *model;
    int site;
} fasst_fault;

static inline int fasst_site_count(const fasst_circuit *circuit) {
    return circuit->unit_count + FASST_PLACES;
}

static inline fasst_place fasst_site_place(const fasst_circuit *circuit, int site) {
    return site < circuit->step_count   ? FASST_IN_ROTATION
           : site < circuit->unit_count ? FASST_IN_WORD
                                        : (fasst_place)(site - circuit->unit_count);
}

static inline bool fasst_has(unsigned set, int member) {
    return (set >> member) & 1;
}

static inline bool fasst_model_covers(const fasst_fault_model *model, const fasst_stage *stage, int lane) {
    return stage->number > 0 && (model->stage == 0 || model->stage == stage->number) &&
           fasst_has(model->lanes, lane);
}

static inline bool fasst_is_rounding_fault(const fasst_fault_model *model) {
    return model->type <= FASST_ROUNDS_ONE_CASE;
}

static inline bool fasst_is_fit_fault(const fasst_fault_model *model) {
    return model->type >= FASST_OTHER_OVERFLOW && model->type <= FASST_LOSES_TOP;
}

static inline bool fasst_is_flag_fault(const fasst_fault_model *model) {
    return model->type == FASST_FLAG_AT || model->type == FASST_FLAG_LOST;
}

static inline bool fasst_is_constant_fault(const fasst_fault_model *model) {
    return model->type >= FASST_FIRST_CONSTANT && model->type <= FASST_UNDO_BY_ROTATING;
}

static inline bool fasst_needs_history(const fasst_fault_model *model) {
    return model->type == FASST_STALE_BLOCK || model->type == FASST_WORDS_LATE ||
           model->type == FASST_FLAG_NOT_CLEARED || model->type == FASST_FLAG_LATE;
}

/* The kernel that the DUT runs in place of the circuit's. */
int fasst_faulty_kernel(const fasst_circuit *circuit, const fasst_fault_model *model);

bool fasst_fault_exists(const fasst_circuit *circuit, fasst_fault fault);

/* Sets `slot` and `events` from the rest. */
void fasst_model_find_events(fasst_fault_model *model, const fasst_config *settings);

#endif
