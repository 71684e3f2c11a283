/* Writing tables into a folder. See docs/hooks.md. */
#ifndef FASST_RTL_HOOKS_EXPORT_EXPORT_H
#define FASST_RTL_HOOKS_EXPORT_EXPORT_H

#include "support/folder.h"
#include "tables.h"

#include <jansson.h>

/* Ends with NULL. A set of formats has bit i for name i. */
extern const char *const fasst_export_formats[];
enum { FASST_ROM_FORMATS = 0x3f }; /* the others are for software codecs */

/* Writes the files, and PREFIX.json, which describes them. That is also `description`, which the caller
 * frees even after a failure. */
fasst_status fasst_export(fasst_folder *folder, const fasst_tables *tables, unsigned formats,
                          json_t **description, fasst_error *error);

#endif
