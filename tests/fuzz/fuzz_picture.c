#include "input_file.h"
#include "support/pictures/picture_file.h"

#include <stdlib.h>

/* The codec relies on every sample being within the picture's depth. */
static void check_samples(const fasst_picture *picture) {
    for (int plane = 0; plane < picture->plane_count; plane++)
        for (size_t i = 0; i < fasst_plane_area(picture, plane); i++)
            if (picture->planes[plane][i] >> picture->bit_depth)
                abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fasst_picture_reader *reader = NULL;
    const fasst_picture *picture = NULL;
    fasst_error error;
    /* The length chooses the request, so that any picture file is a seed. */
    const fasst_picture_request request = {.raw = size % 8 == 7 ? (fasst_raw_format){3, 5, 12, 422}
                                                                : (fasst_raw_format){0},
                                           .keeps_depth = size % 2};
    if (fasst_picture_reader_open(fuzz_input_file(data, size), &request, &reader, &error) != FASST_OK)
        return 0;
    while (fasst_picture_reader_next(reader, &picture, &error) == FASST_OK && picture)
        check_samples(picture);
    fasst_picture_reader_close(reader);
    return 0;
}
