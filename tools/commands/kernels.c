#include "model/core/kernel_set.h"
#include "model/files/documents.h"
#include "support/files/json.h"
#include "tools/cli.h"

#include <inttypes.h>
#include <stdio.h>

static json_t *describe(const fasst_bank *bank, const char *checksum) {
    json_t *entries = json_array();
    for (int i = 0; i < bank->count; i++) {
        const fasst_kernel *kernel = bank->entries[i].kernel;
        char label[FASST_LABEL_ROOM];
        json_t *entry = json_pack("{s:i, s:s}", "index", i, "entry", fasst_entry_label(bank, i, label));
        json_object_update_new(entry, kernel
                                          ? json_pack("{s:i, s:i}", "rotations", kernel->rotation_count,
                                                      "depth", fasst_kernel_depth(kernel))
                                          : json_pack("{s:i}", "matrix_rows", bank->entries[i].matrix_rows));
        json_array_append_new(entries, entry);
    }
    return json_pack("{s:o, s:o, s:i, s:s, s:o}", "name", fasst_json_text(bank->name), "origin",
                     fasst_json_text(bank->origin), "size", bank->size, "checksum", checksum, "entries",
                     entries);
}

static void print_table(const fasst_bank *bank, const char *checksum) {
    printf("%s: %d %s of size %d, checksum %s\n", *bank->name ? bank->name : "unnamed", bank->count,
           bank->count == 1 ? "kernel" : "kernels", bank->size, checksum);
    if (*bank->origin)
        printf("made by: %s\n", bank->origin);
    printf("\nindex  %-20s %9s %6s\n", "entry", "rotations", "depth");
    for (int i = 0; i < bank->count; i++) {
        const fasst_kernel *kernel = bank->entries[i].kernel;
        char label[FASST_LABEL_ROOM];
        printf("%5d  %-20s ", i, fasst_entry_label(bank, i, label));
        if (kernel)
            printf("%9d %6d\n", kernel->rotation_count, fasst_kernel_depth(kernel));
        else
            printf("dense, %d x %d\n", bank->entries[i].matrix_rows, bank->size);
    }
}

static fasst_status run(cli_context *cli) {
    const char *out = NULL;
    const cli_option options[] = {
        CLI_OUTPUT("out", "FILE", &out, "Save one kernel as a kernel file, or several as a bank file"),
        CLI_END};
    const cli_usage usage = {
        .about = "List a bank's kernels with their indices, or save one as a file of its own.",
        .example = "fasst kernels --bank small\nfasst kernels --entry 8x8/D135/dct --out kernel.json",
        .shared = CLI_KERNELS | CLI_DENSE,
        .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    const fasst_kernel *only = cli->bank->count == 1 ? cli->bank->entries[0].kernel : NULL;
    if (out)
        FASST_TRY(only ? fasst_kernel_save(out, only, &cli->error)
                       : fasst_bank_save(out, cli->bank, &cli->error));
    char checksum[17];
    snprintf(checksum, sizeof checksum, "%016" PRIx64, fasst_bank_checksum(cli->bank));
    if (cli->json)
        return cli_print_json(cli, describe(cli->bank, checksum));
    print_table(cli->bank, checksum);
    return FASST_OK;
}

const cli_command cli_command_kernels = {"list a bank's kernels, or save one", run};
