/* A bank: one kernel and scan for each block size, intra mode and primary transform. */
#ifndef FASST_BANK_H
#define FASST_BANK_H

#include <fasst/kernel.h>
#include <stdint.h>

FASST_BEGIN_DECLS

/* Modes 0 to 11: DC, V, H, D45, D135, D113, D157, D203, D67, SMOOTH, SMOOTH_V, SMOOTH_H. */
enum { FASST_MODES = 12, FASST_PRIMARIES = 2, FASST_MAX_BLOCK_SIZE = 32, FASST_MAX_ENTRIES = 256 };
enum { FASST_DCT, FASST_ADST };

typedef struct fasst_bank_entry {
    int block_size; /* 8, 16 or 32; 0 for a kernel that has no place in a codec */
    int mode;
    int primary;
    /* Coefficient i is at row * block_size + column = scan[i]; the row is the vertical frequency. */
    uint16_t scan[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE];
    fasst_kernel *kernel; /* NULL in a dense baseline, which has `matrix` instead */
    /* y = matrix x, in `matrix_rows` rows of the bank's size. With fewer rows than that, as in
     * LFNST, every other coefficient of the block is zeroed. */
    double *matrix;
    int matrix_rows;
} fasst_bank_entry;

typedef struct fasst_bank {
    int size;  /* of every kernel */
    int count; /* an entry's position is its kernel index in vectors and RTL */
    fasst_bank_entry *entries;
    char name[FASST_MAX_NAME];
    char origin[1024]; /* how it was made; may be empty */
} fasst_bank;

/* A bank of zeroed entries. It owns the kernels, and the malloc'd matrices, that are put in them. */
FASST_API fasst_status fasst_bank_create(int size, int count, fasst_bank **bank, fasst_error *error);
FASST_API void fasst_bank_free(fasst_bank *bank);

FASST_API fasst_status fasst_bank_check(const fasst_bank *bank, fasst_error *error);

/* The entry's index, or -1. */
FASST_API int fasst_bank_find(const fasst_bank *bank, int block_size, int mode, int primary);

/* A bank built into the library: "default" or "small". */
FASST_API fasst_status fasst_bank_shipped(const char *name, fasst_bank **bank, fasst_error *error);

FASST_END_DECLS

#endif
