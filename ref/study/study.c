#include "study.h"

#include "model/files/documents.h"
#include "ref/coding/gain_json.h"
#include "support/files/json.h"
#include "support/files/path.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

#define LEDGER_NAME "ledger.json"
#define LEDGER_FORMAT "fasst-study-ledger"

/* The kernel sets of a batch share the baseline, which is half the work of one alone. */
enum { BATCH = 8, KEY_ROOM = 40, QPS_PER_BIT = 6 };

static fasst_train_options training_of(const fasst_study *study, const fasst_study_set *kernels) {
    const fasst_study_options *options = &study->options;
    const fasst_curve *curve = kernels->curve;
    fasst_train_options training = fasst_train_defaults(curve->method, options->training);
    training.block_size = options->experiment.block_size;
    training.max_blocks = options->quick ? FASST_QUICK_BLOCKS : 0;
    training.first_qp += QPS_PER_BIT * (options->experiment.bit_depth - 8);
    training.level = curve->level;
    training.mirror = curve->mirror;
    if (curve->method == FASST_METHOD_PAPER)
        training.reading = curve->reading;
    if (curve->kind == FASST_BY_ROTATIONS)
        training.rotations = (int)kernels->budget;
    if (curve->kind == FASST_BY_TAU) {
        training.rotations = FASST_PAPER_MAX_ROTATIONS;
        training.tau = kernels->budget;
    }
    return training;
}

static void list_sets(fasst_study *study) {
    for (const fasst_curve *curve = fasst_curves; curve->name; curve++) {
        const double *budget = study->options.quick ? curve->quick_budgets : curve->budgets;
        for (; *budget > 0 && study->count < FASST_MAX_STUDY_SETS; budget++) {
            fasst_study_set *kernels = &study->sets[study->count++];
            *kernels = (fasst_study_set){.curve = curve, .budget = *budget};
            char number[24] = "";
            if (curve->kind == FASST_BY_ROTATIONS || curve->kind == FASST_BY_TAU)
                snprintf(number, sizeof number, "-%g", *budget);
            snprintf(kernels->name, sizeof kernels->name, "%s%s%s", curve->name, number,
                     curve->level && curve->kind != FASST_AS_SHIPPED ? "-levelled" : "");
        }
    }
}

int fasst_study_main_size(const fasst_study *study) {
    return study->size_count > 1 && study->sizes[1] == 16 ? 16 : study->sizes[0];
}

static fasst_status agree_on_sizes(fasst_study *study, fasst_error *error) {
    fasst_experiment *experiment = &study->options.experiment;
    const char *training = study->options.training;
    int tested[FASST_BLOCK_SIZES], count = 0;
    FASST_TRY(
        fasst_residuals_sizes(training, experiment->block_size, study->sizes, &study->size_count, error));
    if (study->options.quick) {
        experiment->block_size = study->sizes[0] = fasst_study_main_size(study);
        study->size_count = 1;
    }
    FASST_TRY(fasst_residuals_sizes(experiment->residuals, experiment->block_size, tested, &count, error));
    if (count != study->size_count || memcmp(tested, study->sizes, (size_t)count * sizeof *tested) != 0)
        return FASST_FAIL(error, "%s and %s hold different block sizes; choose one with --size", training,
                          experiment->residuals);
    return FASST_OK;
}

static fasst_status checksum_residuals(const fasst_study *study, const char *folder, char text[KEY_ROOM],
                                       fasst_error *error) {
    uint64_t checksum = 0;
    for (int group = 0; group < study->size_count * FASST_MODES; group++) {
        const int side = study->sizes[group / FASST_MODES];
        fasst_residuals residuals;
        FASST_TRY(fasst_residuals_load(folder, side, group % FASST_MODES, (fasst_hold_out){0},
                                       FASST_TRAINING_PART, &residuals, error));
        checksum = XXH64(residuals.samples, residuals.count * (size_t)(side * side) * sizeof(float),
                         checksum + (uint64_t)side);
        fasst_residuals_release(&residuals);
    }
    snprintf(text, KEY_ROOM, "%016" PRIx64, checksum);
    return FASST_OK;
}

static fasst_status save_ledger(const fasst_study *study, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/" LEDGER_NAME, study->options.folder));
    return fasst_json_save(path, json_incref(study->ledger), error);
}

static fasst_status open_ledger(fasst_study *study, const char *training, fasst_error *error) {
    const char *folder = study->options.folder;
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/banks", folder));
    FASST_TRY(fasst_make_folders(path, error));
    FASST_TRY(fasst_path_format(path, error, "%s/" LEDGER_NAME, folder));
    if (access(path, F_OK) != 0) {
        study->ledger = fasst_json_document(LEDGER_FORMAT, 1);
        json_object_update_new(study->ledger, json_pack("{ss s{}}", "training", training, "gains"));
        return save_ledger(study, error);
    }
    const char *recorded = NULL;
    FASST_TRY(fasst_json_load(path, &study->ledger, error));
    FASST_TRY_AT(fasst_json_check_format(study->ledger, LEDGER_FORMAT, 1, error), error, "%s", path);
    FASST_TRY_AT(fasst_json_get_string(study->ledger, "training", &recorded, error), error, "%s", path);
    if (!json_is_object(json_object_get(study->ledger, "gains")))
        return FASST_FAIL(error, "%s: \"gains\" is not an object; delete the file to measure again", path);
    if (strcmp(recorded, training) != 0)
        return FASST_FAIL(error, "%s holds a study of other training residuals or sizes; name another folder",
                          folder);
    return FASST_OK;
}

fasst_status fasst_study_open(fasst_study *study, const fasst_study_options *options, fasst_error *error) {
    memset(study, 0, sizeof *study);
    study->options = *options;
    if (!*options->folder)
        return FASST_FAIL(error, "the output folder's name is empty");
    FASST_TRY(agree_on_sizes(study, error));
    list_sets(study);
    const fasst_train_options first = training_of(study, &study->sets[0]);
    FASST_TRY_AT(fasst_train_check(&first, error), error, "cannot train for %d-bit pictures",
                 options->experiment.bit_depth);
    char training[KEY_ROOM], test[KEY_ROOM];
    FASST_TRY(checksum_residuals(study, options->training, training, error));
    FASST_TRY(checksum_residuals(study, options->experiment.residuals, test, error));
    if (strcmp(training, test) == 0)
        return FASST_FAIL(error, "%s and %s hold the same blocks, which would flatter every method",
                          options->training, options->experiment.residuals);
    study->conditions =
        json_pack("{ss ss ss sb si sb so}", "release", FASST_VERSION, "test", test, "protocol",
                  options->experiment.plain ? "plain" : "default", "quick", options->quick, "bit_depth",
                  options->experiment.bit_depth, "float", options->in_float, "settings",
                  fasst_config_to_json(&options->settings, FASST_ARITHMETIC_SETTINGS));
    return study->conditions ? open_ledger(study, training, error) : FASST_FAIL_MEMORY(error);
}

void fasst_study_release(fasst_study *study) {
    json_decref(study->ledger);
    json_decref(study->conditions);
    study->ledger = study->conditions = NULL;
}

const fasst_study_set *fasst_study_sets_of(const fasst_study *study, const fasst_curve *curve, int *count) {
    int first = 0;
    while (first < study->count && study->sets[first].curve != curve)
        first++;
    for (*count = 0; first + *count < study->count && study->sets[first + *count].curve == curve;)
        ++*count;
    return study->sets + first;
}

static fasst_status path_of(const fasst_study *study, const fasst_study_set *kernels,
                            char path[FASST_PATH_ROOM], fasst_error *error) {
    return fasst_path_format(path, error, "%s/banks/%s.json", study->options.folder, kernels->name);
}

fasst_status fasst_study_load(const fasst_study *study, const fasst_study_set *which,
                              fasst_kernel_set **kernels, fasst_error *error) {
    if (which->curve->kind == FASST_AS_SHIPPED)
        return fasst_kernel_set_shipped(which->curve->name, kernels, error);
    char path[FASST_PATH_ROOM];
    FASST_TRY(path_of(study, which, path, error));
    return fasst_kernel_set_load(path, kernels, error);
}

/* The residuals' folder may have moved; the ledger vouches for its contents. */
static const char *without_folder(const char *command) {
    const char *options = command;
    for (const char *found = command; (found = strstr(found, " --method ")); found++)
        options = found;
    return options;
}

fasst_status fasst_study_provide(fasst_study *study, int index, const fasst_progress *progress,
                                 fasst_kernel_set **trained, fasst_train_report *report, fasst_error *error) {
    fasst_study_set *which = &study->sets[index];
    const fasst_train_options training = training_of(study, which);
    const bool is_shipped = which->curve->kind == FASST_AS_SHIPPED;
    char path[FASST_PATH_ROOM];
    *trained = NULL;
    FASST_TRY(path_of(study, which, path, error));
    if (!is_shipped && access(path, F_OK) != 0) {
        FASST_TRY(fasst_train(&training, progress, trained, report, error));
        FASST_TRY(fasst_kernel_set_save(path, *trained, error));
    }
    /* From the file even now, so that a resumed study sees the very same numbers. */
    fasst_kernel_set *kernels = NULL;
    FASST_TRY(fasst_study_load(study, which, &kernels, error));
    which->checksum = fasst_kernel_set_checksum(kernels);
    if (is_shipped)
        memcpy(which->command, kernels->origin, sizeof which->command);
    else
        fasst_train_command(&training, which->command, sizeof which->command);
    const bool is_as_wanted = strcmp(without_folder(kernels->origin), without_folder(which->command)) == 0;
    fasst_kernel_set_free(kernels);
    if (!is_as_wanted)
        return FASST_FAIL(error, "%s was not trained with%s; move it away or name another folder", path,
                          without_folder(which->command));
    return FASST_OK;
}

static const char *key_of(const fasst_study *study, const fasst_study_set *kernels, char key[KEY_ROOM]) {
    char conditions[1024];
    const size_t length = json_dumpb(study->conditions, conditions, sizeof conditions, JSON_SORT_KEYS);
    snprintf(key, KEY_ROOM, "%016" PRIx64,
             XXH64(conditions, length < sizeof conditions ? length : sizeof conditions, kernels->checksum));
    return key;
}

typedef struct batch {
    const fasst_progress *progress;
    int before, total; /* of the study's kernel sets */
    int count;
    fasst_study_set *members[BATCH];
    fasst_kernel_set *sets[BATCH];
    fasst_kernel_set_gain gains[BATCH];
} batch;

static void report_within_batch(void *user, const char *task, int64_t done, int64_t total) {
    const batch *work = user;
    (void)task;
    fasst_progress_update(work->progress, "measuring kernel sets", work->before + work->count * done / total,
                          work->total);
}

static fasst_status measure_batch(fasst_study *study, batch *work, fasst_error *error) {
    const fasst_study_options *options = &study->options;
    fasst_contender contenders[BATCH];
    for (int i = 0; i < work->count; i++) {
        FASST_TRY(fasst_study_load(study, work->members[i], &work->sets[i], error));
        contenders[i] = (fasst_contender){work->sets[i], options->settings, options->in_float};
    }
    const fasst_progress progress = {report_within_batch, work};
    FASST_TRY(
        fasst_experiment_run(&options->experiment, contenders, work->count, &progress, work->gains, error));
    for (int i = 0; i < work->count; i++) {
        FASST_TRY(fasst_gain_check(&work->gains[i], &options->experiment, error));
        char key[KEY_ROOM];
        json_t *gain = json_object();
        fasst_gain_put_members(gain, &work->gains[i], false);
        if (json_object_set_new(json_object_get(study->ledger, "gains"), key_of(study, work->members[i], key),
                                gain) != 0)
            return FASST_FAIL_MEMORY(error);
    }
    return save_ledger(study, error);
}

/* The next kernel sets that the ledger lacks. The others get their gains. */
static void gather_batch(fasst_study *study, batch *work) {
    work->count = work->before = 0;
    for (fasst_study_set *kernels = study->sets; kernels < study->sets + study->count; kernels++) {
        char key[KEY_ROOM];
        kernels->gain = json_object_get(json_object_get(study->ledger, "gains"), key_of(study, kernels, key));
        if (json_is_number(json_object_get(kernels->gain, "bd_rate")))
            work->before++;
        else if (work->count < BATCH)
            work->members[work->count++] = kernels;
    }
}

fasst_status fasst_study_measure(fasst_study *study, const fasst_progress *progress, fasst_error *error) {
    batch *work = calloc(1, sizeof *work);
    if (!work)
        return FASST_FAIL_MEMORY(error);
    work->progress = progress;
    work->total = study->count;
    fasst_status status = FASST_OK;
    for (gather_batch(study, work); work->count > 0 && status == FASST_OK; gather_batch(study, work)) {
        status = measure_batch(study, work, error);
        for (int i = 0; i < work->count; i++) {
            fasst_kernel_set_free(work->sets[i]);
            work->sets[i] = NULL;
        }
    }
    free(work);
    return status;
}
