/* The inside of a kernel set. */
#ifndef FASST_CORE_KERNEL_SET_H
#define FASST_CORE_KERNEL_SET_H

#include <fasst/bank.h>
#include <fasst/kernel_set.h>

typedef struct fasst_entry {
    int block_size; /* 8, 16 or 32; 0 for a kernel that has no place in a codec */
    int mode;
    int primary;
    /* Coefficient i is at row * block_size + column = scan[i]; the row is the vertical frequency. */
    uint16_t scan[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE];
    fasst_kernel *kernel; /* NULL in a dense baseline, which has `matrix` instead */
    /* y = matrix x, in `matrix_rows` rows of the set's size. With fewer rows than that, every other
     * coefficient of the block is zeroed. */
    double *matrix;
    int matrix_rows;
} fasst_entry;

struct fasst_kernel_set {
    int size;  /* of every kernel */
    int count; /* an entry's position is its kernel index in vectors and RTL */
    fasst_entry *entries;
    char name[FASST_MAX_NAME];
    char origin[1024]; /* how it was made; may be empty */
};

/* A set of zeroed entries. It owns the kernels, and the malloc'd matrices, that are put in them. */
fasst_status fasst_kernel_set_create(int size, int count, fasst_kernel_set **kernels, fasst_error *error);
fasst_status fasst_kernel_set_check_shape(int size, int count, fasst_error *error);
fasst_status fasst_kernel_set_check(const fasst_kernel_set *kernels, fasst_error *error);

/* The entry's index, or -1. */
int fasst_kernel_set_find(const fasst_kernel_set *kernels, int block_size, int mode, int primary);

enum { FASST_LABEL_ROOM = 32 };

extern const char *const fasst_mode_names[];
extern const char *const fasst_primary_names[];

static inline const char *fasst_direction_name(fasst_direction direction) {
    return direction == FASST_FORWARD ? "forward" : "inverse";
}

/* "8x8/D135/dct", or "kernel 3" for an entry without a place. It returns `label`. */
const char *fasst_entry_label(const fasst_kernel_set *kernels, int index, char label[FASST_LABEL_ROOM]);

/* Keeps the first `given` positions of a scan and appends the others by rising diagonals. With none
 * given, that is the plain diagonal scan. */
void fasst_scan_complete(uint16_t *scan, int given, int block_size);

/* A bank of one entry without a place, holding a copy of the kernel. */
fasst_status fasst_kernel_set_of_kernel(const fasst_kernel *kernel, fasst_kernel_set **kernels,
                                        fasst_error *error);

#endif
