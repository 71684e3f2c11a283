/* An engine is a kind of kernel: a cascade of rotations, an integer matrix. All that the rest of the project
 * knows of one is here; engine.c has the table. */
#ifndef FASST_CORE_ENGINE_H
#define FASST_CORE_ENGINE_H

#include "config.h"
#include "entry.h"
#include <fasst/cascade.h>

/* Takes the values that decide a kernel's results, for a checksum or a fingerprint. */
typedef struct fasst_hasher {
    void (*integer)(struct fasst_hasher *hasher, int value);
    void (*real)(struct fasst_hasher *hasher, double value); /* in a cascade, an angle */
} fasst_hasher;

typedef struct fasst_engine {
    const char *name; /* a noun, as in "an integer matrix" */
    bool (*holds)(const fasst_entry *entry);
    fasst_kernel_shape (*shape)(const fasst_kernel_set *kernels, int index);
    fasst_status (*check)(const fasst_kernel_set *kernels, int index, fasst_error *error);
    void (*hash)(const fasst_kernel_set *kernels, int index, fasst_hasher *hasher);
    /* Gives `copy` a kernel of its own. */
    fasst_status (*copy)(const fasst_kernel_set *kernels, int index, fasst_entry *copy, fasst_error *error);
    /* A plan is one allocation. NULL in an engine that has no integer model. */
    fasst_status (*plan)(const fasst_kernel_set *kernels, int index, const fasst_config *settings,
                         fasst_plan **plan, fasst_error *error);
    /* NULL if outputs are as wide as inputs, which have data_bits. */
    int (*output_bits)(const fasst_kernel_set *kernels, const fasst_config *settings,
                       fasst_direction direction);
    /* For one block, leaving out those by inputs that are always zero. A whole rotation has four. */
    int (*multiplications)(const fasst_kernel_set *kernels, int index, fasst_direction direction);
} fasst_engine;

extern const fasst_engine fasst_cascade_engine, fasst_matrix_engine, fasst_real_matrix_engine;

/* NULL unless exactly one engine holds the entry. */
const fasst_engine *fasst_engine_of(const fasst_entry *entry);

/* The engine of all the set's entries, or NULL if they differ. */
const fasst_engine *fasst_kernel_set_engine(const fasst_kernel_set *kernels);

fasst_kernel_shape fasst_entry_shape(const fasst_kernel_set *kernels, int index);

/* The width of the widest output of any entry. */
int fasst_output_bits(const fasst_kernel_set *kernels, const fasst_config *settings,
                      fasst_direction direction);

/* Of an integer matrix: the entry with the same key and the most rows, whose first rows are this entry's. A
 * ROM needs only such entries. */
int fasst_table_owner(const fasst_kernel_set *kernels, int index);

/* Turns a set of floating-point matrices into the integer ones that hardware would hold: 8-bit constants, a
 * shift by 7 with ties up, and a clamp to data_bits. */
fasst_status fasst_round_matrices(fasst_kernel_set *kernels, fasst_error *error);

/* Of a cascade that keeps `keep` outputs: for each rotation, in the kernel's order, bit 0 is set if register
 * m may be nonzero when the inverse comes to it, and bit 1 if n may. Every rotator turns zeros into zeros, so
 * the inverse may skip the rotations with neither, and all products of a zero. */
void fasst_live_inputs(const fasst_kernel *kernel, int keep, uint8_t *live);

#endif
