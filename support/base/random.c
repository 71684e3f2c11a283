#include "random.h"

#include <Random123/philox.h>
#include <math.h>

fasst_random fasst_random_start(uint64_t seed, uint64_t stream) {
    return (fasst_random){.seed = seed, .stream = stream};
}

static inline void draw_four(uint64_t seed, uint64_t stream, uint64_t count, uint32_t words[4]) {
    const philox4x32_key_t key = {{(uint32_t)seed, (uint32_t)(seed >> 32)}};
    const philox4x32_ctr_t counter = {
        {(uint32_t)count, (uint32_t)(count >> 32), (uint32_t)stream, (uint32_t)(stream >> 32)}};
    const philox4x32_ctr_t drawn = philox4x32(counter, key);
    for (int i = 0; i < 4; i++)
        words[i] = drawn.v[i];
}

uint32_t fasst_random_word(fasst_random *random) {
    if (random->words_left == 0) {
        draw_four(random->seed, random->stream, random->counter++, random->words);
        random->words_left = 4;
    }
    return random->words[4 - random->words_left--];
}

void fasst_random_fill(fasst_random *random, uint32_t *words, size_t count) {
    size_t done = 0;
    while (done < count && random->words_left > 0)
        words[done++] = fasst_random_word(random);
    for (; done + 4 <= count; done += 4)
        draw_four(random->seed, random->stream, random->counter++, words + done);
    while (done < count)
        words[done++] = fasst_random_word(random);
}

int32_t fasst_random_between(fasst_random *random, int32_t min, int32_t max) {
    const uint64_t span = (uint64_t)((int64_t)max - min) + 1;
    const uint64_t unbiased_end = ((uint64_t)1 << 32) / span * span;
    uint64_t word = fasst_random_word(random);
    while (word >= unbiased_end)
        word = fasst_random_word(random);
    return (int32_t)(min + (int64_t)(word % span));
}

double fasst_random_unit(fasst_random *random) {
    return ldexp(fasst_random_word(random) + 0.5, -32);
}

double fasst_random_normal(fasst_random *random) {
    const double radius = sqrt(-2 * log(fasst_random_unit(random)));
    return radius * cos(2 * M_PI * fasst_random_unit(random));
}
