/* Blocks that each choose among several kernels, or none, by cost with the signalling. Entries with the same
 * N, set and index are the first rows of one kernel, as in the standards; they are trained together, as a
 * family. */
#ifndef FASST_TRAIN_CODEC_CONTEST_H
#define FASST_TRAIN_CODEC_CONTEST_H

#include "ref/residuals/corners.h"
#include "ref/train/samples.h"

/* 4x4, other shapes with a side of 4, 8x8, and larger: no standard's rule tells more shapes apart. */
enum { FASST_SHAPE_CLASSES = 4, FASST_BLOCK_CLASSES = FASST_SHAPE_CLASSES * FASST_MODES * FASST_PRIMARIES };

typedef struct fasst_family {
    int entry; /* the one with the most outputs */
    fasst_kernel_shape shape;
    fasst_projector transform; /* as the blocks were last scored */
} fasst_family;

typedef struct fasst_contest {
    const fasst_train_options *options;
    int family_count, family_of[FASST_MAX_ENTRIES];
    fasst_family families[FASST_MAX_ENTRIES];
    struct fasst_block_class *classes;
    size_t blocks[2]; /* by fasst_residual_part */
} fasst_contest;

/* `kernels` gives the rule and the entries' shapes. Release the contest after a failure too. */
fasst_status fasst_contest_init(fasst_contest *contest, const fasst_train_options *options,
                                const fasst_kernel_set *kernels, const fasst_corners *corners,
                                fasst_error *error);
void fasst_contest_release(fasst_contest *contest);

/* Finds every block's cost with each of its kernels. */
void fasst_contest_score(fasst_contest *contest);

/* In place of that: costs under which each block takes a kernel at random, by the odds of the signalling. */
void fasst_contest_deal(fasst_contest *contest);

/* The mean bits that a block's best choice saves, against no secondary transform and no signalling. */
double fasst_contest_saving(const fasst_contest *contest, fasst_residual_part part);

/* The training blocks for which a family is within `margin` bits of its best rival. Their `primary_bits` is
 * what the family has to beat. With a margin of 0 the rivals are the other kernels alone. */
fasst_status fasst_contest_gather(const fasst_contest *contest, int family, float margin,
                                  fasst_sample_set *set, fasst_error *error);

#endif
