/* A vector set's manifest.json: what the set holds, and how to make it again. See docs/vectors.md. */
#ifndef FASST_VECTORS_MANIFEST_H
#define FASST_VECTORS_MANIFEST_H

#include "ports.h"
#include "vectors/hex/hex.h"
#include <jansson.h>

#define FASST_MANIFEST_NAME "manifest.json"
#define FASST_SET_PICTURE_NAME "picture.pgm" /* a picture set keeps the luma that it was made from */
#define FASST_MAX_SET_BLOCKS ((int64_t)1 << 40)

enum { FASST_MAX_SHARDS = 1000000 };

/* A generator's version fixes the blocks that a recipe gives, and every version can still be run. Version 1
 * wrote no "generator" member, searched without a budget, and reduced deep pictures to 10 bits. */
enum { FASST_FIRST_GENERATOR = 1, FASST_GENERATOR = 2 };

typedef enum fasst_set_file {
    FASST_INPUT_FILE,
    FASST_CONTROL_FILE,
    FASST_EXPECTED_FILE,
    FASST_FLAGS_FILE,
    FASST_TRACE_FILE, /* only on request: a line a rotation, in running order, with registers m and n */
    FASST_SET_FILES
} fasst_set_file;

extern const char *const fasst_set_file_names[FASST_SET_FILES];

/* Part `index` of `count` of a set of `total` blocks. Zeroed, it is a whole set. */
typedef struct fasst_set_shard {
    int64_t index, count, total;
} fasst_set_shard;

/* The place in the whole set of the first block of part `index`, which may be `count`. */
int64_t fasst_shard_start(const fasst_set_shard *shard, int64_t index);

/* What the maker of a set says of it. The pointers are borrowed. */
typedef struct fasst_set_spec {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    json_t *source; /* where the blocks come from: {"kind": ...} and all that decides them */
    json_t *score;  /* any object about the whole set, or NULL */
    fasst_set_shard shard;
    bool has_trace, whole_blocks;
    int generator; /* 0 for FASST_GENERATOR */
} fasst_set_spec;

static inline fasst_ports fasst_set_ports(const fasst_set_spec *spec) {
    return fasst_ports_of(spec->kernels, &spec->settings, spec->whole_blocks);
}

/* What the writer of a set finds. */
typedef struct fasst_set_contents {
    int64_t blocks, inverse_blocks, overflow_blocks;
    uint64_t checksums[FASST_SET_FILES]; /* XXH64 */
} fasst_set_contents;

void fasst_set_contents_add(fasst_set_contents *contents, const fasst_blocks *blocks);

typedef struct fasst_manifest {
    fasst_set_spec spec; /* points into the two below */
    fasst_set_contents contents;
    fasst_kernel_set *kernels;
    json_t *root;
} fasst_manifest;

/* Where counts vary, `columns` is that of the longest line. */
fasst_hex_layout fasst_set_file_layout(const fasst_set_spec *spec, fasst_set_file file);

/* Whether `path`, which may be NULL, is by any name one of the files of the set in `folder`. */
bool fasst_is_part_of_set(const char *folder, const char *path);

json_t *fasst_manifest_to_json(const fasst_set_spec *spec, const fasst_set_contents *contents);

/* From the manifest.json in `folder`. Zeroed, or after a failure, a manifest is safe to release. */
fasst_status fasst_manifest_load(const char *folder, fasst_manifest *manifest, fasst_error *error);
fasst_status fasst_manifest_load_file(const char *path, fasst_manifest *manifest, fasst_error *error);
fasst_status fasst_manifest_from_json(json_t *root, fasst_manifest *manifest, fasst_error *error);
void fasst_manifest_release(fasst_manifest *manifest);

#endif
