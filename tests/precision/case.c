#include "case.h"

#include <fasst/batch.h>
#include <math.h>
#include <stdlib.h>

fasst_config arithmetic_number(int index, const char *assignments) {
    fasst_config settings = settings_from(assignments);
    settings.rotator = index / ROUNDINGS;
    settings.rounding = index % ROUNDINGS;
    return settings;
}

/* S = G1 G2 ... GJ with its columns in the kernel's order; the forward cascade is its transpose. */
static double *exact_matrix(const fasst_kernel *kernel, int angle_bits, fasst_direction direction) {
    const int size = kernel->size;
    long double *matrix = calloc((size_t)size * size, sizeof *matrix);
    ck_assert_ptr_nonnull(matrix);
    for (int column = 0; column < size; column++)
        matrix[direction == FASST_INVERSE ? kernel->order[column] * size + column
                                          : column * size + kernel->order[column]] = 1;
    const int along = direction == FASST_INVERSE ? 1 : size, across = direction == FASST_INVERSE ? size : 1;
    for (int j = kernel->rotation_count - 1; j >= 0; j--) {
        const fasst_rotation *rotation = &kernel->rotations[j];
        const long double angle =
            angle_bits == FASST_REAL_ANGLES
                ? rotation->theta
                : 2 * M_PIl * fasst_angle_code(rotation->theta, angle_bits) / (1 << angle_bits);
        const long double c = cosl(angle), s = sinl(angle);
        for (int i = 0; i < size; i++) {
            long double *x = &matrix[rotation->m * across + i * along],
                        *y = &matrix[rotation->n * across + i * along];
            const long double rotated = c * *x + s * *y;
            *y = c * *y - s * *x;
            *x = rotated;
        }
    }
    double *rounded = calloc((size_t)size * size, sizeof *rounded);
    ck_assert_ptr_nonnull(rounded);
    for (int i = 0; i < size * size; i++)
        rounded[i] = (double)matrix[i];
    free(matrix);
    return rounded;
}

proved_case prove_case(const fasst_kernel *kernel, const fasst_config *settings, fasst_direction direction,
                       int64_t trials) {
    return prove_case_in(kernel, settings, NULL, direction, trials);
}

proved_case prove_case_in(const fasst_kernel *kernel, const fasst_config *settings,
                          const fasst_input_range *range, fasst_direction direction, int64_t trials) {
    proved_case proved = {.kernel = kernel, .direction = direction};
    assert_ok(fasst_kernel_set_of_kernel(kernel, &proved.kernels, &test_error));
    assert_ok(fasst_subject_create(proved.kernels, 0, settings, range, &proved.subject, &test_error));
    proved.plan = proved.subject->plan;
    assert_ok(fasst_stages_init(&proved.stages, proved.subject, direction, &test_error));
    assert_ok(fasst_find_headroom(&proved.stages, NULL, &proved.headroom, NULL, &test_error));
    assert_ok(fasst_find_worst_case(&proved.stages, &proved.headroom, trials, 7, &proved.worst, &test_error));
    proved.exact = exact_matrix(kernel, settings->angle_bits, direction);
    return proved;
}

void compare_with_float(proved_case *proved) {
    free(proved->exact);
    proved->exact = exact_matrix(proved->kernel, FASST_REAL_ANGLES, proved->direction);
}

void release_case(proved_case *proved) {
    fasst_stages_release(&proved->stages);
    fasst_subject_free(proved->subject);
    fasst_kernel_set_free(proved->kernels);
    free(proved->exact);
}

double error_of_outputs(const proved_case *proved, const int32_t *in, const int32_t *out) {
    const int size = proved->kernel->size;
    const double top = (1 << (proved->plan->settings.data_bits - 1)) - 1;
    double largest = 0;
    for (int i = 0; i < size; i++) {
        double exact = 0;
        for (int j = 0; j < size; j++)
            exact += proved->exact[i * size + j] * in[j];
        const double error = fabs(out[i] - (exact > top ? top : exact < -top - 1 ? -top - 1 : exact));
        largest = error > largest ? error : largest;
    }
    return largest;
}

double error_of(const proved_case *proved, const int32_t *in) {
    int32_t out[FASST_MAX_SIZE];
    if (fasst_apply(proved->plan, proved->direction, in, out, NULL) != FASST_OK)
        ck_abort_msg("an input is outside data_bits");
    return error_of_outputs(proved, in, out);
}

double exhaustive_error(const proved_case *proved) {
    const int size = proved->kernel->size;
    ck_assert(size <= 3 && proved->plan->settings.data_bits == 8);
    double largest = 0;
    for (int32_t rest = 0; rest < 1 << (8 * (size - 1)); rest++) {
        int32_t in[256 * 3], out[256 * 3];
        for (int block = 0; block < 256; block++)
            for (int i = 0; i < size; i++)
                in[block * size + i] = (((rest * 256 + block) >> (8 * i)) & 255) - 128;
        if (fasst_apply_batch(proved->plan, proved->direction, 256, in, out, NULL) != FASST_OK)
            ck_abort_msg("an input is outside data_bits");
        for (int block = 0; block < 256; block++) {
            const double error = error_of_outputs(proved, &in[block * size], &out[block * size]);
            largest = error > largest ? error : largest;
        }
    }
    return largest;
}

fasst_kernel *kernel_of(int size, int rotation_count, const fasst_rotation *rotations) {
    fasst_kernel *kernel;
    assert_ok(fasst_kernel_create(size, rotation_count, &kernel, &test_error));
    for (int i = 0; i < rotation_count; i++)
        kernel->rotations[i] = rotations[i];
    return kernel;
}

fasst_kernel *hadamard_kernel(int layers) {
    const int size = 1 << layers;
    fasst_kernel *kernel;
    assert_ok(fasst_kernel_create(size, layers * size / 2, &kernel, &test_error));
    fasst_rotation *next = kernel->rotations;
    for (int span = 1; span < size; span *= 2)
        for (int m = 0; m < size; m++)
            if (!(m & span))
                *next++ = (fasst_rotation){m, m + span, M_PI / 4};
    return kernel;
}
