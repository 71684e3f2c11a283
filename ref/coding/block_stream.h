/* The experiment's stream: each block's levels, a bit for its primary transform, a bit for the secondary
 * transform if there is a kernel after that primary, and among several kernels the choice, in adaptive bins.
 */
#ifndef FASST_REF_CODING_BLOCK_STREAM_H
#define FASST_REF_CODING_BLOCK_STREAM_H

#include "model/codec/coefficients.h"
#include "model/codec/primary.h"

enum { FASST_CHOICE_NODES = 128 };

typedef struct fasst_block_syntax {
    int area;
    bool flags_when_empty;
    int choices[FASST_PRIMARIES]; /* at most FASST_CHOICE_NODES */
} fasst_block_syntax;

typedef struct fasst_coded_block {
    int primary;
    bool secondary;
    int choice; /* 0 without a secondary transform */
    int length;
    int32_t levels[FASST_MAX_BLOCK_AREA];
} fasst_coded_block;

typedef struct fasst_block_stream {
    fasst_block_syntax syntax;
    fasst_level_model model;
    fasst_context choice_tree[FASST_PRIMARIES][FASST_CHOICE_NODES];
    fasst_cabac_encoder encoder;
    size_t blocks;
    uint64_t digest; /* of all that was written */
} fasst_block_stream;

void fasst_block_stream_start(fasst_block_stream *stream, const fasst_block_syntax *syntax);
void fasst_block_stream_write(fasst_block_stream *stream, const fasst_coded_block *block);

/* In FASST_BIT to a bit. */
int fasst_choice_rate(const fasst_block_stream *stream, int primary, int choice);

/* Ends the stream and decodes it. It fails unless the decoder uses every byte and finds what was written. */
fasst_status fasst_block_stream_finish(fasst_block_stream *stream, int64_t *bytes, fasst_error *error);
void fasst_block_stream_release(fasst_block_stream *stream);

#endif
