/* What each engine has for faults, in one table. */
#ifndef FASST_VECTORS_FAULTS_ENGINES_H
#define FASST_VECTORS_FAULTS_ENGINES_H

#include "vectors/faults/diagnose/diagnosis.h"
#include "vectors/faults/diagnose/evidence.h"
#include "vectors/faults/search/directed.h"

typedef struct fasst_fault_engine {
    fasst_status (*direct)(const fasst_directed_request *request, fasst_blocks *blocks, fasst_score *score,
                           fasst_error *error);
    /* A scorer is NULL after a failure. It takes valid controls and inputs, in running order. */
    fasst_status (*create_scorer)(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  const fasst_score_options *options, void **scorer, fasst_error *error);
    fasst_status (*add_blocks)(void *scorer, const fasst_blocks *blocks, fasst_error *error);
    fasst_status (*finish_score)(void *scorer, const fasst_progress *progress, fasst_score *score,
                                 fasst_error *error);
    void (*free_scorer)(void *scorer);
    fasst_status (*diagnose)(const fasst_evidence *evidence, fasst_diagnosis *diagnosis, fasst_error *error);
} fasst_fault_engine;

/* Refuses a set whose faults are not modelled. */
fasst_status fasst_fault_engine_of(const fasst_kernel_set *kernels, const fasst_fault_engine **engine,
                                   fasst_error *error);

#endif
