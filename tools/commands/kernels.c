#include "model/core/kernel_set.h"
#include "model/files/documents.h"
#include "support/files/json.h"
#include "tools/cli.h"

#include <inttypes.h>
#include <stdio.h>

static json_t *describe(const fasst_kernel_set *kernels, const char *checksum) {
    json_t *entries = json_array();
    for (int i = 0; i < kernels->count; i++) {
        const fasst_kernel *kernel = kernels->entries[i].kernel;
        char label[FASST_LABEL_ROOM];
        json_t *entry = json_pack("{s:i, s:s}", "index", i, "entry", fasst_entry_label(kernels, i, label));
        json_object_update_new(entry,
                               kernel ? json_pack("{s:i, s:i}", "rotations", kernel->rotation_count, "depth",
                                                  fasst_kernel_depth(kernel))
                                      : json_pack("{s:i}", "matrix_rows", kernels->entries[i].matrix_rows));
        json_array_append_new(entries, entry);
    }
    return json_pack("{s:o, s:o, s:i, s:s, s:o}", "name", fasst_json_text(kernels->name), "origin",
                     fasst_json_text(kernels->origin), "size", kernels->size, "checksum", checksum, "entries",
                     entries);
}

static void print_table(const fasst_kernel_set *kernels, const char *checksum) {
    printf("%s: %d %s of size %d, checksum %s\n", *kernels->name ? kernels->name : "unnamed", kernels->count,
           kernels->count == 1 ? "kernel" : "kernels", kernels->size, checksum);
    if (*kernels->origin)
        printf("made by: %s\n", kernels->origin);
    printf("\nindex  %-20s %9s %6s\n", "entry", "rotations", "depth");
    for (int i = 0; i < kernels->count; i++) {
        const fasst_kernel *kernel = kernels->entries[i].kernel;
        char label[FASST_LABEL_ROOM];
        printf("%5d  %-20s ", i, fasst_entry_label(kernels, i, label));
        if (kernel)
            printf("%9d %6d\n", kernel->rotation_count, fasst_kernel_depth(kernel));
        else
            printf("dense, %d x %d\n", kernels->entries[i].matrix_rows, kernels->size);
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
    const fasst_kernel *only = cli->kernels->count == 1 ? cli->kernels->entries[0].kernel : NULL;
    if (out)
        FASST_TRY(only ? fasst_kernel_save(out, only, &cli->error)
                       : fasst_kernel_set_save(out, cli->kernels, &cli->error));
    char checksum[17];
    snprintf(checksum, sizeof checksum, "%016" PRIx64, fasst_kernel_set_checksum(cli->kernels));
    if (cli->json)
        return cli_print_json(cli, describe(cli->kernels, checksum));
    print_table(cli->kernels, checksum);
    return FASST_OK;
}

const cli_command cli_command_kernels = {"list a bank's kernels, or save one", run};
