#include "codec_training.h"

#include "ref/coding/complexity.h"
#include "support/base/warn.h"
#include "support/files/json.h"

enum { FEW_BLOCKS = 4 * FASST_TAPS };

void cli_warn_of_codec_training(const fasst_kernel_set *kernels, const fasst_codec_report *report) {
    int thin = 0, thinnest = 0;
    char label[FASST_LABEL_ROOM];
    for (int i = 0; i < kernels->count; i++) {
        thin += report->served[i] < FEW_BLOCKS;
        thinnest = report->served[i] < report->served[thinnest] ? i : thinnest;
    }
    if (thin)
        fasst_warn("%d of the kernels serve fewer than %d blocks, and are overfitted or left as they started "
                   "(%s serves %zu); --also adds blocks",
                   thin, FEW_BLOCKS, fasst_entry_label(kernels, thinnest, label), report->served[thinnest]);
}

static fasst_complexity complexity_of(const fasst_kernel_set *kernels, int first, int end) {
    fasst_complexity sum = {0};
    for (int i = first; i < end; i++)
        fasst_complexity_add(&sum, kernels, i, 0);
    return sum;
}

void cli_print_codec_training(const fasst_kernel_set *kernels, const fasst_codec_report *report,
                              const char *from, const char *path) {
    const fasst_worst_shape worst = fasst_worst_shape_of(kernels);
    printf("%-8s %8s %10s %16s %10s %8s\n", "R x N", "kernels", "rotations", "multiplications", "as matrix",
           "deepest");
    for (int first = 0, end = 0; first < kernels->count; first = end) {
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, first);
        while (end < kernels->count && fasst_entry_shape(kernels, end).primary == shape.primary &&
               fasst_entry_shape(kernels, end).secondary == shape.secondary)
            end++;
        const fasst_complexity cost = complexity_of(kernels, first, end);
        printf("%3dx%-4d %8d %10.1f %16.1f %10d %8d\n", shape.secondary, shape.primary, cost.kernels,
               fasst_per_kernel(&cost, cost.rotations), fasst_per_kernel(&cost, cost.multiplications),
               shape.secondary * shape.primary, cost.depth);
    }
    printf("The worst block shape is %dx%d, with %.3g multiplications a sample.\n\n", worst.shape.width,
           worst.shape.height, worst.per_sample);
    for (int part = FASST_TRAINING_PART; part <= FASST_HELD_OUT_PART && report->blocks[part]; part++) {
        printf("On %zu %s blocks it saves an estimated %.2f bits a block", report->blocks[part],
               part == FASST_TRAINING_PART ? "training" : "held-out", report->saving[part]);
        if (from)
            printf("; %s saves %.2f", from, report->saving_at_start[part]);
        puts(".");
    }
    printf("Wrote %s, which is not bit-exact with the standard; `fasst eval` measures its gain.\n", path);
}

static json_t *part_json(const fasst_codec_report *report, fasst_residual_part part, bool has_start) {
    return json_pack("{sI so so}", "blocks", (json_int_t)report->blocks[part], "saved_bits",
                     fasst_json_number(report->saving[part]), "saved_bits_at_start",
                     has_start ? fasst_json_number(report->saving_at_start[part]) : json_null());
}

json_t *cli_codec_training_json(const fasst_kernel_set *kernels, const fasst_codec_report *report,
                                const char *from, const char *path) {
    const fasst_complexity cost = complexity_of(kernels, 0, kernels->count);
    json_t *entries = json_array();
    char label[FASST_LABEL_ROOM];
    for (int i = 0; i < kernels->count; i++) {
        const fasst_complexity own = complexity_of(kernels, i, i + 1);
        json_array_append_new(entries,
                              json_pack("{ss sI sI si}", "entry", fasst_entry_label(kernels, i, label),
                                        "blocks", (json_int_t)report->served[i], "rotations",
                                        (json_int_t)own.rotations, "depth", own.depth));
    }
    return json_pack("{so so ss sI si sf sf sf si so so so}", "bank", fasst_json_text(path), "origin",
                     fasst_json_text(kernels->origin), "rule", kernels->rule->name, "blocks",
                     (json_int_t)report->blocks[FASST_TRAINING_PART], "kernels", kernels->count, "rotations",
                     fasst_per_kernel(&cost, cost.rotations), "multiplications",
                     fasst_per_kernel(&cost, cost.multiplications), "multiplications_per_sample",
                     fasst_worst_shape_of(kernels).per_sample, "depth", cost.depth, "training",
                     part_json(report, FASST_TRAINING_PART, from), "held_out",
                     part_json(report, FASST_HELD_OUT_PART, from), "entries", entries);
}
