/* The lines of a set's trace.hex, as the model gives them. */
#ifndef FASST_VECTORS_SET_TRACE_H
#define FASST_VECTORS_SET_TRACE_H

#include "model/core/blocks.h"

enum { FASST_TRACE_RUN = 1024 };

/* Takes registers m and n after each of at most FASST_TRACE_RUN rotations of one block. */
typedef fasst_status fasst_trace_sink(void *user, size_t block, size_t rotations, const int32_t *pairs,
                                      fasst_error *error);

/* Block after block, each in running order. */
fasst_status fasst_trace_blocks(const fasst_plan_set *plans, const fasst_blocks *blocks,
                                fasst_trace_sink *sink, void *user, fasst_error *error);

#endif
