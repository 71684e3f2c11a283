#include "engine.h"

static const fasst_engine *const engines[] = {&fasst_cascade_engine, &fasst_matrix_engine,
                                              &fasst_real_matrix_engine, NULL};

const fasst_engine *fasst_engine_of(const fasst_entry *entry) {
    const fasst_engine *found = NULL;
    for (const fasst_engine *const *engine = engines; *engine; engine++) {
        if (!(*engine)->holds(entry))
            continue;
        if (found)
            return NULL;
        found = *engine;
    }
    return found;
}

const fasst_engine *fasst_kernel_set_engine(const fasst_kernel_set *kernels) {
    const fasst_engine *engine = fasst_engine_of(kernels->entries);
    for (int i = 1; i < kernels->count; i++)
        if (fasst_engine_of(&kernels->entries[i]) != engine)
            return NULL;
    return engine;
}

fasst_kernel_shape fasst_entry_shape(const fasst_kernel_set *kernels, int index) {
    const fasst_engine *engine = fasst_engine_of(&kernels->entries[index]);
    return engine ? engine->shape(kernels, index) : (fasst_kernel_shape){kernels->size, kernels->size};
}

int fasst_output_bits(const fasst_kernel_set *kernels, const fasst_config *settings,
                      fasst_direction direction) {
    int widest = 0;
    for (int i = 0; i < kernels->count; i++) {
        const fasst_engine *engine = fasst_engine_of(&kernels->entries[i]);
        const int bits = engine && engine->output_bits ? engine->output_bits(kernels, settings, direction)
                                                       : settings->data_bits;
        widest = bits > widest ? bits : widest;
    }
    return widest;
}
