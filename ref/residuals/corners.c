#include "corners.h"

#include "support/base/fail.h"

#include <stdlib.h>

fasst_status fasst_corners_reserve(fasst_corners *corners, size_t more, fasst_error *error) {
    if (corners->count + more <= corners->room)
        return FASST_OK;
    const size_t room = corners->count + corners->count / 4 + more;
    fasst_coded_corner *grown = realloc(corners->at, room * sizeof *grown);
    if (!grown)
        return FASST_FAIL_MEMORY(error);
    corners->at = grown;
    corners->room = room;
    return FASST_OK;
}

void fasst_corners_release(fasst_corners *corners) {
    free(corners->at);
    *corners = (fasst_corners){0};
}
