/* Composing errors. */
#ifndef FASST_SUPPORT_BASE_FAIL_H
#define FASST_SUPPORT_BASE_FAIL_H

#include <fasst/error.h>

#if defined(__GNUC__)
#define FASST_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define FASST_PRINTF(format_index)
#endif

void fasst_error_set(fasst_error *error, const char *format, ...) FASST_PRINTF(2);

/* Puts "place: " before the message, so that each caller adds the part of the place that it knows. */
void fasst_error_prefix(fasst_error *error, const char *format, ...) FASST_PRINTF(2);

/* Macros, so that static analysis sees which status comes back: return FASST_FAIL(error, "...", ...). */
#define FASST_FAIL(error, ...) (fasst_error_set(error, __VA_ARGS__), (fasst_status)FASST_INVALID)
#define FASST_FAIL_IO(error, ...) (fasst_error_set(error, __VA_ARGS__), (fasst_status)FASST_IO)
#define FASST_FAIL_MEMORY(error) (fasst_error_set(error, "out of memory"), (fasst_status)FASST_NO_MEMORY)

#define FASST_TRY(call)                                                                                      \
    do {                                                                                                     \
        const fasst_status tried_status = (call);                                                            \
        if (tried_status != FASST_OK)                                                                        \
            return tried_status;                                                                             \
    } while (0)

/* For the public API, whose callers may pass NULL. */
#define FASST_REQUIRE(pointers, error)                                                                       \
    FASST_TRY((pointers) ? FASST_OK : FASST_FAIL(error, "%s: an argument is NULL", __func__))

/* As FASST_TRY, with a place put before the message. */
#define FASST_TRY_AT(call, error, ...)                                                                       \
    do {                                                                                                     \
        const fasst_status tried_status = (call);                                                            \
        if (tried_status != FASST_OK) {                                                                      \
            fasst_error_prefix(error, __VA_ARGS__);                                                          \
            return tried_status;                                                                             \
        }                                                                                                    \
    } while (0)

#endif
