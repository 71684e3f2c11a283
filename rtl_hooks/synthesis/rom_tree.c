#include "rom_tree.h"

#include "support/base/fail.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* Nodes 0 and 1 are the constants. */
enum { ANYTHING = -1, FIRST_NODE = 2 };

typedef struct multiplexer {
    int32_t select, low, high, node; /* node 0 marks a free slot */
} multiplexer;

typedef struct tree {
    FILE *stream;
    multiplexer *slots;
    size_t slot_count;
    int32_t next_node;
} tree;

static int32_t choose(tree *in, int select, int32_t low, int32_t high) {
    if (low == ANYTHING || high == ANYTHING || low == high)
        return low == ANYTHING ? high : low;
    const uint64_t key = ((uint64_t)low << 32 | (uint64_t)high) * 0x9e3779b97f4a7c15 + (uint64_t)select;
    for (size_t slot = (key ^ key >> 29) % in->slot_count;; slot = (slot + 1) % in->slot_count) {
        multiplexer *at = &in->slots[slot];
        if (!at->node) {
            *at = (multiplexer){select, low, high, in->next_node++};
            fprintf(in->stream, ".names a[%d] n%d n%d n%d\n01- 1\n1-1 1\n", select, low, high, at->node);
        }
        if (at->select == select && at->low == low && at->high == high)
            return at->node;
    }
}

static int32_t build_output(tree *in, const fasst_rom_contents *rom, int output, int32_t *level) {
    const int addresses = 1 << rom->address_bits;
    for (int address = 0; address < addresses; address++) {
        const int word = address - rom->first_address;
        const char *bit =
            word >= 0 && word < rom->words
                ? &rom->bits[(size_t)(rom->words - word) * (size_t)rom->width - 1 - (size_t)output]
                : "x";
        level[address] = *bit == '0' ? 0 : *bit == '1' ? 1 : ANYTHING;
    }
    for (int select = rom->address_bits - 1, half = addresses / 2; half > 0; select--, half /= 2)
        for (int i = 0; i < half; i++)
            level[i] = choose(in, select, level[i], level[i + half]);
    return level[0] == ANYTHING ? 0 : level[0];
}

fasst_status fasst_write_rom_tree(FILE *stream, const fasst_rom_contents *rom, fasst_error *error) {
    /* A tree has fewer multiplexers than leaves. */
    tree in = {stream, NULL, (size_t)rom->words * (size_t)rom->width * 5 / 4 + 1, FIRST_NODE};
    in.slots = calloc(in.slot_count, sizeof *in.slots);
    int32_t *level = calloc((size_t)1 << rom->address_bits, sizeof *level);
    const bool has_room = in.slots && level;
    fputs(".model rom\n.inputs", stream);
    for (int i = 0; i < rom->address_bits; i++)
        fprintf(stream, " a[%d]", i);
    fputs("\n.outputs", stream);
    for (int i = 0; i < rom->width; i++)
        fprintf(stream, " d[%d]", i);
    fputs("\n.names n0\n.names n1\n1\n", stream);
    for (int i = 0; has_room && i < rom->width; i++) {
        const int32_t root = build_output(&in, rom, i, level);
        fprintf(stream, ".names n%d d[%d]\n1 1\n", root, i);
    }
    fputs(".end\n", stream);
    free(in.slots);
    free(level);
    return has_room ? FASST_OK : FASST_FAIL_MEMORY(error);
}
