/* A design's area without synthesis: a model fitted to Yosys. docs/cost.md gives its error. */
#ifndef FASST_TIMING_AREA_H
#define FASST_TIMING_AREA_H

#include "area_terms.h"

/* In transistors, as Yosys counts them for NAND gates and flip-flops. */
typedef struct fasst_area {
    int64_t logic;   /* rotators or multipliers, and control */
    int64_t storage; /* register files with their multiplexers, at the ports too */
    int64_t rom;     /* the kernels */
} fasst_area;

fasst_area fasst_estimate_area(const fasst_schedule *schedule);

static inline int64_t fasst_area_total(const fasst_area *area) {
    return area->logic + area->storage + area->rom;
}

typedef struct fasst_area_weight {
    const char *term;
    double transistors; /* for one of it */
} fasst_area_weight;

extern const fasst_area_weight fasst_area_weights[FASST_AREA_TERMS];

#endif
