/* A cascade F that is being fitted to a target T, and the moves that raise trace(T F'). The rows of F are
 * orthonormal, so that lowers the error. Each move has a closed form. */
#ifndef FASST_REF_FACTOR_FITTING_H
#define FASST_REF_FACTOR_FITTING_H

#include <fasst/kernel.h>
#include <stdbool.h>

enum { FASST_MAX_FACTORS = 4096, FASST_SPARE_FACTORS = 2 };

typedef struct fasst_fitting {
    int rows;
    const double *target;         /* rows x the kernel's size */
    fasst_kernel *kernel;         /* has room for FASST_SPARE_FACTORS more than will stay */
    bool negated[FASST_MAX_SIZE]; /* output i follows minus row i */
    double trace;                 /* as of the last refit */
    double *losses; /* by rotation: what the trace would lose without it, as of the last refit */
    double *cut;    /* size x size, to work in */
} fasst_fitting;

/* No rotations, and each row on the register that resembles it most. */
void fasst_fitting_start(fasst_fitting *fit);

/* The rotations of a QR decomposition, which are as many as the target has degrees of freedom. */
static inline int fasst_degrees_of_freedom(int rows, int columns) {
    return rows * (2 * columns - rows - 1) / 2;
}

void fasst_fitting_eliminate(fasst_fitting *fit);

/* Gives each rotation in turn its best angle, with the others fixed. */
void fasst_fitting_refit(fasst_fitting *fit);

typedef struct fasst_insertion_terms {
    int depth; /* the most layers that the kernel may then have */
    double least_gain;
    fasst_rotation barred; /* a pair not to take; zeroed for none */
} fasst_insertion_terms;

/* Inserts the rotation that gains most, on any pair and at any place. False if none meets the terms. */
bool fasst_fitting_insert(fasst_fitting *fit, const fasst_insertion_terms *terms);

void fasst_fitting_remove(fasst_fitting *fit, int rotation);

/* Turns the outputs' signs into half turns. Only an output that no rotation touches can stay negated. */
void fasst_fitting_absorb_signs(fasst_fitting *fit);

#endif
