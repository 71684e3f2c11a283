#include "fingerprint.h"

#include "model/core/rotators.h"

#include <xxhash.h>

typedef struct fingerprint {
    fasst_hasher hasher;
    uint64_t hash;
    int angle_bits;
} fingerprint;

static void mix(fasst_hasher *hasher, int value) {
    fingerprint *print = (fingerprint *)hasher;
    const uint32_t word = (uint32_t)value;
    const uint8_t bytes[] = {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16),
                             (uint8_t)(word >> 24)};
    print->hash = XXH64(bytes, sizeof bytes, print->hash);
}

static void mix_angle(fasst_hasher *hasher, double theta) {
    mix(hasher, fasst_angle_code(theta, ((fingerprint *)hasher)->angle_bits));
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
    fingerprint print = {{mix, mix_angle}, 0, settings->angle_bits};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        mix(&print.hasher, values[i]);
    for (int i = 0; i < kernels->count; i++) {
        const fasst_engine *engine = fasst_engine_of(&kernels->entries[i]);
        if (!engine->plan)
            continue;
        mix(&print.hasher, engine->shape(kernels, i).primary);
        engine->hash(kernels, i, &print.hasher);
    }
    fasst_hash_keys(kernels, &print.hasher);
    return print.hash;
}
