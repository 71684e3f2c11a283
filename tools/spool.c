#include "spool.h"

#include "support/files/path.h"

#include <stdio_ext.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file loses its name at once, so nothing is left of it after a kill. */
static fasst_status open_temporary(FILE **stream, fasst_error *error) {
    char folder[FASST_PATH_ROOM], path[FASST_PATH_ROOM];
    FASST_TRY(fasst_scratch_create(folder, error));
    *stream = fasst_path_format(path, NULL, "%s/output", folder) == FASST_OK ? fopen(path, "w+e") : NULL;
    const fasst_status status = *stream ? FASST_OK : FASST_FAIL_ERRNO(error, path, "write");
    fasst_remove_tree(folder);
    return status;
}

fasst_status cli_spool_open(cli_spool *spool, bool is_live, fasst_error *error) {
    struct stat info;
    *spool = (cli_spool){stdout, -1};
    if (is_live) {
        setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
        return FASST_OK;
    }
    if (fstat(STDOUT_FILENO, &info) == 0 && S_ISREG(info.st_mode)) {
        /* Only an empty file is surely ours to cut back: a log may have other writers. */
        spool->start = info.st_size == 0 ? 0 : -1;
        if (spool->start == 0)
            return FASST_OK;
    }
    return open_temporary(&spool->stream, error);
}

static fasst_status deliver(FILE *held, fasst_error *error) {
    char chunk[1 << 16];
    if (fflush(held) != 0 || ferror(held) || fseek(held, 0, SEEK_SET) != 0)
        return FASST_FAIL_ERRNO(error, "the temporary copy of the output, under $TMPDIR", "write");
    for (size_t got; !ferror(stdout) && (got = fread(chunk, 1, sizeof chunk, held)) > 0;)
        fwrite(chunk, 1, got, stdout);
    return ferror(held) ? FASST_FAIL_ERRNO(error, "the temporary copy of the output", "read") : FASST_OK;
}

fasst_status cli_spool_finish(cli_spool *spool, fasst_status status, fasst_error *error) {
    if (spool->stream != stdout) {
        if (status == FASST_OK)
            status = deliver(spool->stream, error);
        fclose(spool->stream);
    }
    if (status == FASST_OK && (fflush(stdout) != 0 || ferror(stdout)))
        status = FASST_FAIL_ERRNO(error, "standard output", "write");
    if (status != FASST_OK && spool->start >= 0) {
        __fpurge(stdout);
        if (ftruncate(STDOUT_FILENO, spool->start) == 0)
            lseek(STDOUT_FILENO, spool->start, SEEK_SET);
    }
    return status;
}
