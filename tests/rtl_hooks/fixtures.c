#include "fixtures.h"

#include "model/core/kernel_set.h"
#include "tests/support/suite.h"

#include "model/files/documents.h"
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void write_small_bank(void) {
    static const int rotations[] = {12, 5, 0};
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_create(7, COUNT(rotations), &kernels, &test_error));
    for (int i = 0; i < COUNT(rotations); i++) {
        fasst_entry *entry = &kernels->entries[i];
        entry->kernel = random_kernel(kernels->size, rotations[i], SMALL_BANK_SEED + (uint64_t)i);
        entry->block_size = 8 << i;
        entry->mode = 11 - i;
        entry->primary = i % 2;
        fasst_scan_complete(entry->scan, 0, entry->block_size);
    }
    assert_ok(fasst_kernel_set_save("bank.json", kernels, &test_error));
    fasst_kernel_set_free(kernels);
}

const char *set_options(const char *assignments) {
    static char options[1024];
    size_t used = 0;
    for (const char *word = assignments; *word; word += strspn(word, " ")) {
        const int length = (int)strcspn(word, " ");
        used += (size_t)snprintf(options + used, sizeof options - used, " --set %.*s", length, word);
        word += length;
    }
    options[used] = '\0';
    return options;
}

void enter_awkward_folder(void) {
    const char *name = "Jo's \"chip\" $HOME & caf\xc3\xa9 #2 (100%)";
    char path[PATH_MAX];
    ck_assert_int_eq(mkdir(name, 0777), 0);
    ck_assert_int_eq(chdir(name), 0);
    ck_assert_ptr_nonnull(getcwd(path, sizeof path));
    setenv("TMPDIR", path, 1);
}
