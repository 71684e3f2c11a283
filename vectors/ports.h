/* What a DUT's ports carry for a kernel set, which is also what a vector set's files hold. */
#ifndef FASST_VECTORS_PORTS_H
#define FASST_VECTORS_PORTS_H

#include "model/core/blocks.h"

typedef struct fasst_ports {
    const fasst_kernel_set *kernels;
    bool whole_blocks; /* a block is its top-left 8x8, and in_kernel its descriptor */
    bool counts_vary;  /* some block has fewer than `size` inputs or outputs */
    int size;
    int input_bits, output_bits; /* outputs have the widest width of the settings' directions */
    int kernel_bits;             /* of in_kernel */
} fasst_ports;

/* Whole blocks need a set under a standard's rule. */
fasst_ports fasst_ports_of(const fasst_kernel_set *kernels, const fasst_config *settings, bool whole_blocks);

/* `control` is a kernel and a direction, as in fasst_blocks. */
int fasst_ports_inputs(const fasst_ports *ports, uint16_t control);
int fasst_ports_outputs(const fasst_ports *ports, uint16_t control);

static inline fasst_blocks fasst_ports_blocks(const fasst_ports *ports) {
    return (fasst_blocks){.size = ports->size, .are_whole = ports->whole_blocks};
}

/* A block's word in control.hex, {in_kernel, in_inverse}, and back. The latter refuses a word that selects no
 * kernel of the set. */
uint32_t fasst_control_word(const fasst_ports *ports, const fasst_blocks *blocks, size_t block);
fasst_status fasst_take_control_word(const fasst_ports *ports, uint32_t word, const fasst_blocks *blocks,
                                     size_t block, fasst_error *error);

#endif
