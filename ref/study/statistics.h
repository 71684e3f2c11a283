/* What the study's pictures show of residuals and kernels. */
#ifndef FASST_REF_STUDY_STATISTICS_H
#define FASST_REF_STUDY_STATISTICS_H

#include "ref/train/train.h"

/* Row by row: an output a row, as in y = F x. */
typedef struct fasst_taps_matrix {
    double at[FASST_TAPS * FASST_TAPS];
} fasst_taps_matrix;

/* Of an entry with FASST_TAPS inputs. The rows that a dense entry lacks are zero. */
fasst_status fasst_entry_matrix(const fasst_entry *entry, fasst_taps_matrix *matrix, fasst_error *error);

double fasst_non_zero_share(const fasst_taps_matrix *matrix);

/* Keeps the blocks that an encoder would give to this transform: those that it leaves sparser than either
 * primary transform does alone. */
void fasst_keep_served(fasst_residuals *residuals, const fasst_entry *entry,
                       const fasst_taps_matrix *transform);

/* The correlation of the entry's inputs, or of what `transform` makes of them unless that is NULL. Every
 * block is scaled to the same energy first, or a few loud ones would be all that shows. */
void fasst_correlation(const fasst_residuals *residuals, const fasst_entry *entry,
                       const fasst_taps_matrix *transform, fasst_taps_matrix *correlation);

/* These two give a block whose largest magnitude is +1, or zeros. */
void fasst_variance_map(const fasst_residuals *residuals, double *map);
void fasst_first_basis(const fasst_entry *entry, const fasst_taps_matrix *transform, double *image);

#endif
