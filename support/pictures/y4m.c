/* YUV4MPEG2: a header line of tags, then frames of planes. */
#include "formats.h"

#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_HEADER = 65536, TAG_ROOM = 64 };

typedef struct header {
    int64_t width, height;
    int plane_count;
    fasst_planar_layout *layout;
    fasst_display *display;
} header;

/* One word of a header line, cut to TAG_ROOM: only tags that we pass over are longer. */
static fasst_status read_tag(FILE *stream, char tag[TAG_ROOM], int *length_so_far, bool *is_last,
                             fasst_error *error) {
    int length = 0, c = getc(stream);
    for (; c != EOF && ++*length_so_far <= MAX_HEADER && c != ' ' && c != '\n'; c = getc(stream))
        if (length < TAG_ROOM - 1 && c != '\r')
            tag[length++] = (char)(c > ' ' && c < 127 ? c : '?');
    tag[length] = '\0';
    *is_last = c == '\n';
    if (c == EOF)
        return FASST_FAIL(error, "the file is cut short in a header, which ends with a line feed");
    return *length_so_far > MAX_HEADER
               ? FASST_FAIL(error, "a header is past the limit of %d bytes", MAX_HEADER)
               : FASST_OK;
}

/* The text after a number of at most 32 bits, or NULL. */
static const char *parse_number(const char *text, int64_t *number) {
    char *end = NULL;
    *number = strtoll(text, &end, 10);
    return *text >= '0' && *text <= '9' && *number <= UINT32_MAX ? end : NULL;
}

static fasst_status parse_colour(const char *name, header *found, fasst_error *error) {
    static const struct {
        const char *name;
        int plane_count, shift_x, shift_y;
    } kinds[] = {{"420", 3, 1, 1}, {"mono", 1, 0, 0}, {"422", 3, 1, 0}, {"444", 3, 0, 0}, {"411", 3, 2, 0}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (strncmp(name, kinds[i].name, strlen(kinds[i].name)) != 0)
            continue;
        const char *rest = name + strlen(kinds[i].name);
        const bool has_alpha = strcmp(name, "444alpha") == 0;
        const bool is_siting =
            i == 0 && (!strcmp(rest, "jpeg") || !strcmp(rest, "mpeg2") || !strcmp(rest, "paldv"));
        int64_t depth = 8;
        const char *end = !*rest || has_alpha || is_siting ? "" : parse_number(rest + (*rest == 'p'), &depth);
        if (!end || *end || depth < 8 || depth > 16)
            break;
        found->plane_count = kinds[i].plane_count;
        *found->layout =
            (fasst_planar_layout){(int)depth, depth > 8, kinds[i].shift_x, kinds[i].shift_y, has_alpha};
        return FASST_OK;
    }
    return FASST_FAIL(error, "tag C%s is not mono, 420, 411, 422 or 444 of 8 to 16 bits", name);
}

static fasst_status parse_tag(const char *tag, header *found, fasst_error *error) {
    const char *end = "";
    int64_t numerator = 0, denominator = 0;
    if (tag[0] == 'C')
        return parse_colour(tag + 1, found, error);
    if (tag[0] == 'W' || tag[0] == 'H') {
        end = parse_number(tag + 1, tag[0] == 'W' ? &found->width : &found->height);
    } else if (tag[0] == 'F') {
        end = parse_number(tag + 1, &numerator);
        end = end && *end == ':' ? parse_number(end + 1, &denominator) : NULL;
        found->display->rate_numerator = denominator ? (uint32_t)numerator : 0;
        found->display->rate_denominator = numerator ? (uint32_t)denominator : 0;
    } else if (strcmp(tag, "XCOLORRANGE=FULL") == 0) {
        found->display->full_range = true;
    }
    return end && !*end ? FASST_OK : FASST_FAIL(error, "tag %s has a malformed number", tag);
}

fasst_status fasst_y4m_read_header(FILE *stream, const fasst_depth_rule *depth, fasst_planar_layout *layout,
                                   fasst_display *display, fasst_picture *picture, fasst_error *error) {
    *layout = (fasst_planar_layout){.file_depth = 8, .chroma_shift_x = 1, .chroma_shift_y = 1};
    *display = (fasst_display){0};
    header found = {.width = -1, .height = -1, .plane_count = 3, .layout = layout, .display = display};
    char tag[TAG_ROOM] = "";
    int length = 0;
    bool is_last = false;
    FASST_TRY(read_tag(stream, tag, &length, &is_last, error));
    if (strcmp(tag, "YUV4MPEG2") != 0)
        return FASST_FAIL(error, "a Y4M file starts with YUV4MPEG2");
    while (!is_last) {
        FASST_TRY(read_tag(stream, tag, &length, &is_last, error));
        FASST_TRY_AT(parse_tag(tag, &found, error), error, "header");
    }
    if (found.width < 0 || found.height < 0)
        return FASST_FAIL(error, "the header has no %s tag", found.width < 0 ? "W" : "H");
    FASST_TRY(fasst_picture_check_size(found.width, found.height, error));
    if (layout->file_depth == 16 && depth->stated)
        layout->file_depth = depth->stated;
    return fasst_picture_init(picture, (int)found.width, (int)found.height,
                              fasst_depth_kept(depth, layout->file_depth), found.plane_count, error);
}

fasst_status fasst_y4m_read_marker(FILE *stream, bool *got, fasst_error *error) {
    /* Blank lines may end the file. Before a marker they are samples that the header has not counted. */
    int next = getc(stream);
    bool starts_blank = false;
    for (; next == ' ' || next == '\t' || next == '\r' || next == '\n'; next = getc(stream))
        starts_blank = true;
    *got = ungetc(next, stream) != EOF;
    if (!*got)
        return FASST_OK;
    char tag[TAG_ROOM] = "";
    int length = 0;
    bool is_last = false;
    if (starts_blank || read_tag(stream, tag, &length, &is_last, error) != FASST_OK ||
        strcmp(tag, "FRAME") != 0)
        return FASST_FAIL(error, "no FRAME marker: the file is cut short, or its W, H or C tag is wrong");
    while (!is_last)
        FASST_TRY(read_tag(stream, tag, &length, &is_last, error));
    return FASST_OK;
}

void fasst_y4m_write_header(FILE *stream, const fasst_picture *picture, const fasst_display *display) {
    static const char *const colours[2][2] = {{"mono", "mono10"}, {"420jpeg", "420p10"}};
    /* Players want a rate. */
    const bool has_rate = display->rate_numerator && display->rate_denominator;
    fprintf(
        stream, "YUV4MPEG2 W%d H%d F%" PRIu32 ":%" PRIu32 " Ip A0:0 C%s XCOLORRANGE=%s\n", picture->width,
        picture->height, has_rate ? display->rate_numerator : 25, has_rate ? display->rate_denominator : 1,
        colours[picture->plane_count == 3][picture->bit_depth > 8], display->full_range ? "FULL" : "LIMITED");
}
