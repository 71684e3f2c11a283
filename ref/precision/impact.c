#include "impact.h"

#include "model/standards/rules.h"
#include "model/standards/seeded.h"
#include "support/base/warn.h"

#include <stdio.h>
#include <stdlib.h>

/* Shared among a yardstick's kernels. */
enum { YARDSTICK_BLOCKS = 1152 };

static fasst_status find_bd_rates(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  const fasst_impact_request *request, fasst_impact *impact,
                                  fasst_error *error) {
    fasst_kernel_set *quantised = NULL;
    FASST_TRY(fasst_kernel_set_copy(kernels, 0, kernels->count, &quantised, error));
    for (const fasst_entry *entry = quantised->entries; entry < quantised->entries + kernels->count; entry++)
        for (int i = 0; entry->kernel && i < entry->kernel->rotation_count; i++) {
            double *theta = &entry->kernel->rotations[i].theta;
            *theta = fasst_code_radians(fasst_angle_code(*theta, settings->angle_bits), settings->angle_bits);
        }
    const fasst_contender contenders[3] = {[FASST_AT_QUANTISED_ANGLES] = {quantised, *settings, true},
                                           [FASST_AT_REAL_ANGLES] = {kernels, *settings, true},
                                           {kernels, *settings, false}};
    fasst_kernel_set_gain *gains = malloc(3 * sizeof *gains);
    const fasst_status status =
        gains ? fasst_experiment_run(request->experiment, contenders, 3, request->progress, gains, error)
              : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK) {
        impact->exact_bd_rate[0] = gains[0].bd_rate;
        impact->exact_bd_rate[1] = gains[1].bd_rate;
        impact->bd_rate = gains[2].bd_rate;
    }
    free(gains);
    fasst_kernel_set_free(quantised);
    return status;
}

/* A standard's ports have the width that it gives them at this bit depth. Blocks are those of the same
 * source, but not cut to the subject's range. */
static fasst_status add_yardstick(const fasst_kernel_set *kernels, fasst_config settings,
                                  fasst_sample_source source, fasst_impact *impact, fasst_error *error) {
    const fasst_standard *standard = fasst_standard_of(kernels);
    fasst_yardstick *own = &impact->yardsticks[impact->yardstick_count++];
    char standing[FASST_STANDING_ROOM];
    fasst_kernel_set_standing(kernels, standing);
    snprintf(own->name, sizeof own->name, "%s", standard || !*kernels->name ? standing : kernels->name);
    if (standard) {
        const int wanted = 8 + impact->bit_depth + impact->bit_depth % 2;
        settings = fasst_config_default();
        settings.data_bits = wanted < standard->most_data_bits ? wanted : standard->most_data_bits;
    }
    own->data_bits = settings.data_bits;
    source.range = NULL;
    source.bit_depth = impact->bit_depth;
    source.blocks = (size_t)(YARDSTICK_BLOCKS / kernels->count);
    fasst_samples samples;
    FASST_TRY(fasst_samples_load(&samples, kernels, &source, error));
    const fasst_status status =
        fasst_measure_errors(kernels, &settings, &samples, FASST_ALL_ERRORS, &own->errors, error);
    fasst_samples_release(&samples);
    FASST_TRY(status);
    return fasst_find_guarantee(kernels, &settings, NULL, FASST_BOTH_BOUNDS, &own->guarantee, error);
}

static fasst_status add_stand_in(const fasst_standard *standard, const fasst_kernel_set *subject,
                                 const fasst_impact_request *request, fasst_impact *impact,
                                 fasst_error *error) {
    for (int i = -1; i < request->yardstick_count; i++) {
        const fasst_kernel_set *kernels = i < 0 ? subject : request->yardsticks[i];
        if (fasst_standard_of(kernels) == standard && !kernels->entries[0].kernel)
            return FASST_OK;
    }
    fasst_kernel_set *seeded = NULL;
    FASST_TRY(fasst_seeded_set(standard, &seeded, error));
    const fasst_status status =
        add_yardstick(seeded, fasst_config_default(), *request->source, impact, error);
    fasst_yardstick *own = &impact->yardsticks[impact->yardstick_count - 1];
    snprintf(own->name, sizeof own->name, "%s, seeded matrices", standard->title);
    fasst_kernel_set_free(seeded);
    return status;
}

fasst_status fasst_find_impact(const fasst_kernel_set *kernels, const fasst_config *settings,
                               const fasst_samples *samples, const fasst_impact_request *request,
                               fasst_impact *impact, fasst_error *error) {
    *impact = (fasst_impact){samples->qp, samples->bit_depth, .exact_bd_rate = {NAN, NAN}, .bd_rate = NAN};
    for (int i = 0; i < kernels->count; i++)
        impact->has_angles |= kernels->entries[i].kernel != NULL;
    FASST_TRY(fasst_measure_errors(kernels, settings, samples, FASST_ALL_ERRORS, &impact->errors, error));
    FASST_TRY(fasst_find_guarantee(kernels, settings, &samples->range,
                                   FASST_BOTH_BOUNDS | FASST_NEEDED_GUARD_BITS, &impact->guarantee, error));
    for (int i = 0; i < request->yardstick_count; i++)
        FASST_TRY_AT(add_yardstick(request->yardsticks[i], *settings, *request->source, impact, error), error,
                     "yardstick %d", i + 1);
    FASST_TRY(add_stand_in(&fasst_vvc, kernels, request, impact, error));
    FASST_TRY(add_stand_in(&fasst_av2, kernels, request, impact, error));
    /* The other figures hold for residuals that the coding experiment refuses. */
    const fasst_status status =
        request->experiment ? find_bd_rates(kernels, settings, request, impact, error) : FASST_OK;
    if (status == FASST_INVALID && error)
        fasst_warn("%s. The BD-rate is left out", error->message);
    return status == FASST_INVALID ? FASST_OK : status;
}
