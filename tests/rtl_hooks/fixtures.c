#include "fixtures.h"

#include "model/core/kernel_set.h"
#include "tests/support/suite.h"

#include <fasst/files.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void write_small_bank(void) {
    static const int rotations[] = {12, 5, 0};
    fasst_bank *bank = NULL;
    assert_ok(fasst_bank_create(7, COUNT(rotations), &bank, &test_error));
    for (int i = 0; i < COUNT(rotations); i++) {
        fasst_bank_entry *entry = &bank->entries[i];
        entry->kernel = random_kernel(bank->size, rotations[i], SMALL_BANK_SEED + (uint64_t)i);
        entry->block_size = 8 << i;
        entry->mode = 11 - i;
        entry->primary = i % 2;
        fasst_scan_complete(entry->scan, 0, entry->block_size);
    }
    assert_ok(fasst_bank_save("bank.json", bank, &test_error));
    fasst_bank_free(bank);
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
