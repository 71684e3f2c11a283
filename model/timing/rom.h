/* The contents of ROMs, for the RTL's writer and the area model alike. */
#ifndef FASST_TIMING_ROM_H
#define FASST_TIMING_ROM_H

#include "schedule.h"

/* The most that a program ROM holds, idle ones included. */
enum { FASST_MAX_INSTRUCTIONS = 1 << 24 };

/* `parts` ROMs side by side, each with its own address. A word is `fields` fields of at most 32 bits, the
 * first in the low bits. A ROM borrows its `contents`. */
typedef struct fasst_rom {
    int parts, words, fields, field_bits;
    uint32_t (*field)(const void *contents, int part, int word, int field);
    const void *contents;
    bool has_enable; /* its output then holds while the input `enable` is low */
} fasst_rom;

static inline int64_t fasst_rom_bits(const fasst_rom *rom) {
    return (int64_t)rom->parts * rom->words * rom->fields * rom->field_bits;
}

/* Built from gates, a ROM is a tree of two-way multiplexers for each bit, with equal subtrees shared. Those
 * near the leaves depend on few address bits, and synthesis treats them differently. */
typedef struct fasst_rom_gates {
    double leaves, branches;
} fasst_rom_gates;

fasst_rom_gates fasst_count_rom_gates(const fasst_rom *rom);

#endif
