/* A bank's kernels and the rotator's constants as plain tables, ready for any format. */
#ifndef FASST_RTL_HOOKS_EXPORT_TABLES_H
#define FASST_RTL_HOOKS_EXPORT_TABLES_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include <stdbool.h>
#include <stdint.h>

enum { FASST_MAX_FIELDS = 4, FASST_MAX_TABLES = 12 };

typedef struct fasst_field {
    const char *name;
    int bits;
    bool is_signed;
} fasst_field;

typedef struct fasst_table {
    const char *name, *about;
    int depth;                                /* at least 1: an empty table has one row of zeros */
    fasst_field fields[FASST_MAX_FIELDS + 1]; /* the first is in a word's low bits; ends with a NULL name */
    int32_t (*rows)[FASST_MAX_FIELDS];
} fasst_table;

typedef struct fasst_tables {
    const fasst_kernel_set *kernels; /* borrowed */
    fasst_config settings;
    const char *prefix; /* borrowed: what every exported name starts with */
    char upper_prefix[64];
    uint64_t fingerprint;
    int count;
    fasst_table items[FASST_MAX_TABLES];
} fasst_tables;

/* Release the tables even after a failure. */
fasst_status fasst_tables_init(fasst_tables *tables, const fasst_kernel_set *kernels,
                               const fasst_config *settings, const char *prefix, fasst_error *error);
void fasst_tables_release(fasst_tables *tables);

/* A row packed into one word, of at most 64 bits. */
int fasst_table_bits(const fasst_table *table);
uint64_t fasst_table_word(const fasst_table *table, int row);

#endif
