/* The bit-exact integer model of a kernel set, whether it holds cascades or integer matrices.
 * docs/arithmetic.md and docs/standards.md define every bit. */
#ifndef FASST_MODEL_H
#define FASST_MODEL_H

#include <fasst/cascade.h>
#include <fasst/config.h>
#include <fasst/kernel_set.h>
#include <stddef.h>

FASST_BEGIN_DECLS

/* It keeps no pointer to its set or settings, and never changes, so any number of threads may share it. */
typedef struct fasst_model fasst_model;

/* `config` is NULL for the default settings. */
FASST_API fasst_status fasst_model_create(const fasst_kernel_set *kernels, const fasst_config *config,
                                          fasst_model **model, fasst_error *error);
FASST_API void fasst_model_free(fasst_model *model);

/* Signed widths. Outputs are wider than inputs only where a matrix has no clamp, as in VVC's forward. */
FASST_API int fasst_model_input_bits(const fasst_model *model);
FASST_API int fasst_model_output_bits(const fasst_model *model, fasst_direction direction);

/* For the steps of a cascade, by fasst/cascade.h. It lasts as long as the model; NULL for no such kernel. */
FASST_API const fasst_plan *fasst_model_plan(const fasst_model *model, int kernel);

/* In all three calls below, `overflow` may be NULL. It says that a value was clamped or wrapped. */

/* One vector, of the counts that fasst_kernel_set_inputs and _outputs give. `out` may be `in`. */
FASST_API fasst_status fasst_model_apply(const fasst_model *model, int kernel, fasst_direction direction,
                                         const int32_t *in, int32_t *out, bool *overflow, fasst_error *error);

/* `count` vectors. Vector i starts at in[i * in_stride], and takes kernel kernels[i * kernel_stride], so a
 * kernel_stride of 0 gives one kernel to all. Its outputs start at out[i * out_stride]. Zeros fill the rest
 * of each stride, in and out. `out` may be `in` if the strides are equal. An error names the first bad
 * vector, and leaves the outputs unspecified. */
FASST_API fasst_status fasst_model_apply_batch(const fasst_model *model, fasst_direction direction,
                                               size_t count, const int32_t *kernels, size_t kernel_stride,
                                               const int32_t *in, size_t in_stride, int32_t *out,
                                               size_t out_stride, uint8_t *overflow, fasst_error *error);

/* A transform block's parameters are an array with these indices. A later release may add more. */
typedef enum fasst_block_field {
    FASST_BLOCK_WIDTH,
    FASST_BLOCK_HEIGHT,
    FASST_BLOCK_MODE,    /* the intra mode, before any wide-angle step */
    FASST_BLOCK_INDEX,   /* VVC and AV2: from 1; with 0, the block is left as it is */
    FASST_BLOCK_PRIMARY, /* not VVC: 0 for the DCT, 1 for the ADST */
    /* VVC */
    FASST_BLOCK_CODING_WIDTH, /* of the coding block, if it is cut into sub-partitions; or 0 */
    FASST_BLOCK_CODING_HEIGHT,
    FASST_BLOCK_MIP,
    /* AV2 */
    FASST_BLOCK_SET, /* 0 to 6, and from 7 with the ADST */
    FASST_BLOCK_INTER,
    FASST_BLOCK_ANGLE_DELTA,
    FASST_BLOCK_REFERENCE_LINE,
    FASST_BLOCK_MODE_IS_MAPPED, /* 1 if the mode has been through the wide-angle step */
    FASST_BLOCK_SET_IS_SYMBOL   /* 1 if the set is given as the stream's symbol */
} fasst_block_field;

/* "width", "coding_width" and so on; NULL past the last. */
FASST_API const char *fasst_block_field_name(int field);

/* A whole block, in place: the set's rule picks the kernel and the coefficients, and zeroes the rest.
 * Parameters past `field_count` are 0. Column x of row y is coefficients[y * stride + x]; only the block's
 * first `columns` and `rows` are touched, so its top-left 8x8 is enough for VVC and AV2. An error, such as a
 * nonzero coefficient in an inverse block's zeroed region, leaves the block as it was. */
FASST_API fasst_status fasst_model_apply_block(const fasst_model *model, fasst_direction direction,
                                               const int32_t *fields, int field_count, int32_t *coefficients,
                                               int columns, int rows, ptrdiff_t stride, bool *overflow,
                                               fasst_error *error);

/* The parameters that a descriptor packs. It is what a DUT for whole blocks takes on in_kernel. */
FASST_API fasst_status fasst_model_unpack_descriptor(const fasst_model *model, uint32_t descriptor,
                                                     int32_t *fields, int field_count, fasst_error *error);

FASST_END_DECLS

#endif
