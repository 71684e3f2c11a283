#include "warn.h"

#include <stdarg.h>
#include <stdio.h>

static fasst_warning_handler *current_handler;
static _Thread_local const char *current_path;

void fasst_set_warning_handler(fasst_warning_handler *handler) {
    current_handler = handler;
}

void fasst_warn_about(const char *path) {
    current_path = path;
}

void fasst_warn(const char *format, ...) {
    fasst_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    if (current_path)
        fasst_error_prefix(&warning, "%s", current_path);
    if (current_handler)
        current_handler(warning.message);
}
