/* A second cascade, written from docs/arithmetic.md, with bugs of its own. It shares no code with the model
 * or the fault library, and most of its bugs are not in that library. The benchmark uses it too. */
#ifndef FASST_TESTS_FAULTS_MUTANT_H
#define FASST_TESTS_FAULTS_MUTANT_H

#include "model/core/blocks.h"
#include "support/base/random.h"

typedef enum mutant_bug {
    NO_BUG,
    /* The library has these. */
    TRUNCATES,
    TIES_AWAY,
    TIES_TO_EVEN,
    WRAPS,
    CLAMPS_SYMMETRICALLY,
    ONE_BIT_SHORT,
    CONSTANT_PLUS_ONE,
    NEGATES,
    SKIPS,
    SWAPS_INDICES,
    /* It lacks these, or has them only for some values of `bit`. */
    TIE_FOLLOWS_INPUT_SIGN,
    TIES_TO_ODD,
    ROUNDS_TWICE,
    JAMS_LOW_BIT,
    ONES_COMPLEMENT,
    PRODUCT_LOSES_LOW_BITS,
    SUM_BIT_STUCK,
    CARRY_BREAKS,
    CONSTANT_BIT_FLIPS,
    INPUT_BITS_CROSS,
    OUTPUT_BITS_BRIDGE,
    INPUT_IS_NARROW,
    CLAMP_CLEARS_LOW_BITS,
    READS_NEIGHBOUR,
    ANGLE_BIT_FLIPS,
    MUTANT_BUGS,
    FIRST_FOREIGN_BUG = TIE_FOLLOWS_INPUT_SIGN
} mutant_bug;

extern const char *const mutant_bug_names[MUTANT_BUGS];

enum { EVERY_ROTATION = -1, MUTANT_MAX_ROTATIONS = 256 };

typedef struct mutation {
    mutant_bug bug;
    int rotation;   /* in the kernel's order */
    unsigned lanes; /* 1 for x, 2 for y, 3 for both */
    int bit;        /* taken modulo the width that it applies to */
} mutation;

typedef struct mutant_angle {
    int64_t first, second; /* constants */
    int quarters;
    uint32_t goes_back; /* a bit for each CORDIC iteration */
} mutant_angle;

typedef struct mutant {
    const fasst_kernel *kernel;
    fasst_config settings;
    mutation changes[2];
    int discarded;                                /* the last forward outputs; 0 unless the caller sets it */
    mutant_angle angles[2][MUTANT_MAX_ROTATIONS]; /* by direction */
} mutant;

void mutant_init(mutant *design, const fasst_kernel *kernel, const fasst_config *settings, mutation first,
                 mutation second);
mutation random_mutation(fasst_random *random, mutant_bug bug, const fasst_kernel *kernel);

/* Returns the overflow flag. `trace` is NULL, or takes two registers for each rotation. */
bool mutant_run(const mutant *design, fasst_direction direction, const int32_t *in, int32_t *out,
                int32_t *trace);

/* Whether it gets any of the blocks' outputs or flags wrong. */
bool mutant_is_detected(const mutant *design, const fasst_blocks *blocks);

/* Writes what it gives as output.hex, given_flags.hex and, on request, given_trace.hex in a folder. Returns
 * success. */
bool mutant_write(const mutant *design, const fasst_blocks *blocks, const char *folder, bool has_trace);

#endif
