#include "output.h"

#include "path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static fasst_status open_beside(fasst_output *output, fasst_error *error) {
    output->temporary = calloc(FASST_PATH_ROOM, 1);
    if (!output->temporary)
        return FASST_FAIL_MEMORY(error);
    for (int attempt = 0; !output->stream; attempt++) {
        FASST_TRY(fasst_partial_path(output->temporary, output->path, attempt, error));
        output->stream = fopen(output->temporary, "wbxe");
        if (!output->stream && errno != EEXIST)
            return FASST_FAIL_ERRNO(error, output->path, "write");
    }
    return FASST_OK;
}

static fasst_status open_stream(fasst_output *output, const char *path, fasst_error *error) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!*path)
        return FASST_FAIL(error, "the output's name is empty");
    if (exists && S_ISDIR(old.st_mode))
        return FASST_FAIL(error, "%s: this is a folder; name a file", path);
    if (exists && access(path, W_OK) != 0)
        return FASST_FAIL_ERRNO(error, path, "write");
    /* Through a link, its target is replaced and the link stays. */
    output->path = exists && S_ISREG(old.st_mode) ? realpath(path, NULL) : strdup(path);
    if (!output->path)
        return FASST_FAIL_ERRNO(error, path, "write");
    if (exists && !S_ISREG(old.st_mode)) {
        output->stream = fopen(path, "wbe");
        return output->stream ? FASST_OK : FASST_FAIL_ERRNO(error, path, "write");
    }
    FASST_TRY(open_beside(output, error));
    if (exists)
        fchmod(fileno(output->stream), old.st_mode & 0777);
    return FASST_OK;
}

fasst_status fasst_output_open(fasst_output *output, const char *path, fasst_error *error) {
    *output = (fasst_output){0};
    const fasst_status status = open_stream(output, path, error);
    if (status != FASST_OK)
        fasst_output_discard(output);
    return status;
}

fasst_status fasst_output_commit(fasst_output *output, fasst_error *error) {
    fasst_status status = fasst_close_output(output->stream, output->path, error);
    output->stream = NULL;
    if (output->temporary && status == FASST_OK && rename(output->temporary, output->path) != 0)
        status = FASST_FAIL_ERRNO(error, output->path, "write");
    if (output->temporary && status != FASST_OK)
        unlink(output->temporary);
    fasst_output_discard(output);
    return status;
}

void fasst_output_discard(fasst_output *output) {
    if (output->stream) {
        fclose(output->stream);
        if (output->temporary)
            unlink(output->temporary);
    }
    free(output->path);
    free(output->temporary);
    *output = (fasst_output){0};
}

fasst_status fasst_output_finish(fasst_output *output, fasst_status status, fasst_error *error) {
    if (status == FASST_OK)
        return fasst_output_commit(output, error);
    fasst_output_discard(output);
    return status;
}

fasst_status fasst_write_file(const char *path, const void *data, size_t size, fasst_error *error) {
    fasst_output output;
    FASST_TRY(fasst_output_open(&output, path, error));
    fwrite(data, 1, size, output.stream);
    return fasst_output_commit(&output, error);
}

fasst_status fasst_output_check(const char *path, fasst_error *error) {
    fasst_output output;
    FASST_TRY(fasst_output_open(&output, path, error));
    fasst_output_discard(&output);
    return FASST_OK;
}
