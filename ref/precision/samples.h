/* The blocks that an error is measured on: one set for each entry of a bank, for any word length. */
#ifndef FASST_REF_PRECISION_SAMPLES_H
#define FASST_REF_PRECISION_SAMPLES_H

#include "model/core/kernel_set.h"
#include <fasst/reference.h>
#include <stdbool.h>
#include <stddef.h>

/* With neither path, the source is uniform noise at full scale. */
typedef struct fasst_sample_source {
    const char *residuals; /* a folder that holds 8x8/mode00.npy and so on */
    const char *picture;
    int bit_depth; /* of the samples behind the residuals; 0 means 8 */
    uint64_t seed; /* of the noise */
    size_t blocks; /* at most this many for each entry, spread evenly over the source */
} fasst_sample_source;

/* Samples are kept at the widest data_bits, and rounded to the width that is measured. */
enum { FASST_SAMPLE_BITS = 24, FASST_MAX_SAMPLE_WORDS = 1 << 28 };

typedef struct fasst_samples {
    bool is_noise;
    int size;                          /* words in a block */
    int entry_count;                   /* as in the bank */
    size_t blocks[FASST_MAX_ENTRIES];  /* 0 for an entry that the source has no block for */
    int32_t *words[FASST_MAX_ENTRIES]; /* primary coefficients in the entry's scan order */
} fasst_samples;

/* Refuses a source without any block for this bank. On failure there is nothing to release. */
fasst_status fasst_samples_load(fasst_samples *samples, const fasst_kernel_set *kernels,
                                const fasst_sample_source *source, fasst_error *error);
void fasst_samples_release(fasst_samples *samples);

/* One block as an input of the cascade. The inverse gets what `reference`, the entry's kernel at its
 * real angles, makes of the coefficients; noise goes in as it is. */
void fasst_sample_input(const fasst_samples *samples, int entry, size_t block,
                        const fasst_reference *reference, fasst_direction direction, int data_bits,
                        int32_t *in);

/* The nearest value that `data_bits` can hold, without rounding. */
static inline double fasst_clamp_to_port(double value, int data_bits) {
    const double full_scale = (double)(1 << (data_bits - 1));
    return value > full_scale - 1 ? full_scale - 1 : value > -full_scale ? value : -full_scale;
}

#endif
