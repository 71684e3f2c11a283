/* What the codec's suites share. */
#ifndef FASST_TESTS_CODEC_CASES_H
#define FASST_TESTS_CODEC_CASES_H

#include "model/codec/files/codec_files.h"
#include "tests/support/members.h"
#include "tests/support/suite.h"

#define GOLDEN FASST_SOURCE_DIR "/vectors/golden/streams"
#define TEST_DATA "/usr/share/libjxl-testdata"

/* The folders in GOLDEN. */
enum { GOLDEN_SUITES = 4 };
extern const char *const golden_suites[GOLDEN_SUITES];

/* Seeded kernels of 12 words: two entries with places and scans of their own, and three plain ones. The
 * caller frees it. */
fasst_kernel_set *mixed_bank(void);
fasst_kernel_set *shipped_bank(const char *name);

/* The test card, in a Y4M file. */
void write_card(const char *path, fasst_picture format, int frames);

/* Encodes a picture file. The MD5 of its reconstruction is valid until the next call. */
const char *encode_to(const char *stream_path, const char *picture_path, const fasst_encoding *encoding);

#endif
