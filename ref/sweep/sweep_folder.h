/* A sweep's folder: its results, the checkpoint that lets it resume, and the merging of shards. */
#ifndef FASST_REF_SWEEP_SWEEP_FOLDER_H
#define FASST_REF_SWEEP_SWEEP_FOLDER_H

#include "record.h"

#define FASST_SWEEP_NAME "sweep.json"
#define FASST_SWEEP_CSV_NAME "sweep.csv"
#define FASST_CHEAPEST_NAME "cheapest.json"
#define FASST_SWEEP_SHARD_NAME "sweep-shard.json"
#define FASST_CHECKPOINT_NAME "sweep-checkpoint.json"

/* Takes over the points that an earlier run of the same sweep left in the folder, if any. It refuses a folder
 * where work would be lost: one with another shard, or with another sweep's checkpoint. */
fasst_status fasst_sweep_resume(fasst_sweep_record *record, const char *folder, fasst_error *error);

/* Measures the remaining points, with a checkpoint about every second, and then as fasst_sweep_publish. */
fasst_status fasst_sweep_complete(fasst_sweep_record *record, const fasst_sweep *sweep, const char *folder,
                                  const fasst_progress *progress, fasst_error *error);

/* Ranks a whole sweep, and writes the results unless `folder` is NULL. */
fasst_status fasst_sweep_publish(fasst_sweep_record *record, const char *folder, fasst_error *error);

/* The whole sweep from the folders of all its shards, in any order. */
fasst_status fasst_sweep_merge(const char *const *folders, int count, fasst_sweep_record *whole,
                               fasst_error *error);

#endif
