/* Errors are returned: the library never prints or exits. */
#ifndef FASST_ERROR_H
#define FASST_ERROR_H

#include <fasst/api.h>

FASST_BEGIN_DECLS

typedef enum fasst_status {
    FASST_OK = 0,
    FASST_INVALID, /* a bad argument, or a file with bad contents */
    FASST_IO,      /* the system refused a read or a write */
    FASST_NO_MEMORY
} fasst_status;

/* Filled on failure with "file: place: cause". Any fasst_error pointer may be NULL. */
typedef struct fasst_error {
    char message[1024];
} fasst_error;

/* Warnings are about input that is read, but may not mean what its author thinks, such as an unknown member
 * of a kernel file. Set the handler for the whole process, before it has threads. By default they are
 * dropped. */
typedef void fasst_warning_handler(const char *message);
FASST_API void fasst_set_warning_handler(fasst_warning_handler *handler);

FASST_END_DECLS

#endif
