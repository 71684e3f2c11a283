/* A second matrix engine, for vectors and for whole blocks, with bugs of its own. Its arithmetic shares no
 * code with the model or the fault library. It takes the right selection from the rule, and spoils it. */
#ifndef FASST_TESTS_FAULTS_MATRIX_DUT_H
#define FASST_TESTS_FAULTS_MATRIX_DUT_H

#include "vectors/manifest.h"

typedef enum matrix_bug {
    NO_MATRIX_BUG,
    TABLE_BIT,
    TABLE_VALUE,
    NEGATIVE_TIES,
    POSITIVE_TIES,
    TRUNCATION,
    NO_HIGH_CLAMP,
    NO_LOW_CLAMP,
    LOW_CLAMP_IS_SYMMETRIC,
    ACCUMULATOR_BIT,
    ACCUMULATOR_BIT_OF_A_LANE,
    SHORT_ACCUMULATOR,
    WRONG_SET,
    CARRY_BREAKS_IN_SUM, /* the library lacks this one */
    /* Of whole blocks only. */
    SET_OF_ONE_MODE,
    TRANSPOSITION_OF_ONE_MODE,
    NO_TRANSPOSITION,
    PRIMARY_SCAN,
    SECONDARY_SCAN,
    ONE_POSITION_KEPT,
    NO_ZERO_OUT,
    NO_WIDE_ANGLES,
    MATRIX_BUGS,
    FIRST_BLOCK_BUG = SET_OF_ONE_MODE
} matrix_bug;

/* What the numbers mean depends on the bug. */
typedef struct matrix_dut {
    matrix_bug bug;
    int kernel, row, column, number;
} matrix_dut;

typedef struct loaded_set {
    fasst_manifest manifest;
    fasst_blocks blocks;
} loaded_set;

loaded_set load_set(const char *folder);
void release_set(loaded_set *set);

/* Returns whether a block is wrong. If it `writes`, that is to output.hex and given_flags.hex. */
bool matrix_dut_run(matrix_dut dut, const loaded_set *set, bool writes);

#endif
