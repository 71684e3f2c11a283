/* Files that the build puts into the program with fasst_embed(), so that no path is needed at run time. */
#ifndef FASST_SUPPORT_BASE_EMBEDDED_H
#define FASST_SUPPORT_BASE_EMBEDDED_H

#include <stddef.h>
#include <string.h>

/* A table of these ends with a NULL name. A NUL follows each text. */
typedef struct fasst_embedded {
    const char *name;
    const char *text;
    size_t size;
} fasst_embedded;

static inline const fasst_embedded *fasst_embedded_find(const fasst_embedded *table, const char *name) {
    for (; table->name; table++)
        if (strcmp(table->name, name) == 0)
            return table;
    return NULL;
}

#endif
