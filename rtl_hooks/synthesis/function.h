/* Liberty's Boolean expressions, evaluated for 64 simulations at once. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_FUNCTION_H
#define FASST_RTL_HOOKS_SYNTHESIS_FUNCTION_H

#include <stdbool.h>
#include <stdint.h>

enum { FASST_MAX_FUNCTION_STEPS = 255, FASST_MAX_VARIABLES = 16 };

/* In postfix order. Zeroed, it is the constant 0. */
typedef struct fasst_function {
    uint8_t count, steps[FASST_MAX_FUNCTION_STEPS];
} fasst_function;

/* `names` has FASST_MAX_VARIABLES entries, some of them NULL. False for bad syntax or an unknown name. */
bool fasst_function_parse(const char *text, const char *const *names, fasst_function *function);

uint64_t fasst_function_value(const fasst_function *function, const uint64_t *variables);

/* Over the first six variables: bit i is the value when they spell i. */
uint64_t fasst_truth_table(const fasst_function *function);

/* The variable that the function is, or with `inverted` whose inverse it is; or -1. */
int fasst_function_variable(const fasst_function *function, bool inverted);

#endif
