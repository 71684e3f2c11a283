/* Warnings: input that is read, but may not mean what its author thinks. */
#ifndef FASST_SUPPORT_BASE_WARN_H
#define FASST_SUPPORT_BASE_WARN_H

#include "fail.h"

/* The message starts with its file and place, as an error's does. Safe from many threads. */
void fasst_warn(const char *format, ...) FASST_PRINTF(1);

/* For code that sees a file's contents but not its name: until the next call, which may pass NULL, this
 * thread's warnings start with `path`. */
void fasst_warn_about(const char *path);

#endif
