/* Hex files: the fast way must give what the slow way gives, which tabs force on the same words. */
#include "input_file.h"
#include "vectors/hex/hex.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 4096 };

typedef struct reading {
    bool is_hex, has_doubt, has_message;
    size_t count;
    int32_t words[MOST_WORDS];
    uint8_t damage[MOST_WORDS];
} reading;

static void read_all(const uint8_t *data, size_t size, fasst_hex_layout layout, reading *result) {
    fasst_hex_reader *reader = NULL;
    fasst_error error;
    const size_t portion = (size_t)layout.columns;
    if (fasst_hex_open(fuzz_input_file(data, size), layout, &reader, &error) != FASST_OK)
        abort();
    result->count = 0;
    result->is_hex = true;
    for (size_t got = portion; result->is_hex && got == portion && result->count + portion <= MOST_WORDS;) {
        result->is_hex = fasst_hex_read(reader, portion, result->words + result->count,
                                        result->damage + result->count, &got, &error) == FASST_OK;
        result->count += got;
    }
    /* Tabs change what a line of prose says. */
    result->has_message = !result->is_hex &&
                          (strstr(error.message, "reports an error") || strstr(error.message, "failed cell"));
    result->has_doubt = fasst_hex_reader_notes(reader)->doubt[0];
    fasst_hex_close(reader);
}

/* The first two bytes choose the layout. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static reading plain, slow;
    if (size < 2)
        return 0;
    const fasst_hex_layout layout = {1 + data[0] % 32, 1 + data[1], data[0] % 32 == 0};
    data += 2;
    size -= 2;
    read_all(data, size, layout, &plain);
    /* In UTF-16 a byte is not a character. */
    if (memchr(data, 0, size) || (size > 0 && data[0] >= 0xfe))
        return 0;
    uint8_t *tabbed = malloc(2 * size + 1);
    size_t length = 0;
    for (size_t i = 0; i < size && tabbed; i++) {
        if (data[i] == '\n' || data[i] == '\r')
            tabbed[length++] = '\t';
        tabbed[length++] = data[i] == ' ' ? '\t' : data[i];
    }
    read_all(tabbed, length, layout, &slow);
    free(tabbed);
    if (plain.has_message || slow.has_message)
        return 0;
    if (plain.is_hex != slow.is_hex || plain.has_doubt != slow.has_doubt || plain.count != slow.count ||
        memcmp(plain.words, slow.words, plain.count * sizeof *plain.words) != 0 ||
        memcmp(plain.damage, slow.damage, plain.count) != 0)
        abort();
    return 0;
}
