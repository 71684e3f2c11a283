#include "model/files/documents.h"
#include "model/standards/rules.h"
#include "support/files/json.h"
#include "tools/cli.h"

#include <inttypes.h>
#include <stdio.h>

static int multiplications(const fasst_kernel_set *kernels, int index, fasst_direction direction) {
    return fasst_engine_of(&kernels->entries[index])->multiplications(kernels, index, direction);
}

static json_t *describe(const fasst_kernel_set *kernels, const char *checksum) {
    json_t *entries = json_array();
    for (int i = 0; i < kernels->count; i++) {
        const fasst_kernel *kernel = kernels->entries[i].kernel;
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, i);
        char label[FASST_LABEL_ROOM];
        json_t *entry =
            json_pack("{si ss si si si si}", "index", i, "entry", fasst_entry_label(kernels, i, label),
                      "size", shape.primary, "keep", shape.secondary, "forward_multiplications",
                      multiplications(kernels, i, FASST_FORWARD), "inverse_multiplications",
                      multiplications(kernels, i, FASST_INVERSE));
        json_object_update_new(entry, kernel ? json_pack("{s:i, s:i}", "rotations", kernel->rotation_count,
                                                         "depth", fasst_kernel_depth(kernel))
                                             : json_pack("{s:i}", "matrix_rows", shape.secondary));
        json_array_append_new(entries, entry);
    }
    return json_pack("{s:o, s:o, s:s, s:b, s:i, s:s, s:o}", "name", fasst_json_text(kernels->name), "origin",
                     fasst_json_text(kernels->origin), "rule", kernels->rule->name, "standard",
                     kernels->is_standard, "size", kernels->size, "checksum", checksum, "entries", entries);
}

static void print_table(const fasst_kernel_set *kernels, const char *checksum) {
    char standing[FASST_STANDING_ROOM];
    printf("%s: %d %s of size %s%d, checksum %s\n", *kernels->name ? kernels->name : "unnamed",
           kernels->count, kernels->count == 1 ? "kernel" : "kernels",
           fasst_has_indexed_keys(kernels) ? "up to " : "", kernels->size, checksum);
    if (*fasst_kernel_set_standing(kernels, standing))
        printf("%s\n", standing);
    if (*kernels->origin)
        printf("made by: %s\n", kernels->origin);
    printf("\nindex  %-20s %9s %6s %4s %4s  multiplications: forward, inverse\n", "entry", "rotations",
           "depth", "N", "R");
    for (int i = 0; i < kernels->count; i++) {
        const fasst_kernel *kernel = kernels->entries[i].kernel;
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, i);
        char label[FASST_LABEL_ROOM];
        printf("%5d  %-20s ", i, fasst_entry_label(kernels, i, label));
        if (kernel)
            printf("%9d %6d", kernel->rotation_count, fasst_kernel_depth(kernel));
        else
            printf("%16s", kernels->entries[i].integers ? "integer matrix" : "dense");
        printf(" %4d %4d %25d %8d\n", shape.primary, shape.secondary,
               multiplications(kernels, i, FASST_FORWARD), multiplications(kernels, i, FASST_INVERSE));
    }
}

static fasst_status run(cli_context *cli) {
    const char *out = NULL;
    const cli_option options[] = {
        CLI_OUTPUT("out", "FILE", &out, "Save one kernel as a kernel file, or several as a bank file"),
        CLI_END};
    const cli_usage usage = {
        .about = "List a set's kernels with their indices, or save one as a file of its own.",
        .example = "fasst kernels --bank small\nfasst kernels --entry 8x8/D135/dct --out kernel.json",
        .shared = CLI_KERNELS | CLI_DENSE | CLI_MATRICES | CLI_SHAPES,
        .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    const fasst_kernel *only = cli->kernels->count == 1 && fasst_kernel_set_is_version_1(cli->kernels)
                                   ? cli->kernels->entries[0].kernel
                                   : NULL;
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

const cli_command cli_command_kernels = {"list a set's kernels, or save one", run};
