/* What one kernel loses on a set of blocks, and to what. */
#ifndef FASST_REF_PRECISION_LOSS_H
#define FASST_REF_PRECISION_LOSS_H

#include "samples.h"
#include "stages.h"
#include "sums.h"

/* Five cascades run on each block, each with one more of the integer model's compromises, and all are
 * clamped to the ports. A part is the difference of two neighbours, so the parts add up to the error. */
typedef enum fasst_loss_part {
    FASST_LOSS_ANGLES,    /* quantised angles, against the real ones */
    FASST_LOSS_CONSTANTS, /* the rotator's constants and iterations, against the quantised angles */
    FASST_LOSS_ROUNDING,
    FASST_LOSS_CLIPPING, /* registers that overflow, and outputs that wrap */
    FASST_LOSS_PARTS
} fasst_loss_part;

extern const char *const fasst_loss_part_names[];

/* In units of an output's last bit. */
typedef struct fasst_loss {
    fasst_sums signal, error;
    fasst_sums parts[FASST_LOSS_PARTS];
    double predicted_squares; /* what parts[FASST_LOSS_ROUNDING].squares should be */
    fasst_sums port_clipping; /* what the clamp cuts from the float cascade; no part of the error */
    fasst_sums round_trip, round_trip_unclipped;
    size_t blocks;
    size_t flagged_blocks;    /* with the overflow flag set */
    size_t overflowed_blocks; /* in which a register overflowed */
    double orthogonality;     /* the largest entry of M M' - I, where M is the matrix of the constants */
    double growth;            /* the most that a register needed, as a multiple of full scale */
} fasst_loss;

/* curve[k], which starts as 0, becomes the growth within the first k rotations, up to all of them. */
fasst_status fasst_measure_loss(const fasst_stages *stages, const fasst_samples *samples, fasst_loss *loss,
                                double *curve, fasst_error *error);

void fasst_loss_merge(fasst_loss *loss, const fasst_loss *other);

static inline double fasst_predicted_rounding_rms(const fasst_loss *loss) {
    return loss->blocks > 0 ? sqrt(loss->predicted_squares / loss->error.count) : 0;
}

#endif
