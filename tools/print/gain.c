#include "gain.h"

#include "model/standards/rules.h"

#include <math.h>
#include <stdio.h>

static void print_row(const char *size, const char *mode, const fasst_gain *gain) {
    const fasst_complexity *cost = &gain->complexity;
    char rate[32] = "-";
    if (isfinite(gain->bd_rate.percent))
        snprintf(rate, sizeof rate, "%+.2f%%", gain->bd_rate.percent);
    printf("%-6s %-9s %8lld %8s %9.0f%% %16.1f %10.1f %9lld %6d\n", size, mode, (long long)gain->blocks, rate,
           100 * fasst_secondary_share(gain), fasst_per_kernel(cost, cost->multiplications),
           fasst_per_kernel(cost, cost->additions), (long long)cost->rom_bits, cost->depth);
}

void cli_print_gain(const fasst_kernel_set_gain *gain, const fasst_kernel_set *kernels, bool by_mode) {
    const fasst_complexity *cost = &gain->complexity;
    const fasst_worst_shape worst = fasst_worst_shape_of(kernels);
    char standing[FASST_STANDING_ROOM];
    printf("BD-rate %+.2f%% against the primary transforms alone, with %.1f multiplications a kernel.\n",
           gain->bd_rate, fasst_per_kernel(cost, cost->multiplications));
    if (gain->is_pooled)
        puts("That is of all blocks together, not the mean of the rows.");
    if (gain->pictures)
        printf("95%% interval, by a bootstrap over %d pictures: %+.2f%% to %+.2f%%.\n", gain->pictures,
               gain->interval[0], gain->interval[1]);
    if (*fasst_kernel_set_standing(kernels, standing))
        printf("Kernels: %s.\n", standing);
    printf("The worst block shape is %dx%d, with %.3g multiplications a sample.\n\n", worst.shape.width,
           worst.shape.height, worst.per_sample);
    printf("%-6s %-9s %8s %8s %10s %16s %10s %9s %6s\n", "size", "mode", "blocks", "BD-rate", "secondary",
           "multiplications", "additions", "ROM bits", "depth");
    for (int i = 0; i < gain->size_count; i++) {
        const fasst_size_gain *size = &gain->sizes[i];
        char name[32];
        snprintf(name, sizeof name, "%dx%d", size->shape.width, size->shape.height);
        print_row(name, "all", &size->all);
        for (int mode = 0; by_mode && mode < FASST_MODES; mode++)
            print_row("", fasst_mode_names[mode], &size->modes[mode]);
    }
}

static void warn_of_curves(json_t *warnings, fasst_rectangle shape, const char *mode,
                           const fasst_gain *gain) {
    if (gain->blocks == 0)
        json_array_append_new(warnings,
                              json_sprintf("%dx%d, %s: no blocks", shape.width, shape.height, mode));
    else if (isnan(gain->bd_rate.percent))
        json_array_append_new(warnings,
                              json_sprintf("%dx%d, %s: no BD-rate, since the curves share no range of PSNR",
                                           shape.width, shape.height, mode));
    else if (fasst_poor_overlap(gain->bd_rate))
        json_array_append_new(
            warnings, json_sprintf("%dx%d, %s: the curves overlap in only %.0f%% of their range of PSNR",
                                   shape.width, shape.height, mode, 100 * gain->bd_rate.overlap));
}

/* Among many shapes, most modes have too few blocks for a curve, and the pool does not need one. */
static void warn_of_size(json_t *warnings, const fasst_size_gain *size, bool is_pooled) {
    const fasst_rectangle shape = size->shape;
    const int expected = FASST_MODES * FASST_PRIMARIES;
    if (!is_pooled)
        warn_of_curves(warnings, shape, "all modes", &size->all);
    for (int mode = 0; mode < FASST_MODES && !is_pooled; mode++)
        warn_of_curves(warnings, shape, fasst_mode_names[mode], &size->modes[mode]);
    if (size->uncovered)
        json_array_append_new(
            warnings,
            json_sprintf(
                "%dx%d: the kernel set has %d of %d kernels; the other blocks have no secondary transform",
                shape.width, shape.height, expected - size->uncovered, expected));
    const int64_t overflowed = size->all.coded[0].overflowed_blocks;
    if (overflowed > 0)
        json_array_append_new(warnings, json_sprintf("%dx%d: the cascade overflowed in %lld blocks at QP %d",
                                                     shape.width, shape.height, (long long)overflowed,
                                                     FASST_FIRST_STUDY_QP));
}

json_t *cli_gain_warnings(const fasst_kernel_set_gain *gain, int bit_depth) {
    json_t *warnings = json_array();
    if (gain->loudest >= ldexp(1, bit_depth))
        json_array_append_new(
            warnings, json_sprintf("a residual of %g is too large for %d-bit pictures: see --bit-depth",
                                   gain->loudest, bit_depth));
    for (int i = 0; i < gain->size_count; i++)
        warn_of_size(warnings, &gain->sizes[i], gain->is_pooled);
    if (gain->skipped_shapes)
        json_array_append_new(
            warnings,
            json_sprintf("the kernel set has no kernel for %d of the block shapes, which are left out",
                         gain->skipped_shapes));
    return warnings;
}
