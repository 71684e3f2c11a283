/* What a set of streams reaches, counted while the model decodes them. */
#ifndef FASST_CONFORMANCE_COVERAGE_H
#define FASST_CONFORMANCE_COVERAGE_H

#include "model/codec/block.h"
#include <jansson.h>

typedef enum fasst_clamp {
    FASST_LARGEST_LEVEL,
    FASST_DEQUANTISER_CLAMP,
    FASST_REGISTER_CLAMP,
    FASST_OUTPUT_CLAMP,
    FASST_RESIDUAL_CLAMP,
    FASST_SAMPLE_CLAMP,
    FASST_CLAMPS
} fasst_clamp;

/* Each count is of blocks. Zeroed, nothing is reached. */
typedef struct fasst_coverage {
    int64_t kernels[FASST_MAX_ENTRIES];
    int64_t modes[2][FASST_SIZE_CLASSES][FASST_MODES];         /* luma, chroma */
    int64_t primaries[2][FASST_SIZE_CLASSES][FASST_PRIMARIES]; /* without the cascade */
    int64_t formats[2][2];                                     /* 8 or 10 bits; grey or 4:2:0 */
    int64_t qps[FASST_MAX_QP + 1];
    int64_t lengths[FASST_SIZE_CLASSES][2]; /* no level, a level at the last position */
    int64_t clamps[FASST_CLAMPS][2];        /* below, above */
} fasst_coverage;

void fasst_coverage_add(fasst_coverage *coverage, const fasst_coder *coder, const fasst_block *block,
                        const fasst_block_trace *trace);

/* {"complete", "groups": [{"name", "reached", "points"}], "not_reached": [{"point", "reason"}]}. A reason
 * is null unless the kernel set or the settings rule the point out. NULL if memory runs out. */
json_t *fasst_coverage_to_json(const fasst_coverage *coverage, const fasst_kernel_set *kernels,
                               const fasst_secondary *secondary);

#endif
