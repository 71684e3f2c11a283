/* Residuals that a known cascade makes sparse, and a measure of how well a trainer has found it. */
#ifndef FASST_TESTS_TRAIN_PLANTED_H
#define FASST_TESTS_TRAIN_PLANTED_H

#include "ref/train/train.h"
#include "tests/support/suite.h"

enum { PLANTED_ROTATIONS = 6, PLANTED_SOURCES = 8 };

typedef struct planting {
    int side, mode, blocks; /* a side of 0 stands for 8 */
    double turn;            /* scales the cascade's angles; 0 leaves the DCT with nothing to gain */
    int loud_blocks;        /* of the blocks, these are 10 times as loud and turned the other way */
} planting;

/* Writes r/NxN/modeMM.npy. */
void plant(planting what);

/* The worst match, as a cosine, between a source of the cascade at `turn` 1 and its nearest output. */
double recovery(const fasst_kernel_set *kernels, int entry, bool is_transposed);

/* An entry's rows of 48, by the float reference. Returns how many. */
int entry_rows(const fasst_entry *entry, double *rows);

/* The defaults, for the folder r. */
fasst_train_options options_for(fasst_method method, int rotations);
fasst_kernel_set *train(fasst_train_options options);

#endif
