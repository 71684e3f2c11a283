/* The syntax of a Liberty file: a tree of groups and attributes. library.h gives it meaning. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_LIBERTY_H
#define FASST_RTL_HOOKS_SYNTHESIS_LIBERTY_H

#include <fasst/error.h>
#include <stdbool.h>
#include <stdio.h>

enum { FASST_MAX_LIBERTY_BYTES = 512 << 20, FASST_MAX_LIBERTY_DEPTH = 16 };

typedef enum fasst_liberty_form {
    FASST_LIBERTY_SIMPLE,  /* name : value; */
    FASST_LIBERTY_COMPLEX, /* name (value); */
    FASST_LIBERTY_GROUP    /* name (value) { children } */
} fasst_liberty_form;

typedef struct fasst_liberty {
    fasst_liberty_form form;
    int line;
    struct fasst_liberty *children, *next;
    const char *value; /* without the quotes of a single string */
    bool is_quoted;
    char name[];
} fasst_liberty;

/* The `library` group of a file, which may be compressed by gzip. */
fasst_status fasst_liberty_load(const char *path, fasst_liberty **library, fasst_error *error);
void fasst_liberty_free(fasst_liberty *node);

/* The first node with this name from `node` on, or NULL. */
const fasst_liberty *fasst_liberty_find(const fasst_liberty *node, const char *name);

#define FASST_LIBERTY_EACH(child, group, name)                                                               \
    for (const fasst_liberty *(child) = fasst_liberty_find((group)->children, name); (child);                \
         (child) = fasst_liberty_find((child)->next, name))

/* The value of a group's child; "" or `fallback` if there is none. */
const char *fasst_liberty_text(const fasst_liberty *group, const char *name);
double fasst_liberty_number(const fasst_liberty *group, const char *name, double fallback);

/* A look-up table of `library` at an input transition time and a load, in the library's units. It is NAN if
 * the table is malformed. */
double fasst_liberty_look_up(const fasst_liberty *library, const fasst_liberty *table, double slew,
                             double load);

/* Writes a node and those of its descendants that `keeps` accepts. */
void fasst_liberty_write(FILE *stream, const fasst_liberty *node,
                         bool (*keeps)(const void *user, const fasst_liberty *node), const void *user);

#endif
