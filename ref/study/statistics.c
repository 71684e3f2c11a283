#include "statistics.h"

#include "model/codec/primary.h"
#include "ref/residuals/real_primary.h"

#include <fasst/reference.h>
#include <math.h>
#include <string.h>

enum { TAPS = FASST_TAPS };

fasst_status fasst_entry_matrix(const fasst_entry *entry, fasst_taps_matrix *matrix, fasst_error *error) {
    *matrix = (fasst_taps_matrix){{0}};
    if (!entry->kernel) {
        memcpy(matrix->at, entry->matrix, (size_t)entry->matrix_rows * TAPS * sizeof *matrix->at);
        return FASST_OK;
    }
    fasst_reference *reference = NULL;
    const fasst_status status = fasst_reference_create(entry->kernel, FASST_REAL_ANGLES, &reference, error);
    if (status == FASST_OK)
        fasst_reference_matrix(reference, FASST_FORWARD, matrix->at);
    fasst_reference_free(reference);
    return status;
}

double fasst_non_zero_share(const fasst_taps_matrix *matrix) {
    int count = 0;
    for (int i = 0; i < TAPS * TAPS; i++)
        count += fabs(matrix->at[i]) > 1e-12;
    return (double)count / (TAPS * TAPS);
}

static void outputs_of(const float *coefficients, const uint16_t *scan, const fasst_taps_matrix *transform,
                       double y[TAPS]) {
    for (int row = 0; row < TAPS; row++) {
        y[row] = transform ? 0 : coefficients[scan[row]];
        for (int i = 0; i < TAPS && transform; i++)
            y[row] += transform->at[row * TAPS + i] * coefficients[scan[i]];
    }
}

/* Roughly, at the middle QP. */
static double bits_of(double coefficient) {
    const double step = 16;
    return log2(1 + coefficient * coefficient / (step * step));
}

void fasst_keep_served(fasst_residuals *residuals, const fasst_entry *entry,
                       const fasst_taps_matrix *transform) {
    const size_t area = (size_t)entry->block_size * (size_t)entry->block_size;
    fasst_real_primary own, other;
    fasst_real_primary_init(&own, entry->block_size, entry->primary);
    fasst_real_primary_init(&other, entry->block_size, !entry->primary);
    size_t kept = 0;
    for (size_t block = 0; block < residuals->count; block++) {
        const float *samples = residuals->samples + block * area;
        float by_own[FASST_MAX_BLOCK_AREA], by_other[FASST_MAX_BLOCK_AREA];
        double y[TAPS], saving = 0, preference = 0;
        fasst_real_primary_apply(&own, FASST_FORWARD, samples, by_own);
        fasst_real_primary_apply(&other, FASST_FORWARD, samples, by_other);
        outputs_of(by_own, entry->scan, transform, y);
        for (size_t i = 0; i < area; i++)
            preference += bits_of(by_other[i]) - bits_of(by_own[i]);
        for (int i = 0; i < TAPS; i++)
            saving += bits_of(by_own[entry->scan[i]]) - bits_of(y[i]);
        if (saving > 0 && saving + preference > 0)
            memmove(residuals->samples + kept++ * area, samples, area * sizeof *samples);
    }
    residuals->count = kept;
}

static void add_block(const double y[TAPS], fasst_taps_matrix *sums) {
    double energy = 0;
    for (int i = 0; i < TAPS; i++)
        energy += y[i] * y[i];
    for (int row = 0; row < TAPS && energy > 0; row++)
        for (int i = 0; i < TAPS; i++)
            sums->at[row * TAPS + i] += y[row] / energy * y[i];
}

void fasst_correlation(const fasst_residuals *residuals, const fasst_entry *entry,
                       const fasst_taps_matrix *transform, fasst_taps_matrix *correlation) {
    const size_t area = (size_t)entry->block_size * (size_t)entry->block_size;
    fasst_real_primary primary;
    fasst_real_primary_init(&primary, entry->block_size, entry->primary);
    fasst_taps_matrix sums = {{0}};
    for (size_t block = 0; block < residuals->count; block++) {
        float coefficients[FASST_MAX_BLOCK_AREA];
        fasst_real_primary_apply(&primary, FASST_FORWARD, residuals->samples + block * area, coefficients);
        double y[TAPS];
        outputs_of(coefficients, entry->scan, transform, y);
        add_block(y, &sums);
    }
    for (int row = 0; row < TAPS; row++)
        for (int i = 0; i < TAPS; i++) {
            const double scale = sqrt(sums.at[row * TAPS + row] * sums.at[i * TAPS + i]);
            correlation->at[row * TAPS + i] = scale > 0 ? sums.at[row * TAPS + i] / scale : 0;
        }
}

static void normalise(double *values, int count) {
    double peak = 0;
    for (int i = 0; i < count; i++)
        peak = fabs(values[i]) > fabs(peak) ? values[i] : peak;
    for (int i = 0; i < count && peak != 0; i++)
        values[i] /= peak;
}

void fasst_variance_map(const fasst_residuals *residuals, double *map) {
    const int area = residuals->block_size * residuals->block_size;
    memset(map, 0, (size_t)area * sizeof *map);
    const float *sample = residuals->samples;
    for (size_t block = 0; block < residuals->count; block++)
        for (int i = 0; i < area; i++, sample++)
            map[i] += (double)*sample * *sample;
    normalise(map, area);
}

void fasst_first_basis(const fasst_entry *entry, const fasst_taps_matrix *transform, double *image) {
    const int area = entry->block_size * entry->block_size;
    float block[FASST_MAX_BLOCK_AREA] = {0};
    for (int i = 0; i < TAPS; i++)
        block[entry->scan[i]] = (float)transform->at[i];
    fasst_real_primary primary;
    fasst_real_primary_init(&primary, entry->block_size, entry->primary);
    fasst_real_primary_apply(&primary, FASST_INVERSE, block, block);
    for (int i = 0; i < area; i++)
        image[i] = block[i];
    normalise(image, area);
}
