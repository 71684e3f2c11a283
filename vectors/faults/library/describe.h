/* Faults in words. */
#ifndef FASST_VECTORS_FAULTS_DESCRIBE_H
#define FASST_VECTORS_FAULTS_DESCRIBE_H

#include "library.h"
#include "phrase.h"

extern const char *const fasst_kind_names[FASST_KINDS], *const fasst_point_names[FASST_POINTS];

/* What the site does wrong, as in "truncates where it should round half-up". */
fasst_phrase fasst_model_cause(const fasst_config *settings, const fasst_fault_model *model,
                               fasst_place place);

/* "rotation", "word", "every rotation", "every word" or "design". */
const char *fasst_site_name(const fasst_circuit *circuit, int site);

/* A unit's number as users count: a rotation's place in the kernel, or the output word. */
static inline int fasst_unit_number(const fasst_circuit *circuit, int unit) {
    return unit < circuit->step_count ? circuit->units[unit].step->rotation : unit - circuit->step_count;
}

/* The unit of a rotation. */
static inline int fasst_unit_of_rotation(const fasst_circuit *circuit, int rotation) {
    return circuit->direction == FASST_FORWARD ? rotation : circuit->step_count - 1 - rotation;
}

#endif
