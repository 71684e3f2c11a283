/* Folders of output files that appear together, and never over a user's own files. */
#ifndef FASST_SUPPORT_FOLDER_H
#define FASST_SUPPORT_FOLDER_H

#include <fasst/error.h>
#include <jansson.h>
#include <stdio.h>

/* Files are staged under a hidden name. On commit they replace only what an earlier run wrote and
 * nobody has changed since; other files in the folder stay. */
typedef struct fasst_folder fasst_folder;

/* Missing parent folders are made. */
fasst_status fasst_folder_open(const char *path, fasst_folder **folder, fasst_error *error);

/* A new file; `name` may have subfolders. The folder owns the stream, and finds write errors on commit.
 * Add the file that vouches for the others, such as a manifest, last: it is the last to appear. */
fasst_status fasst_folder_add(fasst_folder *folder, const char *name, FILE **stream, fasst_error *error);

/* Names the files that another run of this command could have left, as shell patterns with | between them,
 * such as "*.f|roms/?*". On commit, those that fasst wrote, this run did not, and nobody has edited are
 * removed. `prefix` is "", "name/" or the start of a name. */
fasst_status fasst_folder_claim(fasst_folder *folder, const char *prefix, const char *pattern,
                                fasst_error *error);

/* What a claimed file would hold if this run wrote it. If the earlier files agree with all such samples, they
 * stay. A sample itself never appears. `*stream` is NULL where there is no earlier file. */
fasst_status fasst_folder_add_sample(fasst_folder *folder, const char *name, FILE **stream,
                                     fasst_error *error);

/* The same removal at once, for results that must not outlive a run that fails. `path` may be NULL. */
fasst_status fasst_folder_clear(const char *path, const char *pattern, fasst_error *error);

/* Closes a stream early, for folders of very many files. */
fasst_status fasst_folder_close_file(fasst_folder *folder, FILE *stream, fasst_error *error);

fasst_status fasst_folder_write(fasst_folder *folder, const char *name, const void *data, size_t size,
                                fasst_error *error);

/* Takes over `root`, which may be NULL after a failed allocation. */
fasst_status fasst_folder_write_json(fasst_folder *folder, const char *name, json_t *root,
                                     fasst_error *error);

/* Where the files lie until the commit, for a tool that has to read them. */
const char *fasst_folder_staging(const fasst_folder *folder);

/* Commits if `status` is FASST_OK, and otherwise discards and returns it. Frees the folder, which may
 * be NULL after a failed open. */
fasst_status fasst_folder_finish(fasst_folder *folder, fasst_status status, fasst_error *error);

#endif
