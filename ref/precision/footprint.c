#include "footprint.h"

#include "model/standards/standard.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

enum { SIDES = FASST_MAX_LOG2_SIZE - FASST_MIN_LOG2_SIZE + 1 };

static double bases[FASST_PRIMARIES][SIDES][FASST_MAX_BLOCK_AREA];

static void fill_bases(void) {
    fasst_primary primary;
    fasst_primary_init(&primary, 8, 16);
    for (int type = 0; type < FASST_PRIMARIES; type++)
        for (int side = 0; side < SIDES; side++)
            for (int i = 0; i < FASST_MAX_BLOCK_AREA; i++)
                bases[type][side][i] = ldexp(primary.basis[type][side][i], -FASST_BASIS_BITS);
}

fasst_footprint fasst_footprint_of(const fasst_kernel_set *kernels, int entry) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_bases);
    const fasst_entry *own = &kernels->entries[entry];
    fasst_footprint at = {.side = own->block_size       ? own->block_size
                                  : kernels->size <= 64 ? 8
                                                        : 16,
                          .primary = own->block_size ? own->primary : FASST_DCT,
                          .count = fasst_entry_shape(kernels, entry).primary};
    uint16_t diagonal[FASST_MAX_BLOCK_AREA];
    if (!own->block_size)
        fasst_scan_complete(diagonal, 0, at.side);
    memcpy(at.scan, own->block_size ? own->scan : diagonal, (size_t)at.count * sizeof *at.scan);
    const fasst_standard *standard = fasst_standard_of(kernels);
    if (own->has_own_scan) {
        memcpy(at.scan, own->scan, (size_t)at.count * sizeof *at.scan);
    } else if (standard) {
        fasst_position primary[FASST_MAX_SIZE], secondary[FASST_MAX_SIZE];
        standard->scans((fasst_standard_key){fasst_entry_shape(kernels, entry), own->set, own->index},
                        primary, secondary);
        for (int i = 0; i < at.count; i++)
            at.scan[i] = (uint16_t)(primary[i].y * at.side + primary[i].x);
    }
    /* AV2's coefficients are 8 times the orthonormal ones in all blocks up to 16x16. */
    at.scale_side = standard == &fasst_av2 ? 16 : at.side;
    at.basis = bases[at.primary][fasst_log2_size(at.side) - FASST_MIN_LOG2_SIZE];
    for (int i = 0; i < at.count; i++)
        at.rows = at.scan[i] / at.side < at.rows ? at.rows : at.scan[i] / at.side + 1;
    return at;
}

static void add_scaled(double *restrict to, double factor, const double *restrict from, int count) {
#pragma omp simd
    for (int i = 0; i < count; i++)
        to[i] += factor * from[i];
}

void fasst_footprint_pixels(const fasst_footprint *at, const double *coefficients, double *pixels) {
    const int side = at->side;
    double rows[FASST_MAX_BLOCK_AREA];
    memset(rows, 0, (size_t)(at->rows * side) * sizeof *rows);
    memset(pixels, 0, (size_t)(side * side) * sizeof *pixels);
    for (int i = 0; i < at->count; i++)
        add_scaled(&rows[at->scan[i] / side * side], coefficients[i], &at->basis[at->scan[i] % side * side],
                   side);
    for (int y = 0; y < side; y++)
        for (int row = 0; row < at->rows; row++)
            add_scaled(&pixels[y * side], at->basis[row * side + y], &rows[row * side], side);
}

void fasst_footprint_coefficients(const fasst_footprint *at, const double *pixels, double *coefficients) {
    const int side = at->side;
    double rows[FASST_MAX_BLOCK_AREA] = {0};
    for (int y = 0; y < side; y++)
        for (int row = 0; row < at->rows; row++)
            add_scaled(&rows[row * side], at->basis[row * side + y], &pixels[y * side], side);
    for (int i = 0; i < at->count; i++) {
        coefficients[i] = 0;
        for (int x = 0; x < side; x++)
            coefficients[i] += rows[at->scan[i] / side * side + x] * at->basis[at->scan[i] % side * side + x];
    }
}
