#include "tool.h"

#include "support/files/output.h"
#include "support/files/path.h"
#include "support/files/text.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

enum { MAX_LOG_BYTES = 64 << 20, MAX_RESULT_BYTES = 1 << 30, QUOTED_BYTES = 400 };

fasst_status fasst_run_tool(const char *const *arguments, const char *folder, char **output,
                            fasst_error *error) {
    char path[FASST_PATH_ROOM], *log = NULL;
    int exit_status = 0;
    size_t length = 0;
    FASST_TRY(fasst_path_format(path, error, "%s/" FASST_TOOL_LOG, folder));
    FASST_TRY(fasst_run_program(arguments, folder, path, &exit_status, error));
    if (exit_status == 0)
        return output ? fasst_text_read(path, MAX_LOG_BYTES, output, &length, error) : FASST_OK;
    FASST_TRY(fasst_text_read(path, MAX_LOG_BYTES, &log, &length, error));
    fasst_error_set(error, "%s failed with status %d: %s", arguments[0], exit_status,
                    log + (length > QUOTED_BYTES ? length - QUOTED_BYTES : 0));
    free(log);
    return FASST_IO;
}

static fasst_status name_in_cache(const fasst_job *job, char cached[FASST_PATH_ROOM], fasst_error *error) {
    char *version = NULL;
    FASST_TRY(fasst_make_folders(job->cache, error));
    FASST_TRY(fasst_run_tool(job->version, job->folder, &version, error));
    const uint64_t key = XXH64(version, strlen(version), job->inputs);
    free(version);
    return fasst_path_format(cached, error, "%s/%s-%016" PRIx64 ".txt", job->cache, job->arguments[0], key);
}

fasst_status fasst_run_job(const fasst_job *job, char **result, fasst_error *error) {
    char path[FASST_PATH_ROOM], cached[FASST_PATH_ROOM];
    size_t length = 0;
    if (job->cache) {
        FASST_TRY(name_in_cache(job, cached, error));
        if (access(cached, F_OK) == 0)
            return fasst_text_read(cached, MAX_RESULT_BYTES, result, &length, error);
    }
    FASST_TRY(fasst_path_format(path, error, "%s/%s", job->folder, job->result));
    unlink(path);
    FASST_TRY(fasst_run_tool(job->arguments, job->folder, NULL, error));
    if (access(path, F_OK) != 0)
        return FASST_FAIL_IO(error, "%s ended without a result", job->arguments[0]);
    FASST_TRY(fasst_text_read(path, MAX_RESULT_BYTES, result, &length, error));
    return job->cache ? fasst_write_file(cached, *result, length, error) : FASST_OK;
}

fasst_status fasst_add_job_input(fasst_job *job, const char *name, const char *text, size_t size,
                                 fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/%s", job->folder, name));
    job->inputs = XXH64(text, size, job->inputs);
    return fasst_write_file(path, text, size, error);
}
