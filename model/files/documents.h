/* Kernels, banks and settings as JSON values, for files that embed them. */
#ifndef FASST_FILES_DOCUMENTS_H
#define FASST_FILES_DOCUMENTS_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include <fasst/files.h>
#include <jansson.h>

json_t *fasst_kernel_to_json(const fasst_kernel *kernel);
fasst_status fasst_kernel_from_json(const json_t *root, fasst_kernel **kernel, fasst_error *error);

/* The members that a kernel file and a bank's entry share: name, rotations and order. */
void fasst_kernel_put_members(json_t *object, const fasst_kernel *kernel);
fasst_status fasst_kernel_from_members(const json_t *object, int size, fasst_kernel **kernel,
                                       fasst_error *error);

/* An optional string member, into an array of `room` bytes. */
fasst_status fasst_copy_text_member(const json_t *object, const char *key, char *text, size_t room,
                                    fasst_error *error);

/* After a failure, the caller still frees the matrix. */
json_t *fasst_integer_matrix_to_json(const fasst_integer_matrix *matrix);
fasst_status fasst_integer_matrix_from_json(const json_t *rows, fasst_integer_matrix **matrix,
                                            fasst_error *error);
json_t *fasst_matrix_arithmetic_to_json(const fasst_matrix_arithmetic *arithmetic);
fasst_status fasst_matrix_arithmetic_from_json(const json_t *object, fasst_matrix_arithmetic *arithmetic,
                                               fasst_error *error);

json_t *fasst_kernel_set_to_json(const fasst_kernel_set *kernels);
fasst_status fasst_kernel_set_from_json(const json_t *root, fasst_kernel_set **kernels, fasst_error *error);

/* XXH64 of all that decides a result: places, scans, rotations, orders and matrices, but no name. */
uint64_t fasst_kernel_set_checksum(const fasst_kernel_set *kernels);

/* Any checksum or fingerprint, as 16 hex digits. */
json_t *fasst_checksum_to_json(uint64_t checksum);

/* The whole of a settings file. */
json_t *fasst_config_document(const fasst_config *config);

/* A flat object without format and version. Reading changes only the fields that are named. */
json_t *fasst_config_to_json(const fasst_config *config, fasst_setting_group groups);
fasst_status fasst_config_from_json(const json_t *root, fasst_config *config, fasst_error *error);

#endif
