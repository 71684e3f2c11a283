/* A few words, returned by value. */
#ifndef FASST_VECTORS_FAULTS_PHRASE_H
#define FASST_VECTORS_FAULTS_PHRASE_H

#include "support/base/fail.h"

#include <stdarg.h>
#include <stdio.h>

typedef struct fasst_phrase {
    char text[512];
} fasst_phrase;

FASST_PRINTF(1) static inline fasst_phrase fasst_phrase_of(const char *format, ...) {
    fasst_phrase phrase;
    va_list values;
    va_start(values, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, values);
    va_end(values);
    return phrase;
}

#endif
