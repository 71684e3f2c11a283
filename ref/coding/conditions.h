/* What a run of the coding experiment codes, and with what. */
#ifndef FASST_REF_CODING_CONDITIONS_H
#define FASST_REF_CODING_CONDITIONS_H

#include "gain.h"
#include "ref/residuals/residuals.h"

/* Zeroed but for the folder, it is the default experiment. */
typedef struct fasst_experiment {
    const char *residuals;   /* or a dump of labelled coefficients */
    int block_size;          /* 0 for each shape that both the folder and every kernel set have */
    fasst_hold_out hold_out; /* only the held-out run is coded */
    int every;               /* code one block in so many */
    int bit_depth;           /* of the pictures; 0 stands for 8 */
    int choices;             /* 0, or the most kernels among which a block may choose */
    bool bootstrap;          /* give an interval, if the folder tells its pictures apart */
    bool plain;              /* round to nearest, keep every level, and give empty blocks their flags too */
    /* The scans of blocks without a secondary transform. NULL sorts them on the residuals themselves, which
     * gives every kernel set the same baseline. */
    const fasst_kernel_set *scans;
} fasst_experiment;

typedef struct fasst_contender {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    bool in_float; /* at the real angles; a dense matrix always runs in float */
} fasst_contender;

#endif
