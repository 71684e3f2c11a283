/* The cascade where a codec would call a dense secondary transform; see examples/secondary.c. */
#ifndef FASST_SECONDARY_H
#define FASST_SECONDARY_H

#include <fasst/bank.h>
#include <fasst/settings.h>
#include <stdbool.h>
#include <stddef.h>

FASST_BEGIN_DECLS

/* A whole bank, ready for one set of settings. It keeps no pointer to either, and never changes, so any
 * number of threads may share it. */
typedef struct fasst_secondary fasst_secondary;

FASST_API fasst_status fasst_secondary_create(const fasst_bank *bank, const fasst_settings *settings,
                                              fasst_secondary **secondary, fasst_error *error);
FASST_API void fasst_secondary_free(fasst_secondary *secondary);

/* The order in which to code such a block: block_size^2 positions, each row * block_size + column. NULL if
 * the bank has no kernel for it. */
FASST_API const uint16_t *fasst_secondary_scan(const fasst_secondary *secondary, int block_size, int mode,
                                               int primary);

/* Transforms, in place, the coefficients at the scan's first bank->size positions, after saturating them
 * to data_bits. Rows lie `stride` words apart. It allocates nothing. `overflow` may be NULL; it tells
 * whether any value did not fit. Without a kernel, the result is FASST_INVALID and nothing changes. */
FASST_API fasst_status fasst_secondary_apply(const fasst_secondary *secondary, fasst_direction direction,
                                             int block_size, int mode, int primary, int32_t *coefficients,
                                             ptrdiff_t stride, bool *overflow);

FASST_END_DECLS

#endif
