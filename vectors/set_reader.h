/* Reading a vector set, and making sure that it is still what was written. Outputs, flags and traces are
 * compared with the model's on the way, and the checksums at the end: read that far before trusting a set. */
#ifndef FASST_VECTORS_SET_READER_H
#define FASST_VECTORS_SET_READER_H

#include "manifest.h"
#include "model/core/blocks.h"

typedef struct fasst_set_reader fasst_set_reader;

fasst_status fasst_set_open(const char *folder, fasst_set_reader **reader, fasst_error *error);

/* Only controls and inputs are read, so the other files may be damaged or missing. */
fasst_status fasst_set_open_inputs(const char *folder, fasst_set_reader **reader, fasst_error *error);

void fasst_set_close(fasst_set_reader *reader);

const char *fasst_set_folder(const fasst_set_reader *reader);
const fasst_manifest *fasst_set_manifest(const fasst_set_reader *reader);
const fasst_plan_set *fasst_set_plans(const fasst_set_reader *reader);

/* The next few thousand blocks, valid until the next call; none at the end. */
fasst_status fasst_set_read(fasst_set_reader *reader, const fasst_blocks **blocks, fasst_error *error);

/* Is given a few thousand blocks at a time, in order, but not always on the same thread. */
typedef fasst_status fasst_set_visitor(void *user, const fasst_blocks *blocks, fasst_error *error);

/* A whole set that has only been opened, on many threads. `visit` may be NULL. */
fasst_status fasst_set_visit(fasst_set_reader *reader, fasst_set_visitor *visit, void *user,
                             fasst_error *error);

/* A whole set of at most `limit` blocks. The caller releases both, even after a failure. */
fasst_status fasst_set_load(const char *folder, size_t limit, fasst_manifest *manifest, fasst_blocks *blocks,
                            fasst_error *error);

#endif
