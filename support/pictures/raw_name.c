/* What a raw YUV file's name says of it, as in Tango2_3840x2160_60fps_10bit_420.yuv. */
#include "formats.h"

#include "support/base/names.h"
#include "support/files/path.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

bool fasst_has_raw_ending(const char *path) {
    static const char *const endings[] = {".yuv", ".i420", ".raw", NULL};
    const char *ending = strrchr(fasst_path_name(path), '.');
    return ending && fasst_name_find(endings, ending) >= 0;
}

typedef struct name_reading {
    fasst_raw_format found;
    bool has_two_sizes, has_two_depths, has_two_chromas;
    const char *packing; /* a layout that is not three planes */
} name_reading;

static void take(int *field, long value, bool *has_two) {
    *has_two |= *field != 0 && *field != value;
    *field = (int)value;
}

static void read_size(const char *name, name_reading *at) {
    for (const char *x = name; (x = strchr(x, 'x')); x++) {
        const char *start = x;
        while (start > name && isdigit((unsigned char)start[-1]))
            start--;
        const size_t after = strspn(x + 1, DIGITS);
        if (start == x || *start == '0' || x - start > 6 || after == 0 || after > 6)
            continue;
        take(&at->found.width, strtol(start, NULL, 10), &at->has_two_sizes);
        take(&at->found.height, strtol(x + 1, NULL, 10), &at->has_two_sizes);
    }
}

static void read_named_size(const char *word, name_reading *at) {
    static const char *const names[] = {"qcif", "cif", "4cif", "720p", "1080p", "2160p", NULL};
    static const int sides[][2] = {{176, 144},  {352, 288},   {704, 576},
                                   {1280, 720}, {1920, 1080}, {3840, 2160}};
    for (int i = 0; names[i]; i++) {
        const size_t length = strlen(names[i]);
        if (strncmp(word, names[i], length) != 0 || word[length + strspn(word + length, DIGITS)])
            continue;
        take(&at->found.width, sides[i][0], &at->has_two_sizes);
        take(&at->found.height, sides[i][1], &at->has_two_sizes);
    }
}

/* 420, p444, yuv420p10le, gray12le, 10bit, 10b. `next` is the word after, for "10-bit". */
static void read_word(const char *word, const char *next, name_reading *at) {
    static const char *const packings[] = {"nv12", "nv21", "nv16", "p010",    "p010le",  "p016", "yv12",
                                           "uyvy", "yuyv", "yuy2", "uyvy422", "yuyv422", "v210", NULL};
    static const char *const units[] = {"b", "bit", "bits", NULL}, *const orders[] = {"", "le", NULL};
    const int packing = fasst_name_find(packings, word);
    at->packing = packing >= 0 ? packings[packing] : at->packing;
    const size_t letters = strspn(word, "yuvpij");
    const bool is_grey = strncmp(word, "gray", 4) == 0;
    char *end = NULL;
    long number = strtol(word + (is_grey ? 4 : letters), &end, 10);
    if (!is_grey && (number == 400 || number == 420 || number == 422 || number == 444) &&
        (!*end || (*end == 'p' && (letters > 0 || number != 400)))) {
        take(&at->found.chroma, number, &at->has_two_chromas);
        number = strtol(end + (*end == 'p'), &end, 10);
    } else if (is_grey && number > 8 && strcmp(end, "le") == 0) {
        take(&at->found.chroma, 400, &at->has_two_chromas);
    } else if (letters > 0 || fasst_name_find(units, *end || strcmp(next, "b") == 0 ? end : next) < 0) {
        return;
    }
    at->packing = strcmp(end, "be") == 0 ? "big-endian" : at->packing;
    if (number >= 8 && number <= 16 &&
        (fasst_name_find(units, end) >= 0 || fasst_name_find(orders, end) >= 0))
        take(&at->found.bit_depth, number, &at->has_two_depths);
}

fasst_status fasst_raw_format_complete(fasst_raw_format *format, const char *path, fasst_error *error) {
    char name[256];
    snprintf(name, sizeof name, "%s", fasst_path_name(path));
    for (char *c = name; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    name_reading at = {0};
    read_size(name, &at);
    const bool has_size = at.found.width > 0;
    for (char *rest = name, *word = strsep(&rest, "_-. "), *next; word; word = next) {
        next = strsep(&rest, "_-. ");
        read_word(word, next ? next : "", &at);
        if (!has_size)
            read_named_size(word, &at);
    }
    if (at.packing && !format->chroma)
        return FASST_FAIL(error,
                          "the name says %s, but only little-endian planes in the order Y, U, V are read; "
                          "if it has those, give --chroma",
                          at.packing);
    const char *option = at.has_two_sizes && !format->width        ? "picture-size"
                         : at.has_two_depths && !format->bit_depth ? "picture-depth"
                         : at.has_two_chromas && !format->chroma   ? "chroma"
                                                                   : NULL;
    if (option)
        return FASST_FAIL(error, "the name can be read in two ways: give --%s", option);
    format->height = format->width ? format->height : at.found.height;
    format->width = format->width ? format->width : at.found.width;
    format->bit_depth = format->bit_depth ? format->bit_depth : at.found.bit_depth;
    format->chroma = format->chroma ? format->chroma : at.found.chroma;
    return FASST_OK;
}
