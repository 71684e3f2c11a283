/* The sets that `fasst vectors` writes: from options, from a manifest, or from shards. */
#ifndef FASST_VECTORS_MAKE_RECIPE_H
#define FASST_VECTORS_MAKE_RECIPE_H

#include "ref/precision/range.h"
#include "support/base/progress.h"
#include "support/pictures/picture_file.h"
#include "vectors/set_writer.h"
#include "vectors/stimulus.h"

enum { FASST_DEFAULT_SEED = 1 };

/* With no count, picture, traffic or range, the set is the directed one. */
typedef struct fasst_recipe {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    unsigned directions;         /* FASST_BOTH_DIRECTIONS and the like */
    int64_t seed;                /* not negative */
    int64_t count;               /* of the whole set, or 0 */
    int64_t effort;              /* multiplies the budget of the directed search; 0 for 1 */
    const char *picture;         /* a path, or NULL */
    const char *picture_name;    /* for the manifest; NULL for the file's own */
    const fasst_blocks *traffic; /* a codec's blocks, in place of all others; or NULL */
    const char *traffic_name;
    const fasst_input_range *range;   /* that all blocks stay inside, in place of all others; may be NULL */
    fasst_raw_format raw;             /* if the picture is raw YUV */
    int64_t shard_index, shard_count; /* zeros for a whole set */
    bool has_trace, whole_blocks;
    int generator;                  /* an earlier set's; 0 for FASST_GENERATOR */
    json_t *score;                  /* an earlier run's, to keep in place of this one's; or NULL */
    const fasst_progress *progress; /* may be NULL */
} fasst_recipe;

/* In all three, `written` is a zeroed manifest that the caller releases, even after a failure. */

/* The files go into `folder`, under `prefix`: "" or "name/". `written` may be NULL. */
fasst_status fasst_vectors_add(fasst_folder *folder, const char *prefix, const fasst_recipe *recipe,
                               fasst_manifest *written, fasst_error *error);

/* Makes again the set of a manifest, or of a folder's manifest, and refuses a result with other checksums.
 * `picture` is NULL to use the set's own copy. */
fasst_status fasst_vectors_remake(fasst_folder *folder, const char *from, const char *picture,
                                  fasst_raw_format raw, const fasst_progress *progress,
                                  fasst_manifest *written, fasst_error *error);

/* Joins all the shards of one set, given in any order, into the bytes that one run would have written. */
fasst_status fasst_vectors_merge(fasst_folder *folder, int count, char *const *shards,
                                 const fasst_progress *progress, fasst_manifest *written, fasst_error *error);

/* For the names in a manifest: NULL-ended, and indexed by `directions` - 1. */
extern const char *const fasst_directions_names[];

#endif
