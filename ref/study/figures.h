/* The paper's five figures, as gnuplot scripts. */
#ifndef FASST_REF_STUDY_FIGURES_H
#define FASST_REF_STUDY_FIGURES_H

#include "study.h"

#include <stdio.h>

typedef fasst_status fasst_figure_writer(const fasst_study *study, FILE *script, fasst_error *error);

/* Pictures of matrices. */
fasst_figure_writer fasst_figure_correlation, fasst_figure_kernels, fasst_figure_bases;

/* Curves. */
fasst_figure_writer fasst_figure_rotations, fasst_figure_gain;

#endif
