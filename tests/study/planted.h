/* Residuals whose best secondary transform is known, because they were made with it. */
#ifndef FASST_TESTS_STUDY_PLANTED_H
#define FASST_TESTS_STUDY_PLANTED_H

#include "tests/support/members.h"
#include "tests/support/suite.h"

enum { PLANTED_KERNEL = 7, PLANTED_ROTATIONS = 60, D135 = 4 };

/* The same random kernel for each mode and primary of 8x8 and 16x16 blocks, on the diagonal scan. The
 * caller frees it. */
fasst_kernel_set *planted_bank(uint64_t kernel_seed, int rotations);

/* Writes FOLDER/NxN/modeMM.npy. */
void write_blocks(const char *folder, int side, int mode, const int16_t *samples, size_t count);

/* Independent coefficients of falling variance, through the inverses of PLANTED_KERNEL and the DCT. */
void plant_residuals(const char *folder, int side, int mode, size_t count, uint64_t seed);

/* An element of an array member. */
const json_t *item_in(const json_t *object, const char *key, size_t index);

#endif
