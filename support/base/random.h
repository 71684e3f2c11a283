/* Counter-based random numbers: a (seed, stream) pair gives the same draws on any machine or thread. */
#ifndef FASST_SUPPORT_BASE_RANDOM_H
#define FASST_SUPPORT_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct fasst_random {
    uint64_t seed, stream, counter;
    uint32_t words[4];
    int words_left;
} fasst_random;

/* Give each block, kernel or trial its own stream, so that results do not depend on who runs first. */
fasst_random fasst_random_start(uint64_t seed, uint64_t stream);

uint32_t fasst_random_word(fasst_random *random);

/* As `count` calls of fasst_random_word, but faster. */
void fasst_random_fill(fasst_random *random, uint32_t *words, size_t count);

/* Uniform from `min` to `max`, both included. */
int32_t fasst_random_between(fasst_random *random, int32_t min, int32_t max);

/* Uniform in (0, 1). */
double fasst_random_unit(fasst_random *random);

/* Standard normal. Its last bit depends on the maths library: not for golden files. */
double fasst_random_normal(fasst_random *random);

#endif
