#include "fingerprint.h"

#include "model/core/rotators.h"

#include <xxhash.h>

static uint64_t mix(uint64_t hash, int value) {
    const uint32_t word = (uint32_t)value;
    const uint8_t bytes[] = {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16),
                             (uint8_t)(word >> 24)};
    return XXH64(bytes, sizeof bytes, hash);
}

static uint64_t mix_kernel(uint64_t hash, const fasst_kernel *kernel, int angle_bits) {
    hash = mix(mix(hash, kernel->size), kernel->rotation_count);
    for (int i = 0; i < kernel->rotation_count; i++) {
        const fasst_rotation *rotation = &kernel->rotations[i];
        hash = mix(mix(mix(hash, rotation->m), rotation->n), fasst_angle_code(rotation->theta, angle_bits));
    }
    for (int i = 0; i < kernel->size; i++)
        hash = mix(hash, kernel->order[i]);
    return hash;
}

uint64_t fasst_fingerprint(const fasst_kernel_set *kernels, const fasst_config *settings) {
    /* Listed by hand: a setting that is added later must not change the fingerprints of existing sets. */
    const int values[] = {settings->rotator,
                          settings->data_bits,
                          settings->guard_bits,
                          settings->frac_bits,
                          settings->angle_bits,
                          settings->coef_bits,
                          fasst_rotator_of(settings)->iterates ? settings->cordic_iterations : 0,
                          settings->rounding,
                          settings->overflow};
    uint64_t hash = 0;
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        hash = mix(hash, values[i]);
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].kernel)
            hash = mix_kernel(hash, kernels->entries[i].kernel, settings->angle_bits);
    return hash;
}
