/* The tests' cascade in SystemC's fixed-point types, for a caller in C. */
#ifndef FASST_BENCH_SPEED_SC_FIXED_H
#define FASST_BENCH_SPEED_SC_FIXED_H

#include "model/core/config.h"
#include <fasst/kernel.h>
#include <stddef.h>
#include <stdint.h>

FASST_BEGIN_DECLS

/* Made once, so that only the blocks are timed. */
void *sc_fixed_create(const fasst_kernel *kernel, const fasst_config *settings);
void sc_fixed_free(void *cascade);
void sc_fixed_forward(void *cascade, size_t count, size_t size, const int32_t *in, int32_t *out);

FASST_END_DECLS

#endif
