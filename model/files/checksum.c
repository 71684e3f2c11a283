/* Stored files hold this checksum, so its definition (docs/formats.md) never changes. */
#include "documents.h"

#include <inttypes.h>
#include <string.h>

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

typedef struct running_sum {
    fasst_hasher hasher;
    XXH64_state_t state;
} running_sum;

static void add_word(fasst_hasher *hasher, uint64_t word, size_t size) {
    uint8_t bytes[8];
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(word >> (8 * i));
    XXH64_update(&((running_sum *)hasher)->state, bytes, size);
}

static void add_int(fasst_hasher *hasher, int value) {
    add_word(hasher, (uint64_t)value, 4);
}

static void add_real(fasst_hasher *hasher, double value) {
    /* Editors drop the sign of a zero. */
    uint64_t bits = 0;
    if (value != 0)
        memcpy(&bits, &value, sizeof bits);
    add_word(hasher, bits, 8);
}

uint64_t fasst_kernel_set_checksum(const fasst_kernel_set *kernels) {
    running_sum sum = {.hasher = {add_int, add_real}};
    XXH64_reset(&sum.state, 0);
    add_int(&sum.hasher, kernels->size);
    add_int(&sum.hasher, kernels->count);
    for (int index = 0; index < kernels->count; index++) {
        const fasst_entry *entry = &kernels->entries[index];
        add_int(&sum.hasher, entry->block_size);
        add_int(&sum.hasher, entry->block_size ? entry->mode : 0);
        add_int(&sum.hasher, entry->block_size ? entry->primary : 0);
        for (int i = 0; i < entry->block_size * entry->block_size; i++)
            add_int(&sum.hasher, entry->scan[i]);
        add_int(&sum.hasher, entry->matrix ? entry->matrix_rows : 0);
        fasst_engine_of(entry)->hash(kernels, index, &sum.hasher);
    }
    fasst_hash_keys(kernels, &sum.hasher);
    return XXH64_digest(&sum.state);
}

json_t *fasst_checksum_to_json(uint64_t checksum) {
    return json_sprintf("%016" PRIx64, checksum);
}
