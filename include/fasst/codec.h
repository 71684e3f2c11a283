/* A decoder for FaSST picture streams (docs/stream.md), whose inverse cascade a device can replace. */
#ifndef FASST_CODEC_H
#define FASST_CODEC_H

#include <fasst/bank.h>
#include <fasst/picture.h>
#include <fasst/settings.h>
#include <stdbool.h>
#include <stddef.h>

FASST_BEGIN_DECLS

typedef struct fasst_decoder fasst_decoder;

/* A luma block that uses the cascade. */
typedef struct fasst_block_place {
    int x, y, size;
    int mode, primary;
    int kernel; /* its index in the bank */
    int frame;
} fasst_block_place;

/* Replaces the bank's size of `words` with their inverse transform. Any status but FASST_OK stops the
 * decoder, which hands it on with `error`. */
typedef fasst_status (*fasst_inverse_callback)(void *user, const fasst_block_place *place, int32_t *words,
                                               fasst_error *error);

/* Checks the whole stream for damage. The bytes must outlast the decoder. `bank` may be NULL, unless the
 * stream neither holds its bank nor names one that is built into the library. */
FASST_API fasst_status fasst_decoder_open(const void *bytes, size_t size, const fasst_bank *bank,
                                          fasst_decoder **decoder, fasst_error *error);
FASST_API void fasst_decoder_close(fasst_decoder *decoder);

/* What a device has to be built for. Both last as long as the decoder. */
FASST_API const fasst_settings *fasst_decoder_settings(const fasst_decoder *decoder);
FASST_API const fasst_bank *fasst_decoder_bank(const fasst_decoder *decoder);

/* It is called in decoding order. NULL puts the model's cascade back. */
FASST_API void fasst_decoder_set_inverse(fasst_decoder *decoder, fasst_inverse_callback inverse, void *user);

/* The next frame, valid until the next call; NULL after the last. `matches` tells whether it has the MD5
 * that the stream holds. If `matches` is NULL, a frame with another MD5 is an error. */
FASST_API fasst_status fasst_decoder_next(fasst_decoder *decoder, const fasst_picture **picture,
                                          bool *matches, fasst_error *error);

FASST_END_DECLS

#endif
