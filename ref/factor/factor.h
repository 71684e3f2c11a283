/* A cascade that approximates a matrix with nearly orthonormal rows; docs/factor.md describes the search. */
#ifndef FASST_REF_FACTOR_FACTOR_H
#define FASST_REF_FACTOR_FACTOR_H

#include "fitting.h"

#include <stdint.h>

enum { FASST_MAX_FACTOR_POINTS = 32 };

typedef struct fasst_factor_limits {
    int rotations; /* at most FASST_MAX_FACTORS */
    int depth;     /* 0 for any */
    double error;  /* 0, or take only the rotations that this weighted error needs */
    double effort; /* multiplies the trials of the search */
    uint64_t seed;
} fasst_factor_limits;

typedef struct fasst_factor_target {
    int rows, columns;
    const double *at; /* y = at x, row by row, on the scale of orthonormal rows */
    /* NULL, or the rows x rows covariance of real outputs. The search then lowers the error that the inverse
     * makes of those. */
    const double *covariance;
} fasst_factor_target;

/* Errors are relative, in the Frobenius norm. */
typedef struct fasst_factor_result {
    double error, weighted_error;
    bool negated[FASST_MAX_SIZE]; /* these outputs follow minus their rows */
    int point_count;
    struct fasst_factor_point {
        int rotations;
        double weighted_error;
    } points[FASST_MAX_FACTOR_POINTS]; /* on the way */
} fasst_factor_result;

/* The kernel's first `rows` outputs follow the rows. */
fasst_status fasst_factor(const fasst_factor_target *target, const fasst_factor_limits *limits,
                          fasst_kernel **kernel, fasst_factor_result *result, fasst_error *error);

#endif
