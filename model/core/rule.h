/* A selection rule gives a set's entries their keys, and says which entry and which coefficients a block
 * uses. */
#ifndef FASST_CORE_RULE_H
#define FASST_CORE_RULE_H

#include "config.h"
#include "entry.h"

enum { FASST_LABEL_ROOM = 32, FASST_TRANSFORM_OFF = -1 };

/* What a codec knows of a transform block. fasst/model.h says what each means. */
typedef struct fasst_block_params {
    int width, height;
    int mode, index, primary;
    int coding_width, coding_height, mip;
    int set, inter, angle_delta, reference_line, mode_is_mapped, set_is_symbol;
} fasst_block_params;

typedef struct fasst_position {
    uint8_t x, y; /* column and row */
} fasst_position;

typedef struct fasst_selection {
    int kernel;         /* or FASST_TRANSFORM_OFF, and then the rest is not set */
    bool is_transposed; /* `primary` already has x and y exchanged */
    fasst_kernel_shape shape;
    bool clears; /* the rest of the block is zero after the transform, and before the inverse */
    fasst_position primary[FASST_MAX_SIZE], secondary[FASST_MAX_SIZE];
} fasst_selection;

typedef struct fasst_rule {
    const char *name; /* in files */
    fasst_status (*check_key)(const fasst_kernel_set *kernels, int index, fasst_error *error);
    void (*label)(const fasst_kernel_set *kernels, int index, char label[FASST_LABEL_ROOM]);
    fasst_status (*select)(const fasst_kernel_set *kernels, const fasst_block_params *block,
                           fasst_selection *selection, fasst_error *error);
    /* These may be NULL. */
    fasst_status (*check_settings)(const fasst_kernel_set *kernels, const fasst_config *settings,
                                   fasst_error *error);
    const struct fasst_standard *standard; /* see model/standards */
} fasst_rule;

/* The first rule: kernels of one size, under block size, intra mode and primary transform, as in
 * "8x8/D135/dct". */
extern const fasst_rule fasst_size_and_mode_rule;

extern const char *const fasst_mode_names[];
extern const char *const fasst_primary_names[];

/* Under every other rule, a key is a set and an index. */
static inline bool fasst_has_indexed_keys(const fasst_kernel_set *kernels) {
    return kernels->rule != &fasst_size_and_mode_rule;
}

/* The entry's index under the size-and-mode rule, or -1. */
int fasst_kernel_set_find(const fasst_kernel_set *kernels, int block_size, int mode, int primary);

/* Keeps the first `given` positions of a scan and appends the others by rising diagonals. With none
 * given, that is the plain diagonal scan. */
void fasst_scan_complete(uint16_t *scan, int given, int block_size);

#endif
