#include "dense.h"

#include "support/base/fail.h"

#include <cblas.h>
#include <lapacke.h>

enum { SOT_ROUNDS = 4 };

/* Also makes each row's largest entry positive, since LAPACK's signs are arbitrary. */
static void sort_rows(fasst_matrix *transform, const fasst_matrix *covariance) {
    double variances[FASST_TAPS];
    int order[FASST_TAPS];
    fasst_output_variances(transform, covariance, variances);
    fasst_sort_falling(variances, FASST_TAPS, order);
    fasst_reorder_rows(transform, order);
    for (int i = 0; i < FASST_TAPS; i++)
        if (transform->at[i][cblas_idamax(FASST_TAPS, transform->at[i], 1)] < 0)
            cblas_dscal(FASST_TAPS, -1, transform->at[i], 1);
}

fasst_status fasst_fit_klt(fasst_sample_set set, fasst_matrix *transform, fasst_error *error) {
    fasst_matrix covariance;
    double values[FASST_TAPS];
    fasst_covariance(set, &covariance);
    *transform = covariance;
    /* LAPACK's columns are our rows. */
    if (LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'V', 'U', FASST_TAPS, transform->at[0], FASST_TAPS, values) != 0)
        return FASST_FAIL(error, "LAPACK found no eigenvectors for the covariance");
    sort_rows(transform, &covariance);
    return FASST_OK;
}

/* The orthonormal matrix nearest Gamma. Outputs that never pass the threshold would leave it undecided, so
 * a trace of the old transform is added, which keeps them where they were. */
static fasst_status solve_procrustes(fasst_matrix *gamma, fasst_matrix *transform, fasst_error *error) {
    enum { N = FASST_TAPS };
    fasst_matrix left, right;
    double values[N];
    cblas_daxpy(N * N, 1e-9 * (1 + cblas_dnrm2(N * N, gamma->at[0], 1)), transform->at[0], 1, gamma->at[0],
                1);
    if (LAPACKE_dgesdd(LAPACK_COL_MAJOR, 'A', N, N, gamma->at[0], N, values, left.at[0], N, right.at[0], N) !=
        0)
        return FASST_FAIL(error, "LAPACK's singular value decomposition did not converge");
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, N, N, N, 1, left.at[0], N, right.at[0], N, 0,
                transform->at[0], N);
    return FASST_OK;
}

fasst_status fasst_fit_sot(fasst_sample_set set, int qp, fasst_matrix *transform, fasst_error *error) {
    fasst_matrix sums;
    for (int round = 0; round < SOT_ROUNDS; round++) {
        fasst_sparse_correlation(set, transform, qp, &sums);
        FASST_TRY(solve_procrustes(&sums, transform, error));
    }
    fasst_covariance(set, &sums);
    sort_rows(transform, &sums);
    return FASST_OK;
}
