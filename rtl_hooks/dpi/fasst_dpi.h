/* The model behind a handle, in the C types of DPI. fasst_dpi_pkg.sv says what each function does. */
#ifndef FASST_DPI_H
#define FASST_DPI_H

#include <fasst/api.h>
#include <stdint.h>

FASST_BEGIN_DECLS

FASST_API void *fasst_dpi_create(void);
FASST_API void fasst_dpi_free(void *handle);
FASST_API const char *fasst_dpi_error(void *handle);

FASST_API int fasst_dpi_load_bank(void *handle, const char *name);
FASST_API int fasst_dpi_load_kernel(void *handle, const char *path);
FASST_API int fasst_dpi_load_settings(void *handle, const char *path);
FASST_API int fasst_dpi_set(void *handle, const char *name, const char *value);

FASST_API int fasst_dpi_size(void *handle);
FASST_API int fasst_dpi_kernels(void *handle);
FASST_API int fasst_dpi_rotations(void *handle, int kernel);
FASST_API int fasst_dpi_inputs(void *handle, int kernel, uint8_t inverse);
FASST_API int fasst_dpi_outputs(void *handle, int kernel, uint8_t inverse);
FASST_API int fasst_dpi_output_bits(void *handle, uint8_t inverse);
FASST_API int fasst_dpi_find(void *handle, const char *name);

/* Arrays have FASST_MAX_SIZE words. */
FASST_API int fasst_dpi_apply(void *handle, int kernel, uint8_t inverse, const int *in, int *out,
                              uint8_t *overflow);
FASST_API int fasst_dpi_apply_steps(void *handle, int kernel, uint8_t inverse, const int *in, int steps,
                                    int *registers, uint8_t *overflow);
FASST_API int fasst_dpi_apply_rotation(void *handle, int kernel, uint8_t inverse, int rotation, int *x,
                                       int *y, uint8_t *overflow);
FASST_API int fasst_dpi_apply_descriptor(void *handle, int descriptor, uint8_t inverse, const int *in,
                                         int *out, uint8_t *overflow);

enum { FASST_DPI_PARAMS = 32, FASST_DPI_COEFFICIENTS = 4096 };
FASST_API int fasst_dpi_apply_block(void *handle, uint8_t inverse, const int *params, int columns, int rows,
                                    int *coefficients, uint8_t *overflow);

FASST_END_DECLS

#endif
