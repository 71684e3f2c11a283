#include "fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void fasst_error_set(fasst_error *error, const char *format, ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void fasst_error_prefix(fasst_error *error, const char *format, ...) {
    if (!error)
        return;
    const fasst_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    /* Half the room at most, so that a very long path cannot crowd out the cause. */
    vsnprintf(error->message, sizeof error->message / 2, format, arguments);
    va_end(arguments);
    const size_t used = strlen(error->message);
    const size_t room = sizeof error->message - used;
    snprintf(error->message + used, room, ": %.*s", (int)room - 3, cause.message);
}
