/* Uses the public API alone, and no header of a simulator, so that one library loads into any of them. */
#include "fasst_dpi.h"

#include <fasst/model.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CORNER_SIDE = 8 };

typedef struct dpi_model {
    fasst_kernel_set *kernels;
    fasst_config *settings;
    fasst_model *model; /* made on first use */
    fasst_error error;
} dpi_model;

#define REFUSE(model, ...)                                                                                   \
    (snprintf((model)->error.message, sizeof(model)->error.message, __VA_ARGS__), FASST_INVALID)

static int forget_model(dpi_model *self, fasst_status status) {
    if (status == FASST_OK) {
        fasst_model_free(self->model);
        self->model = NULL;
    }
    return (int)status;
}

void *fasst_dpi_create(void) {
    dpi_model *self = calloc(1, sizeof *self);
    if (self && fasst_config_create(&self->settings, NULL) == FASST_OK)
        return self;
    free(self);
    return NULL;
}

void fasst_dpi_free(void *handle) {
    dpi_model *self = handle;
    if (!self)
        return;
    fasst_model_free(self->model);
    fasst_kernel_set_free(self->kernels);
    fasst_config_free(self->settings);
    free(self);
}

const char *fasst_dpi_error(void *handle) {
    const dpi_model *self = handle;
    return self ? self->error.message : "the handle is null";
}

int fasst_dpi_load_bank(void *handle, const char *name) {
    dpi_model *self = handle;
    fasst_kernel_set *kernels = NULL;
    const fasst_status status = self ? fasst_kernel_set_open(name, &kernels, &self->error) : FASST_INVALID;
    if (status == FASST_OK) {
        fasst_kernel_set_free(self->kernels);
        self->kernels = kernels;
    }
    return forget_model(self, status);
}

/* A bare word is a file here, even if a shipped set has that name. */
int fasst_dpi_load_kernel(void *handle, const char *path) {
    char local[FASST_MAX_NAME + sizeof "./"];
    if (!path || strpbrk(path, "/.") || strlen(path) > FASST_MAX_NAME)
        return fasst_dpi_load_bank(handle, path);
    snprintf(local, sizeof local, "./%s", path);
    return fasst_dpi_load_bank(handle, local);
}

int fasst_dpi_load_settings(void *handle, const char *path) {
    dpi_model *self = handle;
    return forget_model(self, self ? fasst_config_load(path, self->settings, &self->error) : FASST_INVALID);
}

int fasst_dpi_set(void *handle, const char *name, const char *value) {
    dpi_model *self = handle;
    return forget_model(self,
                        self ? fasst_config_set(self->settings, name, value, &self->error) : FASST_INVALID);
}

static const fasst_kernel_set *kernels_of(const dpi_model *self) {
    return self ? self->kernels : NULL;
}

/* Only the lowest bit of an svBit is defined. */
static fasst_direction direction_of(uint8_t inverse) {
    return inverse & 1 ? FASST_INVERSE : FASST_FORWARD;
}

int fasst_dpi_size(void *handle) {
    return fasst_kernel_set_size(kernels_of(handle));
}

int fasst_dpi_kernels(void *handle) {
    return fasst_kernel_set_count(kernels_of(handle));
}

int fasst_dpi_rotations(void *handle, int kernel) {
    return fasst_kernel_set_rotations(kernels_of(handle), kernel);
}

int fasst_dpi_inputs(void *handle, int kernel, uint8_t inverse) {
    return fasst_kernel_set_inputs(kernels_of(handle), kernel, direction_of(inverse));
}

int fasst_dpi_outputs(void *handle, int kernel, uint8_t inverse) {
    return fasst_kernel_set_outputs(kernels_of(handle), kernel, direction_of(inverse));
}

int fasst_dpi_find(void *handle, const char *name) {
    dpi_model *self = handle;
    int kernel = -1;
    return self && fasst_kernel_set_lookup(self->kernels, name, &kernel, &self->error) == FASST_OK ? kernel
                                                                                                   : -1;
}

static int prepare(dpi_model *self) {
    if (!self)
        return FASST_INVALID;
    if (!self->kernels)
        return REFUSE(self, "no kernel set has been loaded");
    return self->model ? FASST_OK
                       : (int)fasst_model_create(self->kernels, self->settings, &self->model, &self->error);
}

int fasst_dpi_output_bits(void *handle, uint8_t inverse) {
    dpi_model *self = handle;
    return prepare(self) == FASST_OK ? fasst_model_output_bits(self->model, direction_of(inverse)) : 0;
}

static int prepare_kernel(dpi_model *self, int kernel) {
    const int status = prepare(self);
    if (status == FASST_OK && !fasst_model_plan(self->model, kernel))
        return REFUSE(self, "kernel %d is outside a set of %d", kernel, fasst_dpi_kernels(self));
    return status;
}

/* Dropping the high bits would hide a caller's mistake, so a value that does not fit is refused. */
static int check_words(dpi_model *self, const int *words, int count, int bits) {
    const int64_t limit = (int64_t)1 << (bits - 1);
    for (int i = 0; i < count; i++)
        if (words[i] < -limit || words[i] >= limit)
            return REFUSE(self, "word %d is %d, outside %d signed bits; fasst_signed() converts raw bits", i,
                          words[i], bits);
    return FASST_OK;
}

/* `steps` is NULL for the whole kernel. The simulator copies all of `out` back, so all of it is written. */
static int run_vector(dpi_model *self, int kernel, uint8_t inverse, const int *in, const int *steps, int *out,
                      uint8_t *overflow) {
    int32_t words[FASST_MAX_SIZE] = {0};
    bool flag = false;
    int status = prepare_kernel(self, kernel);
    if (status == FASST_OK)
        status = check_words(self, in, fasst_dpi_inputs(self, kernel, inverse),
                             fasst_model_input_bits(self->model));
    const fasst_plan *plan = status == FASST_OK ? fasst_model_plan(self->model, kernel) : NULL;
    if (plan && !steps)
        status = (int)fasst_apply(plan, direction_of(inverse), in, words, &flag);
    else if (plan && fasst_dpi_rotations(self, kernel) < 0)
        status = REFUSE(self, "kernel %d is a matrix, which has no steps", kernel);
    else if (plan && fasst_apply_steps(plan, direction_of(inverse), in, *steps, words, &flag) != FASST_OK)
        status = REFUSE(self, "steps is %d, outside 0 to %d", *steps, fasst_dpi_rotations(self, kernel));
    memcpy(out, words, sizeof words);
    *overflow = flag;
    return status;
}

int fasst_dpi_apply(void *handle, int kernel, uint8_t inverse, const int *in, int *out, uint8_t *overflow) {
    return run_vector(handle, kernel, inverse, in, NULL, out, overflow);
}

int fasst_dpi_apply_steps(void *handle, int kernel, uint8_t inverse, const int *in, int steps, int *registers,
                          uint8_t *overflow) {
    return run_vector(handle, kernel, inverse, in, &steps, registers, overflow);
}

static int register_bits(const dpi_model *self) {
    static const char *const names[] = {"data_bits", "guard_bits", "frac_bits"};
    int bits = 0;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        char value[16] = "";
        fasst_config_get(self->settings, names[i], value, sizeof value, NULL);
        bits += (int)strtol(value, NULL, 10);
    }
    return bits;
}

int fasst_dpi_apply_rotation(void *handle, int kernel, uint8_t inverse, int rotation, int *x, int *y,
                             uint8_t *overflow) {
    dpi_model *self = handle;
    int32_t pair[2] = {*x, *y};
    bool flag = false;
    int status = prepare_kernel(self, kernel);
    if (status == FASST_OK &&
        fasst_apply_rotation(fasst_model_plan(self->model, kernel), direction_of(inverse), rotation, pair,
                             &flag) != FASST_OK) {
        status = check_words(self, pair, 2, register_bits(self));
        if (status == FASST_OK)
            status = REFUSE(self, "rotation %d is outside a kernel of %d (they count from 0)", rotation,
                            fasst_plan_rotation_count(fasst_model_plan(self->model, kernel)));
    }
    *x = pair[0];
    *y = pair[1];
    *overflow = flag;
    return status;
}

int fasst_dpi_apply_block(void *handle, uint8_t inverse, const int *params, int columns, int rows,
                          int *coefficients, uint8_t *overflow) {
    dpi_model *self = handle;
    bool flag = false;
    int status = prepare(self);
    if (status == FASST_OK && (int64_t)columns * rows > FASST_DPI_COEFFICIENTS)
        status = REFUSE(self, "%d rows of %d columns are more than %d coefficients", rows, columns,
                        FASST_DPI_COEFFICIENTS);
    if (status == FASST_OK)
        status = (int)fasst_model_apply_block(self->model, direction_of(inverse), params, FASST_DPI_PARAMS,
                                              coefficients, columns, rows, columns, &flag, &self->error);
    *overflow = flag;
    return status;
}

int fasst_dpi_apply_descriptor(void *handle, int descriptor, uint8_t inverse, const int *in, int *out,
                               uint8_t *overflow) {
    dpi_model *self = handle;
    int32_t params[FASST_DPI_PARAMS], words[FASST_MAX_SIZE] = {0};
    *overflow = 0;
    int status = prepare(self);
    if (status == FASST_OK)
        status = (int)fasst_model_unpack_descriptor(self->model, (uint32_t)descriptor, params,
                                                    FASST_DPI_PARAMS, &self->error);
    if (status == FASST_OK) {
        memcpy(words, in, sizeof(int32_t[CORNER_SIDE][CORNER_SIDE]));
        status = fasst_dpi_apply_block(self, inverse, params, CORNER_SIDE, CORNER_SIDE, words, overflow);
    }
    memcpy(out, words, sizeof words);
    return status;
}
