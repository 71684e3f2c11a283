/* A value inside the cascade as a linear function of the input words, with a bound on what that leaves out.
 * Only +, -, * and / on doubles are used, so every machine finds the same numbers. */
#ifndef FASST_VECTORS_FAULTS_LINEAR_H
#define FASST_VECTORS_FAULTS_LINEAR_H

#include "circuit.h"

/* What a fit does. */
typedef enum fasst_fit_case {
    FASST_FIT_UNKNOWN, /* anything that its range allows, counted as noise */
    FASST_FIT_PASSES,
    FASST_FIT_OVERFLOWS, /* plus the side */
    FASST_FIT_REPLACED = FASST_FIT_OVERFLOWS + 2
} fasst_fit_case;

typedef struct fasst_assumption {
    fasst_fit_case fit;
    bool is_reached; /* the value depends on the replaced fit's */
    double drift;    /* how far a fault may move the value out of its range */
    double slack;    /* how far a fault may move what the fit gives */
    double blame;    /* gathers the noise that an unknown fit adds to forms */
} fasst_assumption;

/* The value is within `noise` of offset + weights . (the input words, then the replaced fit's value). */
typedef struct fasst_form {
    double weights[FASST_MAX_SIZE + 1];
    double offset, noise;
} fasst_form;

/* The value that `map`, of all or the first of the unit's stages, gives a lane before its fit.
 * `assumptions` is by unit and lane, or NULL for none; blame is added `blame_weight` times. */
void fasst_form_of(const fasst_circuit *circuit, fasst_assumption (*assumptions)[2], double blame_weight,
                   fasst_wire wire, const fasst_linear_map *map, fasst_form *form);

/* The furthest that the value can go toward one side, if nothing is replaced. */
double fasst_form_extent(const fasst_circuit *circuit, const fasst_form *form, int side);

/* A bound on the magnitude that a rotation leaves in a register, if nothing overflows after it. */
double fasst_quiet_extent(const fasst_circuit *circuit, fasst_wire wire);

#endif
