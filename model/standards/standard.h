/* A codec's selection rule: kernels of a few shapes, under a set and an index, as in "n48r20/3/1". The
 * kernels may be the standard's own matrices, other matrices, or cascades. docs/standards.md has the rules.
 */
#ifndef FASST_STANDARDS_STANDARD_H
#define FASST_STANDARDS_STANDARD_H

#include "descriptor.h"
#include "model/core/whole_block.h"

enum { FASST_MAX_INDEX = 15, FASST_MAX_STANDARD_SHAPES = 4 };

typedef struct fasst_standard_key {
    fasst_kernel_shape shape;
    int set, index; /* from 0, and from 1 */
} fasst_standard_key;

/* Enough to recognise one kernel, and to find one wrong value in it; see table_checks.c. */
typedef struct fasst_table_check {
    uint32_t hash;
    int32_t sum, weighted_sum;
} fasst_table_check;

typedef struct fasst_standard {
    fasst_rule rule;
    const char *title; /* as in "VVC" */
    int indices;
    /* Kernels with the same N, set and index are the first rows of one table. Unused shapes have no sets. */
    struct {
        fasst_kernel_shape shape;
        int sets;
    } shapes[FASST_MAX_STANDARD_SHAPES];
    fasst_matrix_arithmetic arithmetic;
    int most_data_bits; /* from 16 on, in steps of 2 */
    const fasst_descriptor_field *fields;
    const fasst_table_check *checks;
    /* Where codecs keep the tables: in words, and as NULL-ended shell patterns. */
    const char *homes;
    const char *const *file_names, *const *array_names;
    /* The key's shape and set, for a block of a legal size. */
    fasst_status (*choose)(const fasst_block_params *block, fasst_standard_key *key, bool *is_transposed,
                           fasst_error *error);
    /* Whether a stream can hold a block that `choose` takes, in just that form. Generators keep to these. */
    bool (*is_codable)(const fasst_block_params *block);
    /* Where a block that is not transposed has its N primary and R secondary coefficients. */
    void (*scans)(fasst_standard_key key, fasst_position *primary, fasst_position *secondary);
} fasst_standard;

extern const fasst_standard fasst_vvc, fasst_av2;

/* Keys of any shape, for kernels that no block selects. */
extern const fasst_rule fasst_indexed_rule;

/* NULL for a set under another rule. */
static inline const fasst_standard *fasst_standard_of(const fasst_kernel_set *kernels) {
    return kernels->rule->standard;
}

/* Keys are in order of shape, set and index. A set that is not the standard's may have more `indices`. */
int fasst_standard_key_count(const fasst_standard *standard, int indices);
fasst_standard_key fasst_standard_key_at(const fasst_standard *standard, int indices, int number);

/* A set with those keys and the standard's arithmetic, for the caller to put kernels in. */
fasst_status fasst_standard_set_create(const fasst_standard *standard, int indices,
                                       fasst_kernel_set **kernels, fasst_error *error);

fasst_standard_key fasst_standard_key_of(const fasst_kernel_set *kernels, int index);

/* The entry's index, or -1. */
int fasst_standard_find(const fasst_kernel_set *kernels, fasst_standard_key key);

/* The standard's `scans`, unless the entry has a primary scan of its own. */
void fasst_standard_entry_scans(const fasst_kernel_set *kernels, int index, fasst_position *primary,
                                fasst_position *secondary);

/* The first `count` places of a square by rising x + y, and within a diagonal by rising x. */
void fasst_diagonal_scan(int side, int count, fasst_position *positions);

/* The members of a standard's `rule`. */
fasst_status fasst_standard_check_key(const fasst_kernel_set *kernels, int index, fasst_error *error);
void fasst_standard_label(const fasst_kernel_set *kernels, int index, char label[FASST_LABEL_ROOM]);
fasst_status fasst_standard_select(const fasst_kernel_set *kernels, const fasst_block_params *block,
                                   fasst_selection *selection, fasst_error *error);
fasst_status fasst_standard_check_settings(const fasst_kernel_set *kernels, const fasst_config *settings,
                                           fasst_error *error);
#define FASST_STANDARD_RULE(name, standard)                                                                  \
    {                                                                                                        \
        name, fasst_standard_check_key, fasst_standard_label, fasst_standard_select,                         \
            fasst_standard_check_settings, standard                                                          \
    }

#endif
