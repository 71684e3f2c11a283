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

FASST_END_DECLS

#endif
