/* The inside of fasst_secondary: which kernel and scan each kind of block has. */
#ifndef FASST_CODEC_SECONDARY_H
#define FASST_CODEC_SECONDARY_H

#include "model/core/plan.h"
#include "predict.h"
#include <fasst/secondary.h>

enum { FASST_NO_KERNEL = -1 };

typedef struct fasst_block_kind {
    int kernel;                          /* an index into the kernel set, or FASST_NO_KERNEL */
    uint16_t scan[FASST_MAX_BLOCK_AREA]; /* the diagonal one unless the kernel set gives another */
} fasst_block_kind;

struct fasst_secondary {
    fasst_config settings;
    int size;
    fasst_plan_set plans;
    fasst_block_kind luma[FASST_SIZE_CLASSES][FASST_MODES][FASST_PRIMARIES];
    fasst_block_kind chroma[FASST_SIZE_CLASSES];
};

fasst_status fasst_secondary_open(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  fasst_secondary **secondary, fasst_error *error);

#endif
