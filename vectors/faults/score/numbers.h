/* Growing lists. */
#ifndef FASST_VECTORS_FAULTS_NUMBERS_H
#define FASST_VECTORS_FAULTS_NUMBERS_H

#include <jansson.h>
#include <stdbool.h>
#include <stdlib.h>

/* Makes room for item `count` of an array that only this function has sized. On failure it frees nothing, and
 * gives NULL. */
static inline void *fasst_grown(void *items, int count, size_t item_size) {
    return count & (count - 1) ? items : realloc(items, (count > 0 ? 2 * (size_t)count : 1) * item_size);
}

typedef struct fasst_numbers {
    int count;
    int *at;
} fasst_numbers;

/* False if out of memory. */
static inline bool fasst_numbers_add(fasst_numbers *numbers, int number) {
    int *at = fasst_grown(numbers->at, numbers->count, sizeof *at);
    if (at)
        (numbers->at = at)[numbers->count++] = number;
    return at != NULL;
}

static inline json_t *fasst_numbers_to_json(const fasst_numbers *numbers) {
    json_t *list = json_array();
    for (int i = 0; i < numbers->count; i++)
        json_array_append_new(list, json_integer(numbers->at[i]));
    return list;
}

#endif
