#include "input_file.h"
#include "support/tables/npy.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fasst_array array;
    fasst_npy_read(fuzz_input_file(data, size), &array, NULL);
    free(array.values);
    fasst_npy_read_exact(fuzz_input_file(data, size), &array, NULL);
    free(array.exact);
    return 0;
}
