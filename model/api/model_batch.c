/* fasst_model_apply_batch: a window of vectors at a time goes through the batch path. */
#include "model.h"
#include "model/core/blocks.h"
#include "model/core/threads.h"
#include "support/base/fail.h"

#include <stdatomic.h>
#include <string.h>

enum { WINDOW = 2048, THREADED_COUNT = 32 * WINDOW, SHARE = 4 * WINDOW };

typedef struct batch {
    const fasst_model *model;
    fasst_direction direction;
    const int32_t *kernels, *in;
    int32_t *out;
    uint8_t *overflow;
    size_t kernel_stride, in_stride, out_stride;
    atomic_size_t *first_bad;
} batch;

static fasst_status check_vector(const batch *job, size_t i, fasst_error *error) {
    const int kernel = job->kernels[i * job->kernel_stride];
    FASST_TRY(fasst_model_check_vector(job->model, kernel, job->direction, job->in + i * job->in_stride,
                                       job->in_stride, error));
    const fasst_plan *plan = job->model->plans.plans[kernel];
    const int inputs = fasst_plan_inputs(plan, job->direction),
              outputs = fasst_plan_outputs(plan, job->direction);
    int32_t padding = 0;
    for (size_t place = (size_t)inputs; place < job->in_stride; place++)
        padding |= job->in[i * job->in_stride + place];
    if (padding != 0)
        return FASST_FAIL(error,
                          "the %s of kernel %d takes %d coefficients, but those after them are not all 0",
                          fasst_direction_name(job->direction), kernel, inputs);
    if ((size_t)outputs > job->out_stride)
        return FASST_FAIL(error, "the %s of kernel %d gives %d coefficients, but there is room for %zu",
                          fasst_direction_name(job->direction), kernel, outputs, job->out_stride);
    return FASST_OK;
}

static void note_bad(const batch *job, size_t i) {
    size_t known = atomic_load(job->first_bad);
    while (i < known && !atomic_compare_exchange_weak(job->first_bad, &known, i))
        continue;
}

static void copy_rows(int32_t *to, size_t to_stride, const int32_t *from, size_t from_stride, size_t count) {
    const size_t common = to_stride < from_stride ? to_stride : from_stride;
    for (size_t i = 0; i < count; i++) {
        memcpy(to + i * to_stride, from + i * from_stride, common * sizeof *to);
        memset(to + i * to_stride + common, 0, (to_stride - common) * sizeof *to);
    }
}

/* A window with a bad vector is left as it was, so that the error can be found again in place. */
static fasst_status run_window(const batch *job, size_t first, size_t count, const fasst_blocks *staging) {
    fasst_blocks window = fasst_blocks_view(staging, 0, count);
    const size_t size = (size_t)window.size;
    for (size_t i = 0; i < count; i++) {
        if (check_vector(job, first + i, NULL) != FASST_OK) {
            note_bad(job, first + i);
            return FASST_INVALID;
        }
        window.control[i] = fasst_control(job->kernels[(first + i) * job->kernel_stride], job->direction);
    }
    if (job->in_stride == size)
        window.input = (int32_t *)job->in + first * size;
    else
        copy_rows(window.input, size, job->in + first * job->in_stride, job->in_stride, count);
    if (job->out_stride == size)
        window.output = job->out + first * size;
    if (job->overflow)
        window.overflow = job->overflow + first;
    FASST_TRY(fasst_blocks_apply(&job->model->plans, &window));
    if (job->out_stride != size)
        copy_rows(job->out + first * job->out_stride, job->out_stride, window.output, size, count);
    return FASST_OK;
}

static fasst_status run_share(const void *user, size_t first, size_t count) {
    const batch *job = user;
    fasst_blocks staging = {.size = job->model->kernels->size};
    fasst_status status = fasst_blocks_reserve(&staging, count < WINDOW ? count : WINDOW, NULL);
    for (size_t done = 0; done < count && status == FASST_OK; done += WINDOW)
        status = run_window(job, first + done, count - done < WINDOW ? count - done : WINDOW, &staging);
    fasst_blocks_release(&staging);
    return status;
}

fasst_status fasst_model_apply_batch(const fasst_model *model, fasst_direction direction, size_t count,
                                     const int32_t *kernels, size_t kernel_stride, const int32_t *in,
                                     size_t in_stride, int32_t *out, size_t out_stride, uint8_t *overflow,
                                     fasst_error *error) {
    FASST_REQUIRE(model && (count == 0 || (kernels && in && out)), error);
    if (count > 0 && in == out && in_stride != out_stride)
        return FASST_FAIL(error, "a batch in place needs equal strides, not %zu and %zu", in_stride,
                          out_stride);
    atomic_size_t first_bad = SIZE_MAX;
    const batch job = {model,    direction,     kernels,   in,         out,
                       overflow, kernel_stride, in_stride, out_stride, &first_bad};
    const fasst_status status =
        count < THREADED_COUNT ? run_share(&job, 0, count) : fasst_share_work(run_share, &job, count, SHARE);
    const size_t bad = atomic_load(&first_bad);
    if (bad != SIZE_MAX)
        FASST_TRY_AT(check_vector(&job, bad, error), error, "block %zu", bad);
    return status == FASST_OK ? FASST_OK : FASST_FAIL_MEMORY(error);
}
