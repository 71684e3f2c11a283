#include "engines.h"

#include "vectors/faults/diagnose/cascade.h"
#include "vectors/faults/matrix/diagnose.h"
#include "vectors/faults/matrix/directed.h"
#include "vectors/faults/matrix/score.h"
#include "vectors/faults/score/scorer.h"

static fasst_status create_for_cascades(const fasst_kernel_set *kernels, const fasst_config *settings,
                                        const fasst_score_options *options, void **scorer,
                                        fasst_error *error) {
    fasst_scorer *made;
    const fasst_status status = fasst_scorer_create(kernels, settings, options, &made, error);
    *scorer = made;
    return status;
}

static fasst_status add_to_cascades(void *scorer, const fasst_blocks *blocks, fasst_error *error) {
    return fasst_scorer_add(scorer, blocks, error);
}

static fasst_status finish_cascades(void *scorer, const fasst_progress *progress, fasst_score *score,
                                    fasst_error *error) {
    return fasst_scorer_finish(scorer, progress, score, error);
}

static void free_for_cascades(void *scorer) {
    fasst_scorer_free(scorer);
}

static fasst_status create_for_matrices(const fasst_kernel_set *kernels, const fasst_config *settings,
                                        const fasst_score_options *options, void **scorer,
                                        fasst_error *error) {
    fasst_matrix_tally *made;
    const fasst_status status = fasst_matrix_tally_create(kernels, settings, options, &made, error);
    *scorer = made;
    return status;
}

static fasst_status add_to_matrices(void *scorer, const fasst_blocks *blocks, fasst_error *error) {
    return fasst_matrix_score_blocks(scorer, blocks, error);
}

static fasst_status finish_matrices(void *scorer, const fasst_progress *progress, fasst_score *score,
                                    fasst_error *error) {
    (void)progress;
    return fasst_matrix_score(scorer, score, error);
}

static void free_for_matrices(void *scorer) {
    fasst_matrix_tally_free(scorer);
}

static const struct {
    const fasst_engine *engine;
    fasst_fault_engine faults;
} engines[] = {{&fasst_cascade_engine,
                {fasst_direct_cascades, create_for_cascades, add_to_cascades, finish_cascades,
                 free_for_cascades, fasst_diagnose_cascade}},
               {&fasst_matrix_engine,
                {fasst_direct_matrices, create_for_matrices, add_to_matrices, finish_matrices,
                 free_for_matrices, fasst_diagnose_matrix}}};

fasst_status fasst_fault_engine_of(const fasst_kernel_set *kernels, const fasst_fault_engine **engine,
                                   fasst_error *error) {
    if (!fasst_faults_are_modelled(kernels))
        return kernels->entries->kernel ? FASST_FAIL(error,
                                                     "faults are modelled only for kernels of at most %d "
                                                     "rotations, and %d in a kernel set",
                                                     FASST_MAX_SCORED_ROTATIONS, FASST_MAX_SCORED_IN_BANK)
                                        : FASST_FAIL(error,
                                                     "faults are modelled only for matrices with at most %d "
                                                     "entries, and %d rows and columns, in all",
                                                     FASST_MAX_SCORED_ENTRIES, FASST_MAX_SCORED_LINES);
    for (size_t i = 0; i < sizeof engines / sizeof *engines; i++) {
        *engine = &engines[i].faults;
        if (engines[i].engine == fasst_kernel_set_engine(kernels))
            return FASST_OK;
    }
    return FASST_FAIL(error, "faults are modelled only for a set of cascades, or of integer matrices, and "
                             "not for a dense matrix in floating point");
}
