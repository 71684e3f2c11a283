#include "sweep_folder.h"

#include "model/files/documents.h"
#include "shards.h"
#include "support/files/json.h"
#include "support/files/path.h"
#include "support/folder.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool holds(const char *folder, const char *name, char path[FASST_PATH_ROOM]) {
    return fasst_path_format(path, NULL, "%s/%s", folder, name) == FASST_OK && access(path, F_OK) == 0;
}

static void remove_file(const char *folder, const char *name) {
    char path[FASST_PATH_ROOM];
    if (holds(folder, name, path))
        unlink(path);
}

static fasst_status take_over(fasst_sweep_record *record, const fasst_sweep_record *earlier, const char *path,
                              fasst_error *error) {
    const char *difference = fasst_record_difference(record, earlier);
    const bool same_shard = earlier->shard == record->shard && earlier->shards == record->shards;
    if (!difference && same_shard && earlier->done > record->done) {
        memcpy(record->points, earlier->points, (size_t)earlier->done * sizeof *record->points);
        record->done = earlier->done;
    }
    if (!difference && !same_shard)
        return FASST_FAIL(error, "%s holds another shard of this sweep; give each shard its own folder",
                          path);
    if (difference && earlier->done < earlier->count)
        return FASST_FAIL(error,
                          "%s holds %d finished points of a sweep that differs in its \"%s\"; name another "
                          "folder, or delete that file",
                          path, earlier->done, difference);
    return FASST_OK;
}

fasst_status fasst_sweep_resume(fasst_sweep_record *record, const char *folder, fasst_error *error) {
    const char *const names[] = {record->shards ? FASST_SWEEP_SHARD_NAME : FASST_SWEEP_NAME,
                                 FASST_CHECKPOINT_NAME};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        char path[FASST_PATH_ROOM];
        if (!holds(folder, names[i], path))
            continue;
        fasst_sweep_record earlier;
        fasst_status status = fasst_record_load(path, &earlier, error);
        if (status == FASST_OK)
            status = take_over(record, &earlier, path, error);
        else
            fasst_error_prefix(error, "cannot resume; name another folder, or delete this file");
        fasst_record_release(&earlier);
        FASST_TRY(status);
    }
    return FASST_OK;
}

static fasst_status save_checkpoint(const fasst_sweep_record *record, const char *folder,
                                    fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/" FASST_CHECKPOINT_NAME, folder));
    FASST_TRY(fasst_make_folders(folder, error));
    return fasst_json_save(path, fasst_record_to_json(record), error);
}

fasst_status fasst_sweep_complete(fasst_sweep_record *record, const fasst_sweep *sweep, const char *folder,
                                  const fasst_progress *progress, fasst_error *error) {
    /* The first checkpoint comes at once, and so finds a folder that cannot be written. */
    for (double due = 0; record->done < record->count;) {
        FASST_TRY(fasst_sweep_advance(sweep, record->first, record->count, progress, record->points,
                                      &record->done, error));
        const double now = omp_get_wtime();
        if (!folder || now < due || record->done == record->count)
            continue;
        FASST_TRY(save_checkpoint(record, folder, error));
        due = now + 1 + 20 * (omp_get_wtime() - now); /* a large file is saved less often */
    }
    const fasst_status status = fasst_sweep_publish(record, folder, error);
    bool any_possible = false;
    for (int i = 0; i < record->count; i++)
        any_possible |= !*record->points[i].refusal;
    if (folder && (status == FASST_OK || !any_possible))
        remove_file(folder, FASST_CHECKPOINT_NAME);
    return status;
}

static fasst_status add_files(fasst_folder *folder, const fasst_sweep_record *record, fasst_error *error) {
    FASST_TRY(fasst_folder_claim(folder, "", "sweep*.@(json|csv)|" FASST_CHEAPEST_NAME, error));
    if (record->shards > 0)
        return fasst_folder_write_json(folder, FASST_SWEEP_SHARD_NAME, fasst_record_to_json(record), error);
    FILE *csv = NULL;
    FASST_TRY(fasst_folder_add(folder, FASST_SWEEP_CSV_NAME, &csv, error));
    fasst_record_write_csv(csv, record);
    if (record->cheapest >= 0) {
        const fasst_config *settings = &record->points[record->cheapest].settings;
        FASST_TRY(
            fasst_folder_write_json(folder, FASST_CHEAPEST_NAME, fasst_config_document(settings), error));
    }
    return fasst_folder_write_json(folder, FASST_SWEEP_NAME, fasst_record_to_json(record), error);
}

fasst_status fasst_sweep_publish(fasst_sweep_record *record, const char *folder, fasst_error *error) {
    fasst_status status = FASST_OK;
    if (record->shards == 0)
        status = fasst_sweep_rank(record->points, record->count, &record->limits, &record->cheapest, error);
    if (!fasst_has_limits(&record->limits))
        record->cheapest = -1;
    if (!folder || status != FASST_OK)
        return status;
    fasst_folder *staged = NULL;
    FASST_TRY(fasst_folder_open(folder, &staged, error));
    return fasst_folder_finish(staged, add_files(staged, record, error), error);
}

static fasst_status load_shard(const char *folder, fasst_sweep_record *shard, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    if (holds(folder, FASST_CHECKPOINT_NAME, path))
        return FASST_FAIL(error, "%s: this shard is unfinished; run its command again", folder);
    FASST_TRY(fasst_path_format(path, error, "%s/" FASST_SWEEP_SHARD_NAME, folder));
    FASST_TRY(fasst_record_load(path, shard, error));
    if (shard->shards == 0 || shard->done < shard->count)
        return FASST_FAIL(error, "%s: this is not a finished shard", path);
    return FASST_OK;
}

static bool same_limits(const fasst_limits *a, const fasst_limits *b) {
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (a->has_min[figure] != b->has_min[figure] || a->has_max[figure] != b->has_max[figure] ||
            a->min[figure] != b->min[figure] || a->max[figure] != b->max[figure])
            return false;
    return true;
}

static fasst_status add_shard(fasst_sweep_record *whole, const fasst_sweep_record *shard, const char *folder,
                              const char *first_folder, fasst_error *error) {
    if (!whole->study) {
        *whole = *shard;
        json_incref(whole->study);
        FASST_TRY(fasst_record_allocate(whole, 0, 0, error));
    }
    const char *difference =
        same_limits(&whole->limits, &shard->limits) ? fasst_record_difference(whole, shard) : "limits";
    if (difference)
        return FASST_FAIL(error, "%s is a shard of another sweep than %s: they differ in \"%s\"", folder,
                          first_folder, difference);
    memcpy(whole->points + shard->first, shard->points, (size_t)shard->count * sizeof *shard->points);
    return FASST_OK;
}

fasst_status fasst_sweep_merge(const char *const *folders, int count, fasst_sweep_record *whole,
                               fasst_error *error) {
    *whole = (fasst_sweep_record){0};
    fasst_shard_place *places = calloc((size_t)count, sizeof *places);
    fasst_status status = places ? FASST_OK : FASST_FAIL_MEMORY(error);
    for (int i = 0; i < count && status == FASST_OK; i++) {
        fasst_sweep_record shard = {0};
        status = load_shard(folders[i], &shard, error);
        if (status == FASST_OK)
            status = add_shard(whole, &shard, folders[i], folders[0], error);
        places[i] = (fasst_shard_place){folders[i], shard.shard, shard.shards};
        fasst_record_release(&shard);
    }
    if (status == FASST_OK)
        status = fasst_shards_sort(places, count, error);
    free(places);
    whole->done = whole->count;
    return status;
}
