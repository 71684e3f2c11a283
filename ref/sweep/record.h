/* A sweep's results, whole or in part, with all that is needed to tell them from another sweep's. */
#ifndef FASST_REF_SWEEP_RECORD_H
#define FASST_REF_SWEEP_RECORD_H

#include "sweep.h"

#include <jansson.h>
#include <stdio.h>

/* Zeroed, or after a failure, a record is safe to release. */
typedef struct fasst_sweep_record {
    json_t *study; /* all that decides the figures; inputs are known by their contents, not their paths */
    fasst_grid grid;
    fasst_limits limits;
    /* From the study. */
    fasst_direction direction;
    fasst_input_range range;
    bool is_on_noise;
    double float_bd_rate;      /* NaN without the BD-rate */
    fasst_sweep_point present; /* the settings before any is varied, with their proofs alone */
    int shard, shards;         /* `shards` is 0 for a whole sweep */
    int first, count;          /* the grid's points that belong here */
    int done;                  /* how many of those are measured */
    fasst_sweep_point *points;
    int cheapest; /* once a whole sweep is ranked: as from fasst_sweep_rank */
} fasst_sweep_record;

/* An empty record for a sweep that has been started. */
fasst_status fasst_record_start(fasst_sweep_record *record, const fasst_sweep *sweep,
                                const fasst_limits *limits, int shard, int shards, fasst_error *error);

/* Gives the record its share of the grid, and room for the points. */
fasst_status fasst_record_allocate(fasst_sweep_record *record, int shard, int shards, fasst_error *error);
void fasst_record_release(fasst_sweep_record *record);

/* The member of "study" in which two records differ, or NULL. */
const char *fasst_record_difference(const fasst_sweep_record *a, const fasst_sweep_record *b);

static inline bool fasst_record_is_whole(const fasst_sweep_record *record) {
    return record->shards == 0 && record->done == record->count;
}

static inline bool fasst_record_has_bd_rate(const fasst_sweep_record *record) {
    return !isnan(record->float_bd_rate);
}

/* A design's settings and figures, as a sweep's file has them. */
json_t *fasst_point_to_json(const fasst_sweep_point *point);
json_t *fasst_limits_to_json(const fasst_limits *limits);

/* A whole sweep has the format "fasst-sweep", and a shard or checkpoint "fasst-sweep-part". */
json_t *fasst_record_to_json(const fasst_sweep_record *record);
fasst_status fasst_record_load(const char *path, fasst_sweep_record *record, fasst_error *error);
void fasst_record_write_csv(FILE *stream, const fasst_sweep_record *record);

#endif
