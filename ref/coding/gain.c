#include "gain.h"

#include "support/base/fail.h"
#include "support/base/random.h"

#include <math.h>
#include <stdlib.h>

enum { RESAMPLES = 2000, LEAST_PICTURES = 5 };

fasst_rd_point fasst_coded_point(const fasst_coded *coded, int64_t blocks, fasst_rectangle shape) {
    const double samples = (double)blocks * fasst_area_of(shape);
    return (fasst_rd_point){8 * (double)coded->bytes / samples,
                            10 * log10(255.0 * 255.0 * samples / coded->squared_error)};
}

double fasst_secondary_share(const fasst_gain *gain) {
    int64_t chosen = 0;
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++)
        chosen += gain->coded[qp].secondary_blocks;
    return gain->blocks ? (double)chosen / (double)(FASST_STUDY_QPS * gain->blocks) : 0;
}

static void add_coded(fasst_coded sums[FASST_STUDY_QPS], const fasst_coded parts[FASST_STUDY_QPS]) {
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        sums[qp].bytes += parts[qp].bytes;
        sums[qp].secondary_blocks += parts[qp].secondary_blocks;
        sums[qp].overflowed_blocks += parts[qp].overflowed_blocks;
        sums[qp].squared_error += parts[qp].squared_error;
    }
}

static fasst_coded_sums tally_of(const fasst_gain *gain) {
    fasst_coded_sums tally = {.blocks = gain->blocks};
    add_coded(tally.baseline, gain->baseline);
    add_coded(tally.coded, gain->coded);
    return tally;
}

void fasst_coded_sums_add(fasst_coded_sums *sum, const fasst_coded_sums *part) {
    sum->blocks += part->blocks;
    add_coded(sum->baseline, part->baseline);
    add_coded(sum->coded, part->coded);
}

static fasst_bd_rate compare_curves(const fasst_coded_sums *tally, fasst_rectangle shape) {
    fasst_rd_point baseline[FASST_STUDY_QPS], coded[FASST_STUDY_QPS];
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        baseline[qp] = fasst_coded_point(&tally->baseline[qp], tally->blocks, shape);
        coded[qp] = fasst_coded_point(&tally->coded[qp], tally->blocks, shape);
    }
    return fasst_bd_rate_of(baseline, coded, tally->blocks > 0 ? FASST_STUDY_QPS : 0);
}

/* The count of samples moves both curves alike, so any shape serves for the pool. */
static double overall_rate(const fasst_kernel_set_gain *gain, const fasst_coded_sums *by_size) {
    fasst_coded_sums pool = {0};
    double sum = 0;
    for (int i = 0; i < gain->size_count; i++) {
        fasst_coded_sums_add(&pool, &by_size[i]);
        sum += gain->is_pooled ? 0 : compare_curves(&by_size[i], gain->sizes[i].shape).percent;
    }
    return gain->is_pooled ? compare_curves(&pool, gain->sizes[0].shape).percent : sum / gain->size_count;
}

void fasst_gain_sum_up(fasst_kernel_set_gain *gain) {
    fasst_coded_sums by_size[FASST_SHAPES];
    for (int i = 0; i < gain->size_count; i++) {
        fasst_size_gain *size = &gain->sizes[i];
        for (fasst_gain *mode = size->modes; mode < size->modes + FASST_MODES; mode++) {
            const fasst_coded_sums tally = tally_of(mode);
            mode->bd_rate = compare_curves(&tally, size->shape);
            size->all.blocks += mode->blocks;
            add_coded(size->all.baseline, mode->baseline);
            add_coded(size->all.coded, mode->coded);
        }
        by_size[i] = tally_of(&size->all);
        size->all.bd_rate = compare_curves(&by_size[i], size->shape);
        gain->is_pooled |= !fasst_is_paper_shape(size->shape);
    }
    gain->bd_rate = overall_rate(gain, by_size);
}

static int compare_rising(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The percentile bootstrap. Pictures without a block, such as those outside a held-out run, are not drawn. */
fasst_status fasst_gain_bootstrap(fasst_kernel_set_gain *gain, const fasst_coded_sums *tallies, int pictures,
                                  fasst_error *error) {
    int *present = calloc((size_t)pictures, sizeof *present), count = 0, found = 0;
    if (!present)
        return FASST_FAIL_MEMORY(error);
    for (int picture = 0; picture < pictures; picture++) {
        int64_t blocks = 0;
        for (int i = 0; i < gain->size_count; i++)
            blocks += tallies[i * pictures + picture].blocks;
        if (blocks > 0)
            present[count++] = picture;
    }
    double rates[RESAMPLES];
    fasst_random random = fasst_random_start(1, 0);
    for (int resample = 0; resample < RESAMPLES && count >= LEAST_PICTURES; resample++) {
        fasst_coded_sums by_size[FASST_SHAPES] = {{0}};
        for (int draw = 0; draw < count; draw++) {
            const int picture = present[fasst_random_between(&random, 0, count - 1)];
            for (int i = 0; i < gain->size_count; i++)
                fasst_coded_sums_add(&by_size[i], &tallies[i * pictures + picture]);
        }
        rates[found] = overall_rate(gain, by_size);
        found += isfinite(rates[found]) != 0;
    }
    free(present);
    if (found < RESAMPLES * 9 / 10)
        return FASST_OK;
    qsort(rates, (size_t)found, sizeof *rates, compare_rising);
    gain->pictures = count;
    gain->interval[0] = rates[found / 40];
    gain->interval[1] = rates[found - 1 - found / 40];
    return FASST_OK;
}
