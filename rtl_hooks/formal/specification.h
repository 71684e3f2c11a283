/* docs/arithmetic.md as terms. It reads the rotators' descriptions and the kernels, and nothing of the RTL.
 */
#ifndef FASST_RTL_HOOKS_FORMAL_SPECIFICATION_H
#define FASST_RTL_HOOKS_FORMAL_SPECIFICATION_H

#include "model/core/plan.h"
#include "operators.h"

/* `results` are x, y and the overflow flag. */
void fasst_specify_rotation(fasst_terms *terms, const fasst_config *settings, int code,
                            fasst_direction direction, const fasst_term pair[2], fasst_term results[3]);

/* A cascade's or an integer matrix's outputs. Returns the block's overflow flag. */
fasst_term fasst_specify_block(fasst_terms *terms, const fasst_plan *plan, fasst_direction direction,
                               bool is_uninterpreted, const fasst_term *in, fasst_term *out);

/* The scalar C model's x, y and flag. */
void fasst_model_rotation(const fasst_config *settings, int code, fasst_direction direction,
                          const int64_t pair[2], int64_t results[3]);

/* Fills `values`, which has one for each term and holds those of the variables. The uninterpreted rotator
 * is the C model's. */
void fasst_terms_evaluate(const fasst_terms *terms, const fasst_config *settings, fasst_int128 *values);

#endif
