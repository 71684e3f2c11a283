#include "input_file.h"
#include "model/import/c_source.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    if (!text)
        return 0;
    fasst_c_scanner scanner = {"input", memcpy(text, data, size), 1};
    for (char name[64]; fasst_c_next_initialiser(&scanner, name);) {
        fasst_found_array array = {0};
        fasst_c_read_initialiser(&scanner, &array, NULL);
        free(array.values);
    }
    free(text);
    return 0;
}
