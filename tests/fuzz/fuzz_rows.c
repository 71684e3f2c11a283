#include "input_file.h"
#include "support/tables/rows.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fasst_rows *rows = NULL;
    fasst_error error;
    int32_t values[3];
    fasst_status status = fasst_rows_open(fuzz_input_file(data, size), 3, &rows, &error);
    for (bool got = true; status == FASST_OK && got;)
        status = fasst_rows_next_integers(rows, 16, values, &got, &error);
    fasst_rows_close(rows);
    return 0;
}
