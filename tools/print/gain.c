#include "gain.h"

#include "model/core/kernel_set.h"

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

void cli_print_gain(const fasst_kernel_set_gain *gain, bool by_mode) {
    const fasst_complexity *cost = &gain->complexity;
    printf("BD-rate %+.2f%% against the primary transforms alone, with %.1f multiplications a kernel.\n\n",
           gain->bd_rate, fasst_per_kernel(cost, cost->multiplications));
    printf("%-6s %-9s %8s %8s %10s %16s %10s %9s %6s\n", "size", "mode", "blocks", "BD-rate", "secondary",
           "multiplications", "additions", "ROM bits", "depth");
    for (int i = 0; i < gain->size_count; i++) {
        const fasst_size_gain *size = &gain->sizes[i];
        char name[32];
        snprintf(name, sizeof name, "%dx%d", size->block_size, size->block_size);
        print_row(name, "all", &size->all);
        for (int mode = 0; by_mode && mode < FASST_MODES; mode++)
            print_row("", fasst_mode_names[mode], &size->modes[mode]);
    }
}

static void warn_of_curves(json_t *warnings, int block_size, const char *mode, const fasst_gain *gain) {
    if (gain->blocks == 0)
        json_array_append_new(warnings, json_sprintf("%dx%d, %s: no blocks", block_size, block_size, mode));
    else if (isnan(gain->bd_rate.percent))
        json_array_append_new(warnings,
                              json_sprintf("%dx%d, %s: no BD-rate, since the curves share no range of PSNR",
                                           block_size, block_size, mode));
    else if (fasst_poor_overlap(gain->bd_rate))
        json_array_append_new(
            warnings, json_sprintf("%dx%d, %s: the curves overlap in only %.0f%% of their range of PSNR",
                                   block_size, block_size, mode, 100 * gain->bd_rate.overlap));
}

static void warn_of_size(json_t *warnings, const fasst_size_gain *size) {
    const int side = size->block_size, expected = FASST_MODES * FASST_PRIMARIES;
    warn_of_curves(warnings, side, "all modes", &size->all);
    for (int mode = 0; mode < FASST_MODES; mode++)
        warn_of_curves(warnings, side, fasst_mode_names[mode], &size->modes[mode]);
    if (size->all.complexity.kernels < expected)
        json_array_append_new(
            warnings,
            json_sprintf(
                "%dx%d: the kernel set has %d of %d kernels; the other blocks have no secondary transform",
                side, side, size->all.complexity.kernels, expected));
    const int64_t overflowed = size->all.coded[0].overflowed_blocks;
    if (overflowed > 0)
        json_array_append_new(warnings,
                              json_sprintf("%dx%d: the cascade overflowed in %lld blocks at QP %d", side,
                                           side, (long long)overflowed, FASST_FIRST_STUDY_QP));
}

json_t *cli_gain_warnings(const fasst_kernel_set_gain *gain, int bit_depth) {
    json_t *warnings = json_array();
    if (gain->loudest >= ldexp(1, bit_depth))
        json_array_append_new(
            warnings, json_sprintf("a residual of %g is too large for %d-bit pictures: see --bit-depth",
                                   gain->loudest, bit_depth));
    for (int i = 0; i < gain->size_count; i++)
        warn_of_size(warnings, &gain->sizes[i]);
    return warnings;
}
