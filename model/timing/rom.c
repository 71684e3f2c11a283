#include "area_terms.h"

/* A subtree of up to 2^LEAF_LEVELS words counts as a leaf. Trees are counted in at most this many bits of a
 * part, and the rest is taken to be like those. */
enum { LEAF_LEVELS = 4, MOST_COUNTED_BITS = 1 << 20, SEEN_BITS = 1 << 19 };

/* Subtrees are known by a hash, and `seen` has a bit for each hash so far. */
typedef struct census {
    const fasst_rom *rom;
    int part, field, words;
    uint64_t seen[SEEN_BITS / 64];
    int64_t marked;
    fasst_rom_gates gates;
} census;

static uint64_t multiplexer(census *self, int level, uint64_t low, uint64_t high) {
    if (low == high)
        return low;
    uint64_t hash =
        (low * UINT64_C(0x9e3779b97f4a7c15) + high + (uint64_t)level * 4) * UINT64_C(0xd6e8feb86659fd93);
    hash = (hash ^ hash >> 32) * UINT64_C(0xd6e8feb86659fd93);
    hash ^= hash >> 32;
    uint64_t *seen = &self->seen[hash / 64 % (SEEN_BITS / 64)];
    if (!(*seen >> hash % 64 & 1)) {
        /* This one also stands for those that will be missed because their bit is taken. */
        *(level <= LEAF_LEVELS ? &self->gates.leaves : &self->gates.branches) +=
            (double)SEEN_BITS / (double)(SEEN_BITS - self->marked++);
        *seen |= UINT64_C(1) << hash % 64;
    }
    return hash;
}

/* The subtree of each bit of the field, over 2^level words from `first`. */
static void build_trees(census *self, int first, int level, uint64_t *trees) {
    const fasst_rom *rom = self->rom;
    if (level == 0) {
        const uint32_t value = rom->field(rom->contents, self->part, first, self->field);
        for (int bit = 0; bit < rom->field_bits; bit++)
            trees[bit] = value >> bit & 1;
        return;
    }
    const int middle = first + (1 << (level - 1));
    build_trees(self, first, level - 1, trees);
    if (middle >= self->words)
        return;
    uint64_t high[32] = {0};
    build_trees(self, middle, level - 1, high);
    for (int bit = 0; bit < rom->field_bits; bit++)
        trees[bit] = multiplexer(self, level, trees[bit], high[bit]);
}

fasst_rom_gates fasst_count_rom_gates(const fasst_rom *rom) {
    fasst_rom_gates total = {0};
    const int most_words = fasst_larger(1, MOST_COUNTED_BITS / (rom->fields * rom->field_bits));
    for (int part = 0; part < rom->parts && rom->words > 0; part++) {
        census self = {.rom = rom, .part = part, .words = rom->words < most_words ? rom->words : most_words};
        uint64_t trees[32] = {0};
        for (self.field = 0; self.field < rom->fields; self.field++)
            build_trees(&self, 0, fasst_index_bits(self.words), trees);
        total.leaves += self.gates.leaves * rom->words / self.words;
        total.branches += self.gates.branches * rom->words / self.words;
    }
    return total;
}

void fasst_add_rom_terms(fasst_area_terms *terms, const fasst_rom *rom, int copies) {
    const fasst_rom_gates gates = fasst_count_rom_gates(rom);
    terms->counts[FASST_TERM_ROM_LEAF] += copies * gates.leaves;
    terms->counts[FASST_TERM_ROM_BRANCH] += copies * gates.branches;
    if (rom->words > 1)
        terms->counts[FASST_TERM_ROM_OUTPUT] += copies * rom->parts * rom->fields * rom->field_bits;
}

void fasst_add_program_terms(fasst_area_terms *terms, const fasst_rom *rom, bool is_laid_out) {
    const double bits_for_each_multiplexer = 20;
    if (is_laid_out)
        fasst_add_rom_terms(terms, rom, 1);
    else
        terms->counts[FASST_TERM_ROM_BRANCH] += (double)fasst_rom_bits(rom) / bits_for_each_multiplexer;
}
