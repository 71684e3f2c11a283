/* The blocks that an error is measured on: some for each kernel of a set, for any word length. */
#ifndef FASST_REF_PRECISION_SAMPLES_H
#define FASST_REF_PRECISION_SAMPLES_H

#include "subject.h"
#include "support/pictures/picture_file.h"

/* The finest of the four that codecs are usually compared at, so the least kind to the arithmetic. */
enum { FASST_USUAL_QP = 22 };

/* A source has this many parts that share no block. */
enum { FASST_SAMPLE_PARTS = 3 };

/* With neither path, the source is white noise, as loud as the range allows. */
typedef struct fasst_sample_source {
    const char *residuals; /* a folder that holds 8x8/mode00.npy and so on */
    const char *picture;
    fasst_raw_format raw;
    int bit_depth; /* of the pixels; 0 for the picture's or the range's, or else 8 */
    int qp;        /* of the quantiser that errors are compared with */
    uint64_t seed; /* of the noise */
    size_t blocks; /* at most this many for each entry, spread evenly over the source */
    int part;
    const fasst_input_range *range; /* blocks are cut to it; may be NULL */
} fasst_sample_source;

/* Samples are kept at the widest data_bits, and rounded to the width that is measured. */
enum { FASST_SAMPLE_BITS = 24, FASST_MAX_SAMPLE_VALUES = 1 << 28 };

typedef struct fasst_samples {
    bool is_noise;
    uint64_t seed;
    int part, bit_depth, qp;
    fasst_input_range range;
    int size, entry_count; /* as in the kernel set */
    size_t total;
    size_t blocks[FASST_MAX_ENTRIES];         /* 0 for an entry that the source has no block for */
    int32_t *coefficients[FASST_MAX_ENTRIES]; /* primary ones in the entry's scan order, `size` for a block */
} fasst_samples;

/* Refuses a source without any block for this set; a later part may be empty. On failure there is nothing to
 * release. */
fasst_status fasst_samples_load(fasst_samples *samples, const fasst_kernel_set *kernels,
                                const fasst_sample_source *source, fasst_error *error);
void fasst_samples_release(fasst_samples *samples);

/* One block as an input, padded with zeros. The inverse gets the exact forward transform of the coefficients,
 * at the real angles; noise goes in as it is. */
void fasst_sample_input(const fasst_samples *samples, const fasst_subject *subject, size_t block,
                        fasst_direction direction, int32_t *in);

#endif
