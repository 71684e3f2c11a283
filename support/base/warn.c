#include "warn.h"

#include <stdarg.h>
#include <stdio.h>

static fasst_warning_handler *current_handler;

void fasst_set_warning_handler(fasst_warning_handler *handler) {
    current_handler = handler;
}

void fasst_warn(const char *format, ...) {
    fasst_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    if (current_handler)
        current_handler(warning.message);
}
