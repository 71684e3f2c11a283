/* The matrix datapath's shape and ROM. Each cycle adds `terms` products to each of `lanes` outputs. */
#ifndef FASST_TIMING_MATRIX_H
#define FASST_TIMING_MATRIX_H

#include "area_terms.h"

FASST_BEGIN_DECLS

/* A kernel in one direction. The constants of a step of a beat are at first_word + (beat << step_bits) +
 * step. Kernels that are the first rows of one table share its words. */
typedef struct fasst_matrix_program {
    int first_word, step_bits;
    int steps, beats;
} fasst_matrix_program;

/* schedule->own. */
typedef struct fasst_matrix_datapath {
    int in_lanes, lanes, terms;
    int pages, inputs; /* of the store, and in each page */
    int shift, rounding;
    int constant_bits, sum_bits;
    int result_bits[2],
        out_bits; /* by fasst_direction, and the wider; a direction that is not built has the other's */
    int words, offset_bits; /* of the ROM, and of a word's place in the largest table */
    fasst_matrix_program programs[FASST_MAX_ENTRIES][2];
    int16_t constants[]; /* by word, lane and term */
} fasst_matrix_datapath;

static inline const fasst_matrix_datapath *fasst_matrix_datapath_of(const fasst_schedule *schedule) {
    return (const fasst_matrix_datapath *)schedule->own;
}

/* The lanes, terms, pages and inputs that the settings give. */
void fasst_shape_matrix_datapath(const fasst_kernel_set *kernels, const fasst_config *settings,
                                 fasst_matrix_datapath *shape);

/* Makes schedule->own. */
fasst_status fasst_lay_out_matrices(fasst_schedule *schedule, const fasst_kernel_set *kernels,
                                    fasst_error *error);

fasst_rom fasst_matrix_rom(const fasst_schedule *schedule);

/* The words that a RAM reads at once: whole beats and whole steps, or the page. */
int fasst_matrix_ram_line(const fasst_matrix_datapath *own);

FASST_END_DECLS

#endif
