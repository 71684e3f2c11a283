#include "training.h"

#if FASST_HAS_TRAINING

#include "model/core/kernel_set.h"
#include "ref/coding/complexity.h"
#include "support/files/json.h"
#include "tools/cli.h"

enum { PER_SIZE = FASST_MODES * FASST_PRIMARIES, FEW_BLOCKS = 4 * FASST_TAPS };

static bool is_identity(fasst_fallback fallback) {
    return fallback >= FASST_FALLBACK_FEW;
}

/* One line for all of a size's entries that have the same fallback. */
static void warn_of_fallback(const fasst_kernel_set *kernels, const fasst_train_report *report, int first,
                             fasst_fallback fallback) {
    char list[PER_SIZE * FASST_LABEL_ROOM] = "";
    int used = 0;
    for (int i = first; i < first + PER_SIZE; i += is_identity(fallback) ? FASST_PRIMARIES : 1) {
        const fasst_entry *entry = &kernels->entries[i];
        if (report->entries[i].fallback == fallback)
            used += snprintf(list + used, FASST_LABEL_ROOM, "%smode%02d (%s%s%s)", used ? ", " : "",
                             entry->mode, fasst_mode_names[entry->mode], is_identity(fallback) ? "" : ", ",
                             is_identity(fallback) ? "" : fasst_primary_names[entry->primary]);
    }
    const int side = kernels->entries[first].block_size;
    if (used)
        cli_note("warning: %dx%d %s: %s; fallback: %s", side, side, list, fasst_fallback_causes[fallback],
                 fasst_fallback_remedies[fallback]);
}

void cli_warn_of_training(const fasst_kernel_set *kernels, const fasst_train_report *report) {
    for (int first = 0; first < kernels->count; first += PER_SIZE)
        for (int fallback = FASST_FALLBACK_POOLED; fallback <= FASST_FALLBACK_EMPTY; fallback++)
            warn_of_fallback(kernels, report, first, (fasst_fallback)fallback);
    int thin = 0, thinnest = 0;
    for (int i = 0; i < kernels->count; i++) {
        const size_t blocks = report->entries[i].blocks;
        if (blocks > 0 && blocks < FEW_BLOCKS && (thin++ == 0 || blocks < report->entries[thinnest].blocks))
            thinnest = i;
    }
    char label[FASST_LABEL_ROOM];
    if (thin)
        cli_note(
            "warning: %d of the kernels had fewer than %d blocks and may overfit (%s had %zu); --mirror and "
            "--borrow add blocks",
            thin, FEW_BLOCKS, fasst_entry_label(kernels, thinnest, label), report->entries[thinnest].blocks);
}

typedef struct totals {
    fasst_complexity complexity;
    size_t blocks;
    int fallbacks;
} totals;

static totals add_up(const fasst_kernel_set *kernels, const fasst_train_report *report, int first, int end) {
    totals sum = {0};
    for (int i = first; i < end; i++) {
        fasst_complexity_add(&sum.complexity, kernels, i, 0);
        sum.blocks += i % FASST_PRIMARIES == 0 ? report->entries[i].mode_blocks : 0;
        sum.fallbacks += report->entries[i].fallback != FASST_NO_FALLBACK;
    }
    return sum;
}

static void print_row(const char *name, totals sum) {
    const fasst_complexity *cost = &sum.complexity;
    printf("%-6s %9zu %8d %10.1f %16.1f %8d %10d\n", name, sum.blocks, cost->kernels,
           fasst_per_kernel(cost, cost->rotations), fasst_per_kernel(cost, cost->multiplications),
           cost->depth, sum.fallbacks);
}

void cli_print_training(const fasst_kernel_set *kernels, const fasst_train_report *report, const char *path) {
    printf("%-6s %9s %8s %10s %16s %8s %10s\n", "size", "blocks", "kernels", "rotations", "multiplications",
           "deepest", "fallbacks");
    for (int first = 0; first < kernels->count; first += PER_SIZE) {
        char name[FASST_LABEL_ROOM];
        snprintf(name, sizeof name, "%dx%d", kernels->entries[first].block_size,
                 kernels->entries[first].block_size);
        print_row(name, add_up(kernels, report, first, first + PER_SIZE));
    }
    if (kernels->count > PER_SIZE)
        print_row("all", add_up(kernels, report, 0, kernels->count));
    printf("Rotations and multiplications are means a kernel. Wrote %s; `fasst eval` measures its gain.\n",
           path);
}

static json_t *entry_json(const fasst_kernel_set *kernels, const fasst_train_report *report, int index) {
    const fasst_complexity cost = add_up(kernels, report, index, index + 1).complexity;
    const struct fasst_entry_report *entry = &report->entries[index];
    char label[FASST_LABEL_ROOM];
    json_t *fallback = entry->fallback == FASST_NO_FALLBACK
                           ? json_null()
                           : json_pack("{ss ss}", "cause", fasst_fallback_causes[entry->fallback], "remedy",
                                       fasst_fallback_remedies[entry->fallback]);
    return json_pack("{ss sI sI si so}", "entry", fasst_entry_label(kernels, index, label), "blocks",
                     (json_int_t)entry->blocks, "rotations", (json_int_t)cost.rotations, "depth", cost.depth,
                     "fallback", fallback);
}

json_t *cli_training_json(const fasst_kernel_set *kernels, const fasst_train_report *report,
                          const char *path) {
    const totals sum = add_up(kernels, report, 0, kernels->count);
    const fasst_complexity *cost = &sum.complexity;
    json_t *entries = json_array();
    for (int i = 0; i < kernels->count; i++)
        json_array_append_new(entries, entry_json(kernels, report, i));
    return json_pack("{so so sI si sf sf si si so}", "bank", fasst_json_text(path), "origin",
                     fasst_json_text(kernels->origin), "blocks", (json_int_t)sum.blocks, "kernels",
                     kernels->count, "rotations", fasst_per_kernel(cost, cost->rotations), "multiplications",
                     fasst_per_kernel(cost, cost->multiplications), "depth", cost->depth, "fallbacks",
                     sum.fallbacks, "entries", entries);
}

#endif
