#include "tool.h"

#include "support/files/path.h"
#include "support/files/text.h"
#include "support/process.h"

#include <stdlib.h>

enum { MAX_LOG_BYTES = 64 << 20, QUOTED_BYTES = 400 };

fasst_status fasst_run_tool(const char *const *arguments, const char *folder, char **output,
                            fasst_error *error) {
    char path[FASST_PATH_ROOM], *log = NULL;
    int exit_status = 0;
    size_t length = 0;
    FASST_TRY(fasst_path_format(path, error, "%s/tool.log", folder));
    FASST_TRY(fasst_run_program(arguments, folder, path, &exit_status, error));
    if (exit_status == 0)
        return output ? fasst_text_read(path, MAX_LOG_BYTES, output, &length, error) : FASST_OK;
    FASST_TRY(fasst_text_read(path, MAX_LOG_BYTES, &log, &length, error));
    fasst_error_set(error, "%s failed with status %d: %s", arguments[0], exit_status,
                    log + (length > QUOTED_BYTES ? length - QUOTED_BYTES : 0));
    free(log);
    return FASST_IO;
}
