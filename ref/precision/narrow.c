#include "narrow.h"

#include "guarantee.h"
#include "support/base/fail.h"

/* The RTL rotators' inner widths are argued for registers of at least this many bits. */
enum { NARROWEST_ROTATOR = 8 };

static fasst_status narrow_chain(const fasst_subject *subject, fasst_direction direction, uint8_t *bits,
                                 fasst_error *error) {
    const fasst_config *settings = &subject->plan->settings;
    fasst_stages stages;
    FASST_TRY(fasst_stages_init(&stages, subject, direction, error));
    const fasst_status status = fasst_rotation_bits(&stages, settings->guard_bits, bits, error);
    fasst_stages_release(&stages);
    /* From the first rotation that may overflow, the proof says nothing, and the rotators keep their width.
     */
    for (int i = 0; i < subject->plan->step_count; i++)
        bits[i] = bits[i] == 0                  ? (uint8_t)fasst_register_bits(settings)
                  : bits[i] < NARROWEST_ROTATOR ? NARROWEST_ROTATOR
                                                : bits[i];
    return status;
}

fasst_status fasst_narrow_design(fasst_schedule *schedule, const fasst_kernel_set *kernels,
                                 const fasst_input_range *range, fasst_error *error) {
    if (schedule->settings.architecture != FASST_UNROLLED)
        return FASST_FAIL(error,
                          "only architecture=unrolled has a rotator for each rotation; for the others, lower "
                          "guard_bits to what `fasst precision` proves");
    fasst_subject *subject;
    FASST_TRY(fasst_subject_create(kernels, 0, &schedule->settings, range, &subject, error));
    fasst_status status = FASST_OK;
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE && status == FASST_OK;
         direction++)
        status = narrow_chain(subject, direction, fasst_unrolled_bits(schedule, direction), error);
    fasst_subject_free(subject);
    return status;
}
