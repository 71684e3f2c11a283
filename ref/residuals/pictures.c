#include "pictures.h"

#include "model/core/kernel_set.h"
#include "support/base/fail.h"
#include "support/files/path.h"
#include "support/tables/rows.h"

#include <unistd.h>

static fasst_status read_rows(fasst_rows *rows, const char *path, int mode, fasst_picture_list *list,
                              fasst_error *error) {
    for (size_t end = 0;; list->ends[list->count++] = end) {
        int32_t counts[FASST_MODES];
        bool got;
        FASST_TRY(fasst_rows_next_integers(rows, 32, counts, &got, error));
        if (got && list->count == FASST_MAX_PICTURES)
            list->count = 0, got = false;
        if (!got)
            return FASST_OK;
        if (counts[mode] < 0)
            return FASST_FAIL(error, "%s: picture %d has %d blocks", path, list->count, counts[mode]);
        end += (size_t)counts[mode];
    }
}

fasst_status fasst_picture_list_load(const char *folder, fasst_rectangle shape, int mode,
                                     fasst_picture_list *list, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    fasst_rows *rows;
    list->count = 0;
    FASST_TRY(fasst_path_format(path, error, "%s/%dx%d/pictures.csv", folder, shape.width, shape.height));
    if (access(path, F_OK) != 0)
        return FASST_OK;
    FASST_TRY(fasst_rows_open(path, FASST_MODES, &rows, error));
    const fasst_status status = read_rows(rows, path, mode, list, error);
    fasst_rows_close(rows);
    return status;
}
