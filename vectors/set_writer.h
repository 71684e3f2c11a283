/* Writing a vector set from blocks of any source. The model supplies outputs, flags and traces. */
#ifndef FASST_VECTORS_SET_WRITER_H
#define FASST_VECTORS_SET_WRITER_H

#include "set_reader.h"
#include "support/base/progress.h"
#include "support/folder.h"

/* Every file that a set can have; steps.txt is a failing case's. */
#define FASST_SET_FILE_PATTERN "@(input|control|expected|flags|trace).hex|manifest.json|picture.pgm|steps.txt"

typedef struct fasst_set_writer fasst_set_writer;

/* The files go into `folder`, under `prefix`: "" or "name/". What `spec` points to must last until the
 * finish, and its JSON may be added to until then. */
fasst_status fasst_set_writer_open(fasst_folder *folder, const char *prefix, const fasst_set_spec *spec,
                                   fasst_set_writer **writer, fasst_error *error);

/* One vector, or the controls and inputs of any number of blocks. Memory use does not grow with the set. */
fasst_status fasst_set_write(fasst_set_writer *writer, uint16_t control, const int32_t *input,
                             fasst_error *error);
fasst_status fasst_set_write_blocks(fasst_set_writer *writer, const fasst_blocks *blocks, fasst_error *error);

/* All the blocks of a set that has only been opened. */
fasst_status fasst_set_write_copy(fasst_set_writer *writer, fasst_set_reader *set, fasst_error *error);

/* Blocks that can be made in any order, and so on many threads at once. */
typedef struct fasst_block_source {
    int64_t first, count;
    /* Fills the controls and inputs of `blocks`, which start at number `first`. */
    void (*fill)(const void *user, const fasst_plan_set *plans, int64_t first, const fasst_blocks *blocks);
    const void *user;
    const fasst_progress *progress; /* may be NULL */
} fasst_block_source;

fasst_status fasst_set_write_from(fasst_set_writer *writer, const fasst_block_source *source,
                                  fasst_error *error);

/* Adds the manifest if `status` is FASST_OK, and otherwise returns it. Frees the writer, which may be
 * NULL; the caller then finishes the folder. `written` is NULL, or takes a manifest to release. */
fasst_status fasst_set_writer_finish(fasst_set_writer *writer, fasst_status status, fasst_manifest *written,
                                     fasst_error *error);

/* The three steps, for blocks that are in memory. Only their controls and inputs are used. */
fasst_status fasst_set_add(fasst_folder *folder, const char *prefix, const fasst_set_spec *spec,
                           const fasst_blocks *blocks, fasst_error *error);

#endif
