/* One unit, right or with a fault. */
#ifndef FASST_VECTORS_FAULTS_INJECT_H
#define FASST_VECTORS_FAULTS_INJECT_H

#include "library.h"

/* Values have 64 bits, since some faults widen a register. A store uses lane 0 alone. */
typedef struct fasst_outcome {
    int64_t pair[2];
    bool flag;
} fasst_outcome;

/* What a stale or crossed wire can carry. */
typedef struct fasst_recall {
    int64_t before_last_write[2]; /* of the unit's registers */
    int64_t last_block[2];        /* the unit's outputs */
} fasst_recall;

/* Calls an inlined function that starts with settings. For the default rotator and rounding the compiler
 * makes a copy without their branches. */
#define FASST_INLINED static inline __attribute__((always_inline))
#define FASST_SPECIALISED(function, settings, ...)                                                           \
    ((settings)->rotator == FASST_TABLE && (settings)->rounding == FASST_HALF_UP                             \
         ? function(fasst_usual_settings(settings), __VA_ARGS__)                                             \
         : function(*(settings), __VA_ARGS__))

FASST_INLINED fasst_config fasst_usual_settings(const fasst_config *settings) {
    fasst_config usual = *settings;
    usual.rotator = FASST_TABLE;
    usual.rounding = FASST_HALF_UP;
    return usual;
}

FASST_INLINED fasst_outcome fasst_run_unit(const fasst_config *settings, const fasst_unit *unit,
                                           const int64_t in[2]) {
    const fasst_pair exact =
        unit->step ? fasst_rotate_unfitted(settings, (fasst_pair){in[0], in[1]}, &unit->step->by)
                   : (fasst_pair){fasst_round_shift(unit->is_discarded ? 0 : in[0], settings->frac_bits,
                                                    settings->rounding),
                                  0};
    bool flag = false;
    const int32_t x = fasst_fit(exact.x, unit->bits, settings->overflow, &flag);
    const int32_t y = fasst_fit(exact.y, unit->bits, settings->overflow, &flag);
    return (fasst_outcome){{x, y}, flag};
}

fasst_outcome fasst_run_faulty_unit(const fasst_circuit *circuit, const fasst_unit *unit,
                                    const fasst_fault_model *model, const int64_t in[2],
                                    const fasst_recall *recall);

/* The two parts of that which proofs look at alone, for a lane that the fault covers. */
int64_t fasst_faulty_rounding(const fasst_config *settings, const fasst_fault_model *model,
                              const fasst_lane *lane, int64_t sum);
int64_t fasst_faulty_fit(const fasst_config *settings, const fasst_fault_model *model, int bits,
                         int64_t value, bool *flag);

/* A rotation's stages with a fault in its constants. Returns their number. */
int fasst_faulty_program(const fasst_circuit *circuit, const fasst_unit *unit, const fasst_fault_model *model,
                         fasst_stage *stages);

#endif
