/* JSON files over Jansson: limits, versions, typed members and a readable layout. */
#ifndef FASST_SUPPORT_FILES_JSON_H
#define FASST_SUPPORT_FILES_JSON_H

#include <fasst/error.h>
#include <jansson.h>
#include <stdint.h>
#include <stdio.h>

enum { FASST_MAX_JSON_BYTES = 64 << 20, FASST_MAX_JSON_DEPTH = 32 };

/* Parsed, a value takes up to 80 times its text. 64 MiB of rotations stay below both limits. */
enum { FASST_MAX_JSON_VALUES = 1 << 23, FASST_MAX_JSON_CONTAINERS = 1 << 21 };

/* The root is always an object. Errors name the file; those of the functions below name the member. */
fasst_status fasst_json_load(const char *path, json_t **root, fasst_error *error);
fasst_status fasst_json_parse(const char *text, size_t length, json_t **root, fasst_error *error);

/* {"format": format, "version": version}, for the caller to add to. */
json_t *fasst_json_document(const char *format, int version);

/* Accepts versions 1 to `newest`. */
fasst_status fasst_json_check_format(const json_t *root, const char *format, int newest, fasst_error *error);

/* Refuses a member that is not in the NULL-ended list but looks like a misspelling of one. */
fasst_status fasst_json_check_members(const json_t *object, const char *const *known, fasst_error *error);

/* Warns of each member that is in neither list; `more` may be NULL. `what` is a noun, as in "an entry". */
void fasst_json_warn_of_unknown(const json_t *object, const char *const *known, const char *const *more,
                                const char *what);

/* A whole number in a range; 48.0 counts as one. */
fasst_status fasst_json_to_integer(const json_t *value, int64_t min, int64_t max, int64_t *result,
                                   fasst_error *error);

/* Members that must be there. */
fasst_status fasst_json_get_int64(const json_t *object, const char *key, int64_t min, int64_t max,
                                  int64_t *result, fasst_error *error);
fasst_status fasst_json_get_int(const json_t *object, const char *key, int min, int max, int *result,
                                fasst_error *error);
fasst_status fasst_json_get_string(const json_t *object, const char *key, const char **result,
                                   fasst_error *error);
fasst_status fasst_json_get_array(const json_t *object, const char *key, json_t **result, fasst_error *error);

/* A string even from bytes that are not UTF-8, such as some file names; and a number, or null if not finite.
 */
json_t *fasst_json_text(const char *text);
json_t *fasst_json_number(double value);

/* Objects get a member a line, short lists one line, and reals the fewest digits that read back exactly. */
void fasst_json_write(FILE *stream, const json_t *value);

/* Takes over `root`, which may be NULL after a failed allocation. */
fasst_status fasst_json_save(const char *path, json_t *root, fasst_error *error);

#endif
