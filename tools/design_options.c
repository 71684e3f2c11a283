#include "design_options.h"

#include "support/files/path.h"

#include "model/files/documents.h"
#include <string.h>

/* A compiler's first error comes after its warnings, and a simulation's last words matter most. */
enum { FIRST_LOG_LINES = 25, LAST_LOG_LINES = 25 };

/* A folder without readable settings changes nothing: the bench refuses ports of another width. */
static void take_beat_of_folder(const char *folder, fasst_config *settings) {
    char path[FASST_PATH_ROOM];
    fasst_config written = *settings;
    fasst_error ignored;
    if (fasst_path_format(path, &ignored, "%s/settings.json", folder) == FASST_OK &&
        fasst_config_load(path, &written, &ignored) == FASST_OK)
        settings->samples_per_beat = written.samples_per_beat;
}

void cli_choose_design(const cli_context *cli, const cli_design *design, fasst_word_list files,
                       fasst_simulation_request *request) {
    for (int i = 0; i < files.count && cli->named_settings.samples_per_beat == -1; i++)
        take_beat_of_folder(files.items[i], &request->settings);
    request->top = design->top;
    request->files = files;
    request->file_lists = (fasst_word_list){design->file_lists.count, design->file_lists.items};
    request->includes = (fasst_word_list){design->includes.count, design->includes.items};
    request->defines = (fasst_word_list){design->defines.count, design->defines.items};
}

void cli_show_simulator_log(const char *path) {
    FILE *log = fopen(path, "r");
    if (!log)
        return;
    char line[1024];
    long lines = 0;
    while (fgets(line, sizeof line, log))
        lines++;
    if (fseek(log, 0, SEEK_SET) != 0)
        lines = 0;
    for (long i = 0; i < lines && fgets(line, sizeof line, log); i++) {
        const bool is_shown = i < FIRST_LOG_LINES || i >= lines - LAST_LOG_LINES;
        if (is_shown && strncmp(line, "ERROR ", 6) != 0 && strncmp(line, "FAIL ", 5) != 0)
            fputs(line, stderr);
        else if (!is_shown && i == FIRST_LOG_LINES)
            cli_note("... (%ld lines of the log are left out)", lines - FIRST_LOG_LINES - LAST_LOG_LINES);
    }
    fclose(log);
}
