#include "rotator_files.h"

#include "angle_table.h"
#include "settings_package.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"

extern const fasst_embedded fasst_rotator_sources[];

static fasst_status add_listed(fasst_folder *folder, const char *name, FILE *file_list, FILE **stream,
                               fasst_error *error) {
    fprintf(file_list, "%s\n", name);
    return fasst_folder_add(folder, name, stream, error);
}

fasst_status fasst_write_rotator_files(fasst_folder *folder, const fasst_kernel_set *kernels,
                                       const fasst_config *settings, FILE *file_list, fasst_error *error) {
    FILE *stream = NULL;
    FASST_TRY(add_listed(folder, "rtl/fasst_settings_pkg.sv", file_list, &stream, error));
    fasst_write_settings_package(stream, kernels, settings);
    FASST_TRY(add_listed(folder, "rtl/fasst_angle_table.sv", file_list, &stream, error));
    fasst_write_angle_table(stream, settings);
    for (const fasst_embedded *file = fasst_rotator_sources; file->name; file++) {
        FASST_TRY(add_listed(folder, file->name, file_list, &stream, error));
        fwrite(file->text, 1, file->size, stream);
    }
    return FASST_OK;
}
