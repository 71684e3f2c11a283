/* Names as users read and type them. Lists end with NULL. */
#ifndef FASST_SUPPORT_BASE_NAMES_H
#define FASST_SUPPORT_BASE_NAMES_H

#include <fasst/error.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The ending of a noun that follows `count`. */
static inline const char *fasst_plural(int64_t count) {
    return count == 1 ? "" : "s";
}

/* The index of `name`, in either case, or -1. */
int fasst_name_find(const char *const *names, const char *name);

/* The entry that the fewest typing slips turn into `name`. */
const char *fasst_name_nearest(const char *const *names, const char *name);

/* Whether `typed` is so near `name` that it was probably meant. */
bool fasst_name_is_slip(const char *typed, const char *name);

/* Writes "a, b, c". */
void fasst_name_join(const char *const *names, char *text, size_t room);

/* As fasst_name_find, with an error that gives the nearest choice. `what` is a noun, as in "mode". */
fasst_status fasst_name_choose(const char *const *names, const char *name, const char *what, int *index,
                               fasst_error *error);

#endif
