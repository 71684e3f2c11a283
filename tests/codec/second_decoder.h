/* A decoder that follows docs/stream.md word for word. Of the model it uses only fasst_apply. */
#ifndef FASST_TESTS_CODEC_SECOND_DECODER_H
#define FASST_TESTS_CODEC_SECOND_DECODER_H

#include "model/core/kernel_set.h"
#include <stddef.h>

/* Mistakes that it makes on request, to show that a suite finds them. */
typedef enum decoder_slip {
    NO_SLIP,
    DEQUANTISER_WRAPS,
    DEQUANTISER_ROUNDS_HALF_UP,
    LEVELS_HAVE_15_BITS,
    LAST_KERNEL_IS_THE_FIRST,
    CASCADE_WRAPS,
    CASCADE_ROUNDS_HALF_AWAY,
    PRIMARY_TRUNCATES,
    RESIDUAL_WRAPS,
    SAMPLES_WRAP,
    EDGE_IGNORES_LOWER_LEFT,
    SLIP_COUNT
} decoder_slip;

/* The MD5 of all frames, valid until the next call. `bank` is for a stream that holds none. It fails the
 * test on a stream that breaks a rule, and, without a slip, on a frame with a wrong MD5. */
const char *second_decoder_md5(const char *path, const fasst_kernel_set *bank, decoder_slip slip);

#endif
