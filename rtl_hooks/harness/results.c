#include "results.h"

#include "support/folder.h"

#include <unistd.h>

fasst_status fasst_results_clear(const char *path, fasst_error *error) {
    return fasst_folder_clear(path, "verdict.txt|output.hex|output_flags.hex|waves.vcd|simulation.log",
                              error);
}

static fasst_status append_file(const char *path, FILE *to, fasst_error *error) {
    char buffer[1 << 14];
    FILE *from = NULL;
    FASST_TRY(fasst_open_input(path, &from, error));
    for (size_t size; (size = fread(buffer, 1, sizeof buffer, from)) > 0;)
        fwrite(buffer, 1, size, to);
    const fasst_status status = ferror(from) ? FASST_FAIL_ERRNO(error, path, "read") : FASST_OK;
    fclose(from);
    return status;
}

static fasst_status add_results(fasst_folder *folder, const fasst_simulation *simulation,
                                const fasst_run_result *result, const char *verdict, fasst_error *error) {
    static const char *const names[] = {"output.hex", "output_flags.hex", "waves.vcd"};
    FILE *stream = NULL;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        char path[FASST_PATH_ROOM];
        FASST_TRY(fasst_path_format(path, error, "%s/%s", result->folder, names[i]));
        if (access(path, F_OK) != 0)
            continue;
        FASST_TRY(fasst_folder_add(folder, names[i], &stream, error));
        FASST_TRY(append_file(path, stream, error));
    }
    FASST_TRY(fasst_folder_add(folder, "simulation.log", &stream, error));
    FASST_TRY(append_file(simulation->log, stream, error));
    FASST_TRY(append_file(result->log, stream, error));
    FASST_TRY(fasst_folder_add(folder, "verdict.txt", &stream, error));
    fprintf(stream, "%s\n", verdict);
    return FASST_OK;
}

fasst_status fasst_results_keep(const fasst_simulation *simulation, const fasst_run_result *result,
                                const char *verdict, const char *path, fasst_error *error) {
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_folder_open(path, &folder, error));
    return fasst_folder_finish(folder, add_results(folder, simulation, result, verdict, error), error);
}
