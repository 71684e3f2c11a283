/* A ROM as multiplexers for ABC, which Yosys takes minutes and gigabytes to make of a large one. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_ROM_TREE_H
#define FASST_RTL_HOOKS_SYNTHESIS_ROM_TREE_H

#include <fasst/error.h>
#include <stdio.h>

enum { FASST_MAX_ROM_ADDRESS_BITS = 22 };

typedef struct fasst_rom_contents {
    int address_bits, first_address, words, width;
    const char *bits; /* '0', '1' or 'x', from the highest bit of the last word down */
} fasst_rom_contents;

/* A BLIF model with inputs a[i] and outputs d[i]. Each output is a tree in which equal subtrees are shared,
 * and a missing word may be anything. The high address bits are at the leaves: they usually choose the
 * kernel, so most of the tree then switches only once for each block. */
fasst_status fasst_write_rom_tree(FILE *stream, const fasst_rom_contents *rom, fasst_error *error);

#endif
