/* Picture files as programs and people write them. */
#include "cases.h"
#include "model/codec/picture_blocks.h"
#include "support/pictures/picture_file.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define BYTES(text) (text), sizeof(text) - 1

/* As "WxH/DEPTH: luma | Cb | Cr", with " ; " before each later frame's samples. */
static const char *describe(const char *path) {
    static char text[1 << 14];
    fasst_picture_reader *reader = NULL;
    const fasst_picture *picture = NULL;
    fasst_status status = fasst_picture_reader_open(path, NULL, &reader, &test_error);
    FILE *to = fmemopen(text, sizeof text, "w");
    while (status == FASST_OK &&
           (status = fasst_picture_reader_next(reader, &picture, &test_error)) == FASST_OK && picture) {
        if (ftell(to) == 0)
            fprintf(to, "%dx%d/%d:", picture->width, picture->height, picture->bit_depth);
        else
            fputs(" ;", to);
        for (int plane = 0; plane < picture->plane_count; plane++)
            for (size_t i = 0; i < fasst_plane_area(picture, plane); i++)
                fprintf(to, "%s %d", plane && !i ? " |" : "", picture->planes[plane][i]);
    }
    fclose(to);
    fasst_picture_reader_close(reader);
    return status == FASST_OK ? text : test_error.message;
}

/* Colours are worked from JFIF's equations: red is (76.2, 85.0, 255.5), and blue (29.1, 255.5, 107.3). */
static const struct {
    const char *bytes;
    size_t size;
    const char *result;
} files[] = {
    /* Exactly one white-space byte follows the maximum. */
    {BYTES("P5\n2 1\n255\n\n "), "2x1/8: 10 32"},
    {BYTES("P5 2 1 255  \n"), "2x1/8: 32 10"},
    {BYTES("P5\n2 1\n255\n#\r"), "2x1/8: 35 13"},
    {BYTES("P5\r2 1\r255\r\n\1"), "2x1/8: 10 1"},
    {BYTES("P5\r\n2 1\r\n255\r\n\n\1"), "2x1/8: 10 1"},
    {BYTES("P5\n# by GIMP 3 4\n2 # wide\n\n\t1\n#\n255\nab\n"), "2x1/8: 97 98"},
    {BYTES("P5 2 1 255# why not\nab"), "2x1/8: 97 98"},
    {BYTES("P5 2 1 1023\n\3\377\0\1"), "2x1/10: 1023 1"},
    {BYTES("P5 2 1 65535\n\200\0\0\100"), "2x1/10: 512 1"},
    {BYTES("P5 2 1 65535\n\7\7\377\377"), "2x1/8: 7 255"},
    {BYTES("P5 2 1 15\n\1\17"), "2x1/8: 17 255"},
    {BYTES("P5 1 1 255\naP5 1 1 255\nb"), "1x1/8: 97 ; 98"},
    {BYTES("P2\n2 2\n255\n0 007\n\n# more\n255   3"), "2x2/8: 0 7 255 3"},
    {BYTES("\xef\xbb\xbfP2\r\n1 1\r\n255\r\n9\r\n"), "1x1/8: 9"},
    {BYTES("\xff\xfeP\0002\0 \0001\0 \0001\0 \0003\0 \0002\0"), "1x1/8: 170"},
    {BYTES("P6 1 1 255\n\377\0\0"), "1x1/8: 76 | 85 | 255"},
    {BYTES("P3 3 1 255 255 0 0 0 0 255 0 0 255"), "3x1/8: 76 29 29 | 170 255 | 181 107"},
    {BYTES("P3 1 1 255 9 9 9"), "1x1/8: 9"},
    {BYTES("P3 1 1 255 9 9 9 P3 1 1 255 255 0 0"), "1x1/8: 9 | 128 | 128 ; 76 | 85 | 255"},
    {BYTES("P5 2 2 255\nabc"), "f: the file is cut short: it has 3 of the picture's 4 bytes"},
    {BYTES("P5 2 1 255 \nab"),
     "f: there is more data than a picture of 2x1 holds; its samples start one byte after the maximum"},
    {BYTES("\xef\xbb\xbfP5 1 1 255\na"), "f: it has a byte-order mark, but of the pictures only plain PGM "
                                         "and PPM (P2, P3) survive being saved as text"},
    {BYTES("P5 2 1 97\nab"), "f: row 0, column 1: 98 is above the stated maximum of 97"},
    {BYTES("P2 2 1 255 1 256"), "f: row 0, column 1: 256 is above the stated maximum of 255"},
    {BYTES("P2 2 1 255 1,2"), "f: row 0, column 0: expected a whole number, found ','"},
    {BYTES("P2 -2 1 255 1 2"), "f: width: expected a whole number, found '-'"},
    {BYTES("P5 1 1 0\n\0"), "f: the maximum is 0, outside 1 to 65535"},
    {BYTES("P5 99999999999 1 255\n"), "f: width: the number is past any limit"},
    {BYTES("P5 16385 1 255\n"),
     "f: a picture of 16385x1 is past the limit of 16384 samples a side and 67108864 in all"},
    {BYTES("P5 1 1 255\naP5 2 1 255\nbc"),
     "f: frame 1: its size, depth or colour differs from the first frame's"},
    {BYTES("P4 1 1\n\0"), "f: of the Netpbm formats only PGM (P2, P5) and PPM (P3, P6) are read"},
    /* No C tag means 4:2:0. */
    {BYTES("YUV4MPEG2 W3 H1 F25:1\nFRAME\n\1\2\3\4\5\6\7"), "3x1/8: 1 2 3 | 4 5 | 6 7"},
    {BYTES("YUV4MPEG2 C420mpeg2 XYSCSS=420MPEG2 A128:117 It F0:0 H1 W1\nFRAME Itpp Xa=b\n\n\n\nFRAME\nabc"),
     "1x1/8: 10 | 10 | 10 ; 97 | 98 | 99"},
    {BYTES("YUV4MPEG2  W1 H1 C420paldv \r\nFRAME\r\nabc"), "1x1/8: 97 | 98 | 99"},
    {BYTES("YUV4MPEG2 W2 H1 Cmono\nFRAME\nab\r\n \n"), "2x1/8: 97 98"},
    {BYTES("YUV4MPEG2 W1 H1 Cmono10\nFRAME\n\377\3"), "1x1/10: 1023"},
    {BYTES("YUV4MPEG2 W2 H1 Cmono16\nFRAME\n\0\20\377\377"), "2x1/10: 64 1023"},
    {BYTES("YUV4MPEG2 W1 H1 C420p10\nFRAME\n\1\2\0\2\377\0"), "1x1/10: 513 | 512 | 255"},
    {BYTES("YUV4MPEG2 W2 H2 C422\nFRAME\n\1\2\3\4\2\4\6\12"), "2x2/8: 1 2 3 4 | 3 | 8"},
    {BYTES("YUV4MPEG2 W2 H2 C444\nFRAME\n\1\2\3\4\1\2\3\6\4\4\4\10"), "2x2/8: 1 2 3 4 | 3 | 5"},
    {BYTES("YUV4MPEG2 W5 H1 C411\nFRAME\n\1\2\3\4\5\6\7\10\11"), "5x1/8: 1 2 3 4 5 | 6 6 7 | 8 8 9"},
    {BYTES("YUV4MPEG2 W1 H1 C444alpha\nFRAME\n\1\2\3\4FRAME\n\5\6\7\0"), "1x1/8: 1 | 2 | 3 ; 5 | 6 | 7"},
    {BYTES("YUV4MPEG2 W1 H1 Cmono10\nFRAME\n\0\4"), "f: frame 0: row 0: column 0: 1024 does not fit 10 bits"},
    {BYTES("YUV4MPEG2 W1 H1\nFRAME\nabcFRAME\nab"), "f: frame 1: chroma row 0: the file is cut short"},
    {BYTES("YUV4MPEG2 W1 H1 Cmono\nFRAME\na\n\nFRAME\nb\n\n"),
     "f: frame 1: no FRAME marker: the file is cut short, or its W, H or C tag is wrong"},
    {BYTES("YUV4MPEG2 W1 H1\n"), "f: the file has no frame"},
    {BYTES("YUV4MPEG2 W1\n"), "f: the header has no H tag"},
    {BYTES("YUV4MPEG2 W1.5 H1\n"), "f: header: tag W1.5 has a malformed number"},
    {BYTES("YUV4MPEG2 W1 H1 C410\n"),
     "f: header: tag C410 is not mono, 420, 411, 422 or 444 of 8 to 16 bits"},
    {BYTES("YUV4MPEG2 W0 H1\n"), "f: a picture of 0x1 has no samples"},
    {BYTES("\xff\xd8\xff\xe0"),
     "f: the JPEG is damaged, cut short or of a rare kind: Premature end of JPEG file"},
    {BYTES("GIF89a"), "f: this is not a PNG, JPEG, TIFF, BMP, WebP, PGM, PPM or Y4M file; for raw YUV, give "
                      "--picture-size WxH"},
    {BYTES(""), "f: the file is empty"},
};

START_TEST(netpbm_and_y4m) {
    for (int i = 0; i < COUNT(files); i++) {
        write_bytes("f", files[i].bytes, files[i].size);
        ck_assert_str_eq(describe("f"), files[i].result);
    }
}
END_TEST

START_TEST(a_y4m_header_may_be_long_but_not_endless) {
    expect_exit(0,
                "for n in 900 70000; do printf \"YUV4MPEG2 X%%0${n}d W1 H1 Cmono\\nFRAME\\na\" 0 >$n; done");
    ck_assert_str_eq(describe("900"), "1x1/8: 97");
    assert_contains(describe("70000"), "past the limit of 65536 bytes");
}
END_TEST

enum { WIDTH = 11, HEIGHT = 9 };

static const struct {
    int colour_type, depth;
    bool is_colour;
} png_kinds[] = {
    {PNG_COLOR_TYPE_GRAY, 1, false},   {PNG_COLOR_TYPE_GRAY, 2, false},    {PNG_COLOR_TYPE_GRAY, 4, false},
    {PNG_COLOR_TYPE_GRAY, 8, false},   {PNG_COLOR_TYPE_GRAY, 16, false},   {PNG_COLOR_TYPE_GA, 8, false},
    {PNG_COLOR_TYPE_GA, 16, false},    {PNG_COLOR_TYPE_RGB, 8, false},     {PNG_COLOR_TYPE_RGB, 8, true},
    {PNG_COLOR_TYPE_RGB, 16, true},    {PNG_COLOR_TYPE_RGBA, 8, true},     {PNG_COLOR_TYPE_RGBA, 16, true},
    {PNG_COLOR_TYPE_PALETTE, 1, true}, {PNG_COLOR_TYPE_PALETTE, 2, true},  {PNG_COLOR_TYPE_PALETTE, 4, true},
    {PNG_COLOR_TYPE_PALETTE, 8, true}, {PNG_COLOR_TYPE_PALETTE, 8, false},
};

/* The header of a PNG with gamma and transparency, neither of which may change a sample. */
static void start_png(png_structp png, png_infop info, int kind, bool is_interlaced, png_color palette[256]) {
    const int type = png_kinds[kind].colour_type, depth = png_kinds[kind].depth,
              tint = png_kinds[kind].is_colour;
    png_set_IHDR(png, info, WIDTH, HEIGHT, depth, type, is_interlaced, 0, 0);
    png_set_gAMA(png, info, 1.0);
    for (int i = 0; i < 256; i++)
        palette[i] = (png_color){(png_byte)(37 * i), (png_byte)(37 * i + 90 * tint),
                                 (png_byte)(37 * i + 5 * i * tint)};
    if (type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, palette, 1 << depth);
    if (!(type & PNG_COLOR_MASK_ALPHA))
        png_set_tRNS(png, info, (png_byte[]){0}, 1, &(png_color_16){0});
    png_write_info(png, info);
    png_set_packing(png);
}

/* The same pixels as picture.png and as the plain text of picture.ppm. */
static void write_twins(int kind, bool is_interlaced) {
    FILE *file = fopen("picture.png", "wb"), *twin = fopen("picture.ppm", "w");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_color palette[256];
    png_init_io(png, file);
    start_png(png, info, kind, is_interlaced, palette);
    const int depth = png_kinds[kind].depth, channels = png_get_channels(png, info), top = (1 << depth) - 1;
    const bool has_palette = png_kinds[kind].colour_type == PNG_COLOR_TYPE_PALETTE;
    fprintf(twin, "P3 %d %d %d\n", WIDTH, HEIGHT, has_palette ? 255 : top);
    png_byte bytes[HEIGHT][8 * WIDTH], *rows[HEIGHT];
    for (int y = 0; y < HEIGHT; y++) {
        png_byte *next = rows[y] = bytes[y];
        for (int x = 0; x < WIDTH; x++) {
            int v[4];
            for (int i = 0; i < 4; i++)
                v[i] = (7919 * x + 4099 * y * y +
                        (png_kinds[kind].is_colour || i == 3 || channels == 2) * 1237 * i * x) &
                       top;
            for (int i = 0; i < channels; i++) {
                if (depth == 16)
                    *next++ = (png_byte)(v[i] >> 8);
                *next++ = (png_byte)v[i];
            }
            if (has_palette)
                fprintf(twin, "%d %d %d\n", palette[v[0]].red, palette[v[0]].green, palette[v[0]].blue);
            else
                fprintf(twin, "%d %d %d\n", v[0], v[channels > 2 ? 1 : 0], v[channels > 2 ? 2 : 0]);
        }
    }
    png_write_image(png, rows);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);
    fclose(twin);
}

START_TEST(every_kind_of_png_gives_its_pixels) {
    for (int i = 0; i < 2 * COUNT(png_kinds); i++) {
        write_twins(i / 2, i % 2);
        char *expected = strdup(describe("picture.ppm"));
        assert_contains(expected, png_kinds[i / 2].depth == 16 ? "11x9/10:" : "11x9/8:");
        ck_assert((strchr(expected, '|') != NULL) == png_kinds[i / 2].is_colour);
        ck_assert_str_eq(describe("picture.png"), expected);
        free(expected);
    }
}
END_TEST

START_TEST(a_cut_or_damaged_png_is_refused) {
    write_twins(COUNT(png_kinds) - 2, true);
    expect_exit(0, "head -c -30 picture.png >cut; head -c -12 picture.png >endless; "
                   "(head -c 100 picture.png; printf '!'; tail -c +102 picture.png) >changed");
    assert_contains(describe("cut"), "cut: the PNG is damaged or cut short");
    assert_contains(describe("endless"), "endless: the PNG is damaged or cut short");
    assert_contains(describe("changed"), "CRC error");
}
END_TEST

/* The test data has one photograph as a PNG and as ffmpeg's Y4M of it. */
START_TEST(colours_are_those_of_another_converter) {
    fasst_picture ours, theirs;
    assert_ok(fasst_picture_read(TEST_DATA "/jxl/flower/flower.png", NULL, &ours, &test_error));
    assert_ok(fasst_picture_read(TEST_DATA "/jxl/flower/flower.png.ffmpeg.y4m", NULL, &theirs, &test_error));
    ck_assert(fasst_picture_same_format(&ours, &theirs));
    for (int plane = 0; plane < 3; plane++) {
        size_t distance = 0;
        for (size_t i = 0; i < fasst_plane_area(&ours, plane); i++)
            distance += (size_t)abs(ours.planes[plane][i] - theirs.planes[plane][i]);
        /* Their chroma filter is longer. */
        ck_assert_uint_lt(distance, fasst_plane_area(&ours, plane) / (plane ? 2 : 10));
    }
    fasst_picture_release(&ours);
    fasst_picture_release(&theirs);
}
END_TEST

START_TEST(written_files_follow_their_specifications) {
    uint16_t luma[] = {0x141, 0x142, 0x343}, cb[] = {0x244, 0x245}, cr[] = {0x246, 0x247};
    const fasst_picture deep = {3, 1, 10, 3, {luma, cb, cr}}, grey = {3, 1, 10, 1, {luma}};
    assert_ok(fasst_picture_save("a.y4m", &deep, &test_error));
    assert_ok(fasst_picture_save("a.YUV", &deep, &test_error));
    assert_ok(fasst_picture_save("a.pgm", &deep, &test_error));
    assert_ok(fasst_picture_save("a.png", &grey, &test_error));
    ck_assert_str_eq(read_text("a.y4m"),
                     "YUV4MPEG2 W3 H1 F25:1 Ip A0:0 C420p10 XCOLORRANGE=FULL\nFRAME\nA\1B\1C\3D\2E\2F\2G\2");
    ck_assert_str_eq(read_text("a.YUV"), "A\1B\1C\3D\2E\2F\2G\2");
    ck_assert_str_eq(read_text("a.pgm"), "P5\n3 1\n1023\n\1A\1B\3C");
    ck_assert_str_eq(describe("a.png"), "3x1/10: 321 322 835");

    /* Black and white look like 8 bits stretched, and still come back as 10. */
    const fasst_picture extremes = {2, 1, 10, 1, {(uint16_t[]){0, 1023}}};
    assert_ok(fasst_picture_save("b.png", &extremes, &test_error));
    ck_assert_str_eq(describe("b.png"), "2x1/10: 0 1023");
    const fasst_picture colour = {1, 1, 8, 3, {(uint16_t[]){100}, (uint16_t[]){90}, (uint16_t[]){170}}};
    assert_ok(fasst_picture_save("c.png", &colour, &test_error));
    ck_assert_str_eq(describe("c.png"), "1x1/8: 100 | 90 | 170");
    assert_refused(fasst_picture_save("d.jpg", &colour, &test_error), "must end in .png, .pgm, .y4m or .yuv");
}
END_TEST

/* Upright stripes: below the first row of tiles, mode V leaves nothing to code. */
START_TEST(a_picture_gives_each_tile_once_as_a_block) {
    fasst_picture picture;
    assert_ok(fasst_picture_init(&picture, 64, 64, 8, 1, &test_error));
    for (int i = 0; i < 64 * 64; i++)
        picture.planes[0][i] = (uint16_t)(i % 64 * 71 % 256);
    fasst_kernel_set *kernels = shipped_bank("default");
    const fasst_picture_blocks blocks = fasst_picture_blocks_of(&picture, kernels, 16);
    bool is_seen[FASST_SIZE_CLASSES][8][8] = {{{false}}};
    ck_assert_int_eq(blocks.count, 64 + 16 + 4);
    for (int i = 0; i < blocks.count; i++) {
        int32_t words[FASST_MAX_SIZE] = {0};
        const fasst_block_place place = fasst_picture_block(&blocks, i, words);
        bool *seen = &is_seen[fasst_size_class(place.size)][place.y / place.size][place.x / place.size];
        ck_assert(!*seen && (place.y == 0 || place.mode == FASST_MODE_V));
        *seen = true;
        ck_assert_int_eq(place.kernel, fasst_kernel_set_find(kernels, place.size, place.mode, place.primary));
        ck_assert((memcmp(words, (int32_t[FASST_MAX_SIZE]){0}, sizeof words) == 0) == (place.y > 0));
    }
    fasst_kernel_set_free(kernels);
    fasst_picture_release(&picture);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_picture_gives_each_tile_once_as_a_block);
    tcase_add_test(tests, netpbm_and_y4m);
    tcase_add_test(tests, a_y4m_header_may_be_long_but_not_endless);
    tcase_add_test(tests, every_kind_of_png_gives_its_pixels);
    tcase_add_test(tests, a_cut_or_damaged_png_is_refused);
    tcase_add_test(tests, colours_are_those_of_another_converter);
    tcase_add_test(tests, written_files_follow_their_specifications);
}
