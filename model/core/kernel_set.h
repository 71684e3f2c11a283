/* Helpers for a bank's entries. */
#ifndef FASST_CORE_KERNEL_SET_H
#define FASST_CORE_KERNEL_SET_H

#include <fasst/bank.h>

enum { FASST_LABEL_ROOM = 32 };

extern const char *const fasst_mode_names[];
extern const char *const fasst_primary_names[];

static inline const char *fasst_direction_name(fasst_direction direction) {
    return direction == FASST_FORWARD ? "forward" : "inverse";
}

/* "8x8/D135/dct", or "kernel 3" for an entry without a place. It returns `label`. */
const char *fasst_entry_label(const fasst_bank *bank, int index, char label[FASST_LABEL_ROOM]);

/* Keeps the first `given` positions of a scan and appends the others by rising diagonals. With none
 * given, that is the plain diagonal scan. */
void fasst_scan_complete(uint16_t *scan, int given, int block_size);

/* A bank of one entry without a place, holding a copy of the kernel. */
fasst_status fasst_bank_of_kernel(const fasst_kernel *kernel, fasst_bank **bank, fasst_error *error);

#endif
