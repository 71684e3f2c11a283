#include "baseline.h"

#include "model/core/matrix_rounding.h"
#include "model/timing/sizing.h"
#include "rtl_hooks/harness/simulation.h"
#include "support/base/random.h"
#include "vectors/check.h"
#include "vectors/make/recipe.h"

#include <math.h>
#include <stdlib.h>

enum { SIMULATED_BLOCKS = 16 };

/* Gram-Schmidt on normal noise. */
static void seed_rows(double *rows, int count, int size, uint64_t stream) {
    fasst_random random = fasst_random_start(1, stream);
    for (double *row = rows; row < rows + count * size; row += size) {
        for (int i = 0; i < size; i++)
            row[i] = fasst_random_normal(&random);
        for (const double *other = rows; other <= row; other += size) {
            double product = 0;
            for (int i = 0; i < size; i++)
                product += row[i] * other[i];
            for (int i = 0; i < size; i++)
                row[i] = other == row ? row[i] / sqrt(product) : row[i] - product * other[i];
        }
    }
}

fasst_status fasst_seed_baseline(const fasst_kernel_set *like, fasst_kernel_set **matrices,
                                 fasst_error *error) {
    FASST_TRY(fasst_kernel_set_create(like->size, like->count, matrices, error));
    (*matrices)->rule = like->rule;
    for (int i = 0; i < like->count; i++) {
        const fasst_kernel_shape shape = fasst_entry_shape(like, i);
        fasst_entry *entry = &(*matrices)->entries[i];
        *entry = like->entries[i];
        entry->kernel = NULL;
        entry->integers = NULL;
        entry->keep = 0;
        entry->matrix_rows = shape.secondary < FASST_BASELINE_ROWS ? shape.secondary : FASST_BASELINE_ROWS;
        if (!(entry->matrix =
                  calloc((size_t)entry->matrix_rows * (size_t)shape.primary, sizeof *entry->matrix)))
            return FASST_FAIL_MEMORY(error);
        seed_rows(entry->matrix, entry->matrix_rows, shape.primary, (uint64_t)i);
        FASST_TRY(fasst_round_matrix(entry, shape.primary, &(*matrices)->arithmetic, error));
    }
    return FASST_OK;
}

fasst_status fasst_size_baseline(const fasst_kernel_set *matrices, const fasst_config *design, int storage,
                                 int64_t interval, fasst_schedule **schedule, fasst_error *error) {
    fasst_config settings = fasst_config_default();
    settings.architecture = FASST_ARCHITECTURE_matrix;
    settings.data_bits = design->data_bits;
    settings.directions = design->directions == FASST_ENCODER_ONLY ? FASST_ENCODER_ONLY : FASST_DECODER_ONLY;
    settings.storage = storage;
    for (*schedule = NULL; !*schedule; interval += 1 + interval / 16)
        FASST_TRY(fasst_smallest_design(matrices, &settings, interval, schedule, error));
    return FASST_OK;
}

static fasst_status run_set(const fasst_simulation *simulation, const fasst_recipe *recipe, int *mismatches,
                            fasst_error *error) {
    char vectors[FASST_PATH_ROOM];
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_path_format(vectors, error, "%s/baseline", simulation->scratch));
    FASST_TRY(fasst_folder_open(vectors, &folder, error));
    FASST_TRY(fasst_folder_finish(folder, fasst_vectors_add(folder, "", recipe, NULL, error), error));
    fasst_run_result result;
    FASST_TRY(fasst_simulation_run(
        simulation, &(fasst_run){.name = "run", .vectors = vectors, .plusargs = "+no_stalls", .seed = 1},
        &result, error));
    if (result.outcome != FASST_PASSED && result.outcome != FASST_WRONG_OUTPUT)
        return FASST_FAIL(error, "the matrix datapath's simulation ended early: %s", result.verdict);
    fasst_verdict verdict;
    fasst_set_reader *set = NULL;
    FASST_TRY(fasst_set_open(vectors, &set, error));
    const fasst_status status =
        fasst_check(set, &(fasst_check_request){.output_path = result.output, .flags_path = result.flags},
                    &verdict, error);
    fasst_set_close(set);
    FASST_TRY(status);
    *mismatches = fasst_larger((int)verdict.mismatches, result.outcome != FASST_PASSED);
    return FASST_OK;
}

fasst_status fasst_simulate_baseline(const fasst_kernel_set *matrices, const fasst_config *settings,
                                     int *blocks, int *mismatches, fasst_error *error) {
    const fasst_simulation_request request = {
        .kernels = matrices, .settings = *settings, .is_beat_chosen = true, .simulator = FASST_ICARUS};
    const fasst_recipe recipe = {
        .kernels = matrices,
        .settings = *settings,
        .directions = fasst_has_direction(settings, FASST_INVERSE) ? FASST_INVERSE_ONLY : FASST_FORWARD_ONLY,
        .seed = FASST_DEFAULT_SEED,
        .count = *blocks = fasst_larger(SIMULATED_BLOCKS, matrices->count)};
    fasst_simulation simulation;
    fasst_status status = fasst_simulation_open(&request, &simulation, error);
    if (status == FASST_OK)
        status = run_set(&simulation, &recipe, mismatches, error);
    fasst_simulation_release(&simulation);
    return status;
}
