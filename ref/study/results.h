/* A measured study as tables and pictures. */
#ifndef FASST_REF_STUDY_RESULTS_H
#define FASST_REF_STUDY_RESULTS_H

#include "standing.h"
#include "study.h"

/* The BD-rate of the study's trained 32x48 matrix. */
double fasst_study_baseline(const fasst_study *study, bool level);

fasst_standing fasst_study_standing(const fasst_study *study, const fasst_curve *curve, bool baseline_level);

json_t *fasst_study_to_json(const fasst_study *study);

/* study.json and study.csv. */
fasst_status fasst_study_write_tables(const fasst_study *study, fasst_error *error);

/* The five pictures in figures/. */
fasst_status fasst_study_draw(const fasst_study *study, fasst_error *error);

#endif
