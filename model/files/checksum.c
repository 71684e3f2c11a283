/* Stored files hold this checksum, so its definition (docs/formats.md) never changes. */
#include "documents.h"

#include <inttypes.h>
#include <string.h>

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

static void add_word(XXH64_state_t *state, uint64_t word, size_t size) {
    uint8_t bytes[8];
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(word >> (8 * i));
    XXH64_update(state, bytes, size);
}

static void add_int(XXH64_state_t *state, int value) {
    add_word(state, (uint64_t)value, 4);
}

static void add_real(XXH64_state_t *state, double value) {
    /* Editors drop the sign of a zero. */
    uint64_t bits = 0;
    if (value != 0)
        memcpy(&bits, &value, sizeof bits);
    add_word(state, bits, 8);
}

static void add_kernel(XXH64_state_t *state, const fasst_kernel *kernel) {
    add_int(state, kernel->rotation_count);
    for (int i = 0; i < kernel->rotation_count; i++) {
        add_int(state, kernel->rotations[i].m);
        add_int(state, kernel->rotations[i].n);
        add_real(state, kernel->rotations[i].theta);
    }
    for (int i = 0; i < kernel->size; i++)
        add_int(state, kernel->order[i]);
}

uint64_t fasst_kernel_set_checksum(const fasst_kernel_set *kernels) {
    XXH64_state_t state;
    XXH64_reset(&state, 0);
    add_int(&state, kernels->size);
    add_int(&state, kernels->count);
    for (const fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++) {
        const int rows = entry->kernel ? 0 : entry->matrix_rows;
        add_int(&state, entry->block_size);
        add_int(&state, entry->block_size ? entry->mode : 0);
        add_int(&state, entry->block_size ? entry->primary : 0);
        for (int i = 0; i < entry->block_size * entry->block_size; i++)
            add_int(&state, entry->scan[i]);
        add_int(&state, rows);
        for (int i = 0; i < rows * kernels->size; i++)
            add_real(&state, entry->matrix[i]);
        if (entry->kernel)
            add_kernel(&state, entry->kernel);
    }
    return XXH64_digest(&state);
}

json_t *fasst_checksum_to_json(uint64_t checksum) {
    return json_sprintf("%016" PRIx64, checksum);
}
