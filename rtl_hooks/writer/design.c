#include "design.h"

#include "design_files.h"
#include "support/base/fail.h"

#define WRITER(id, name) fasst_write_##id##_rtl,
static fasst_status (*const writers[])(const fasst_design_files *,
                                       fasst_error *) = {FASST_ARCHITECTURES(WRITER)};

fasst_status fasst_write_schedule(fasst_folder *folder, const fasst_kernel_set *kernels,
                                  const fasst_schedule *schedule, FILE *file_list, fasst_error *error) {
    return writers[schedule->settings.architecture](
        &(fasst_design_files){folder, file_list, kernels, schedule, "rtl"}, error);
}

fasst_status fasst_write_design(fasst_folder *folder, const fasst_kernel_set *kernels,
                                const fasst_config *settings, FILE *file_list, fasst_error *error) {
    fasst_schedule *schedule = NULL;
    FASST_TRY(fasst_schedule_create(kernels, settings, &schedule, error));
    const fasst_status status = fasst_write_schedule(folder, kernels, schedule, file_list, error);
    fasst_schedule_free(schedule);
    return status;
}
