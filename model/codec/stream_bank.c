#include "stream_bank.h"

#include "model/core/constants.h"
#include "model/core/kernel_set.h"
#include "model/files/documents.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"
#include "support/files/json.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

extern const fasst_embedded fasst_shipped_sets[];

enum { BANK_START_BYTES = 4, ENTRY_START_BYTES = 8, ROTATION_BYTES = 4 };

/* The shortest start of the scan after which it goes on by diagonals. */
static int listed_positions(const fasst_entry *entry) {
    const int area = entry->block_size * entry->block_size;
    uint16_t diagonal[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE];
    int rank[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE] = {0};
    fasst_scan_complete(diagonal, 0, entry->block_size);
    for (int i = 0; i < area; i++)
        rank[diagonal[i]] = i;
    int listed = area ? area - 1 : 0;
    while (listed > 0 && rank[entry->scan[listed - 1]] < rank[entry->scan[listed]])
        listed--;
    return listed;
}

fasst_status fasst_kernel_set_pack(const fasst_kernel_set *kernels, int angle_bits, uint8_t **bytes,
                                   size_t *size, fasst_error *error) {
    *size = BANK_START_BYTES;
    for (int i = 0; i < kernels->count; i++)
        *size += (size_t)(ENTRY_START_BYTES + 2 * listed_positions(&kernels->entries[i]) +
                          ROTATION_BYTES * kernels->entries[i].kernel->rotation_count + kernels->size);
    *bytes = malloc(*size);
    if (!*bytes)
        return FASST_FAIL_MEMORY(error);
    uint8_t *to = fasst_put_int(fasst_put_int(*bytes, 2, kernels->size), 2, kernels->count);
    for (const fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++) {
        const fasst_kernel *kernel = entry->kernel;
        const int listed = listed_positions(entry);
        to = fasst_put_int(to, 1, entry->block_size);
        to = fasst_put_int(to, 1, entry->block_size ? entry->mode : 0);
        to = fasst_put_int(to, 1, entry->block_size ? entry->primary : 0);
        to = fasst_put_int(to, 2, listed);
        to = fasst_put_int(to, 3, kernel->rotation_count);
        for (int i = 0; i < listed; i++)
            to = fasst_put_int(to, 2, entry->scan[i]);
        for (int i = 0; i < kernel->rotation_count; i++) {
            to = fasst_put_int(to, 1, kernel->rotations[i].m);
            to = fasst_put_int(to, 1, kernel->rotations[i].n);
            to = fasst_put_int(to, 2, fasst_angle_code(kernel->rotations[i].theta, angle_bits));
        }
        for (int i = 0; i < kernels->size; i++)
            to = fasst_put_int(to, 1, kernel->order[i]);
    }
    return FASST_OK;
}

static fasst_status unpack_entry(fasst_bytes *from, int size, int angle_bits, fasst_entry *entry,
                                 fasst_error *error) {
    entry->block_size = fasst_take_int(from, 1);
    entry->mode = fasst_take_int(from, 1);
    entry->primary = fasst_take_int(from, 1);
    const int listed = fasst_take_int(from, 2), count = fasst_take_int(from, 3);
    if (entry->block_size > FASST_MAX_BLOCK_SIZE || listed > entry->block_size * entry->block_size)
        return FASST_FAIL(error, "a scan of %d positions does not suit block size %d", listed,
                          entry->block_size);
    const int needed = 2 * listed + ROTATION_BYTES * count + size;
    if (from->overrun || from->left < (size_t)needed)
        return FASST_FAIL(error, "it runs past the end of its chunk");
    for (int i = 0; i < listed; i++)
        entry->scan[i] = (uint16_t)fasst_take(from, 2);
    fasst_scan_complete(entry->scan, listed, entry->block_size);
    FASST_TRY(fasst_kernel_create(size, count, &entry->kernel, error));
    for (int i = 0; i < count; i++) {
        fasst_rotation *rotation = &entry->kernel->rotations[i];
        rotation->m = fasst_take_int(from, 1);
        rotation->n = fasst_take_int(from, 1);
        const int code = fasst_take_int(from, 2);
        if (code >> angle_bits)
            return FASST_FAIL(error, "rotation %d: angle code %d does not fit %d bits", i, code, angle_bits);
        rotation->theta = fasst_code_radians(code, angle_bits);
    }
    for (int i = 0; i < size; i++)
        entry->kernel->order[i] = fasst_take_int(from, 1);
    return FASST_OK;
}

static fasst_status unpack(fasst_bytes from, int angle_bits, fasst_kernel_set **kernels, fasst_error *error) {
    const int size = fasst_take_int(&from, 2), count = fasst_take_int(&from, 2);
    FASST_TRY(fasst_kernel_set_create(size, count, kernels, error));
    for (int i = 0; i < count; i++)
        FASST_TRY_AT(unpack_entry(&from, size, angle_bits, &(*kernels)->entries[i], error), error, "entry %d",
                     i);
    return from.left ? FASST_FAIL(error, "%zu more bytes follow its last entry", from.left)
                     : fasst_kernel_set_check(*kernels, error);
}

/* Every file in model/kernels counts, the retired ones too. NULL if none has the checksum. */
static fasst_kernel_set *built_in(uint64_t checksum) {
    for (const fasst_embedded *file = fasst_shipped_sets; file->name; file++) {
        json_t *root = NULL;
        fasst_kernel_set *kernels = NULL;
        const bool is_bank = fasst_json_parse(file->text, file->size, &root, NULL) == FASST_OK &&
                             fasst_kernel_set_from_json(root, &kernels, NULL) == FASST_OK;
        json_decref(root);
        if (is_bank && fasst_kernel_set_checksum(kernels) == checksum)
            return kernels;
        fasst_kernel_set_free(kernels);
    }
    return NULL;
}

bool fasst_kernel_set_is_built_in(uint64_t checksum) {
    fasst_kernel_set *kernels = built_in(checksum);
    const bool is_found = kernels != NULL;
    fasst_kernel_set_free(kernels);
    return is_found;
}

static fasst_status copy_bank(const fasst_kernel_set *kernels, fasst_kernel_set **copy, fasst_error *error) {
    FASST_TRY(fasst_kernel_set_create(kernels->size, kernels->count, copy, error));
    memcpy((*copy)->name, kernels->name, sizeof kernels->name);
    memcpy((*copy)->origin, kernels->origin, sizeof kernels->origin);
    for (int i = 0; i < kernels->count; i++) {
        if (!kernels->entries[i].kernel)
            return FASST_FAIL(error, "entry %d is a dense matrix, and the cascade needs rotations", i);
        (*copy)->entries[i] = kernels->entries[i];
        (*copy)->entries[i].kernel = NULL;
        FASST_TRY(fasst_kernel_copy(kernels->entries[i].kernel, &(*copy)->entries[i].kernel, error));
    }
    return FASST_OK;
}

static fasst_status find_bank(const fasst_stream *stream, const fasst_kernel_set *given,
                              fasst_kernel_set **kernels, fasst_error *error) {
    const uint64_t wanted = stream->header.bank_checksum;
    if (given) {
        FASST_TRY(fasst_kernel_set_check(given, error));
        const uint64_t checksum = fasst_kernel_set_checksum(given);
        if (checksum != wanted)
            return FASST_FAIL(error,
                              "the stream was made with checksum %016" PRIx64
                              ", and the given kernel set has %016" PRIx64,
                              wanted, checksum);
        if (!stream->header.holds_bank)
            return copy_bank(given, kernels, error);
    }
    if (stream->header.holds_bank)
        return unpack(stream->kernels, stream->header.settings.angle_bits, kernels, error);
    *kernels = built_in(wanted);
    return *kernels
               ? FASST_OK
               : FASST_FAIL(error,
                            "the stream holds only the checksum %016" PRIx64
                            ", which no built-in kernel set has: give the kernel set that it was made with",
                            wanted);
}

fasst_status fasst_stream_find_bank(const fasst_stream *stream, const fasst_kernel_set *given,
                                    fasst_kernel_set **kernels, fasst_error *error) {
    *kernels = NULL;
    const fasst_status status = find_bank(stream, given, kernels, error);
    if (status != FASST_OK) {
        fasst_error_prefix(error, "bank");
        fasst_kernel_set_free(*kernels);
        *kernels = NULL;
    }
    return status;
}
