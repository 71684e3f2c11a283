#include "sets.h"

#include "model/files/documents.h"
#include <stdlib.h>
#include <string.h>

void write_kernel(int size, int rotations) {
    fasst_kernel *kernel = random_kernel(size, rotations, 1);
    assert_ok(fasst_kernel_save("kernel.json", kernel, &test_error));
    fasst_kernel_free(kernel);
}

void write_bank(int size, int rotations, int count) {
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_create(size, count, &kernels, &test_error));
    for (int i = 0; i < count; i++)
        kernels->entries[i].kernel = random_kernel(size, rotations + i, (uint64_t)i);
    assert_ok(fasst_kernel_set_save("bank.json", kernels, &test_error));
    fasst_kernel_set_free(kernels);
}

word_list read_words(const char *path, int bits) {
    const char *at = read_text(path);
    word_list list = {.words = calloc(strlen(at) / 2 + 1, sizeof(int32_t))};
    for (char *end = NULL;; at = end) {
        const int64_t value = (int64_t)strtoul(at, &end, 16);
        if (end == at)
            return list;
        list.words[list.count++] = (int32_t)(bits && value >> (bits - 1) ? value - (1LL << bits) : value);
    }
}
