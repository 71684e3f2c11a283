/* One number for a bank and settings, by which a bench refuses a set that was made for others. */
#ifndef FASST_VECTORS_FINGERPRINT_H
#define FASST_VECTORS_FINGERPRINT_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include <stdint.h>

/* Of the arithmetic settings in use, each cascade's pairs, angle codes and order, each integer matrix and its
 * arithmetic, and a standard's keys. Names and the architecture decide no output bit, and do not count. */
uint64_t fasst_fingerprint(const fasst_kernel_set *kernels, const fasst_config *settings);

#endif
