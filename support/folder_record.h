/* A folder's record of the files that fasst wrote there: a JSON object from name to fingerprint. */
#ifndef FASST_SUPPORT_FOLDER_RECORD_H
#define FASST_SUPPORT_FOLDER_RECORD_H

#include <fasst/error.h>
#include <jansson.h>
#include <stdbool.h>

#define FASST_RECORD_NAME ".fasst-files.json"

enum { FASST_FINGERPRINT_ROOM = 48 };

/* The size and a hash of the start: enough to notice an edit, at no cost for gigabytes of vectors.
 * It is empty where nothing has that name, and "?" for what is not a readable file. */
void fasst_file_fingerprint(const char *folder, const char *name, char fingerprint[FASST_FINGERPRINT_ROOM]);

/* Empty if there is no readable record, so that no file counts as ours. The caller frees it. */
json_t *fasst_folder_record_load(const char *folder);
fasst_status fasst_folder_record_save(const char *folder, json_t *files, fasst_error *error);

bool fasst_folder_record_has(const json_t *files, const char *name, const char *fingerprint);

/* Removes the files that match `pattern` from the folder and from `files`, except those that `kept`, which
 * may be NULL, has with the same contents. An edited one stays, with a warning. */
fasst_status fasst_folder_record_prune(const char *folder, json_t *files, const char *pattern,
                                       const json_t *kept, fasst_error *error);

#endif
