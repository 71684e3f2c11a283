#include "buffers.h"

#include "model/timing/in_place.h"
#include "support/base/fail.h"

fasst_status fasst_design_add_memory_ports(const fasst_design_files *files, const fasst_memory_ports *ports,
                                           fasst_error *error) {
    const fasst_schedule *schedule = files->schedule;
    const fasst_design_constant constants[] = {
        {"FORWARD", fasst_has_direction(&schedule->settings, FASST_FORWARD), "1 if that direction is built"},
        {"INVERSE", fasst_has_direction(&schedule->settings, FASST_INVERSE), "1 if that direction is built"},
        {"PORTS", ports->count, "the engine's memory ports"},
        {"PAGES", ports->count + 1, "buffers, of a block each"},
        {"PAGE_BITS", fasst_index_bits(ports->count + 1), "width of the upper part of an address"},
        {"INDEX_BITS", fasst_index_bits(schedule->size), "width of the lower part"},
        {"LANES", fasst_row_lanes(schedule), "coefficients in a row of a buffer"},
        {"WORD_BITS", ports->word_bits, "width of a coefficient in a buffer"},
        {"FRAC_BITS", ports->frac_bits, "of those, below an input's lowest"},
        {"OUT_BITS", ports->out_bits, "width of a coefficient of out_data"},
        {"KEEPS_ALL", fasst_keeps_all(schedule), "1 if every kernel has as many outputs as inputs"},
        {0}};
    FASST_TRY(fasst_design_add_named_package(files, "fasst_buffers_pkg", constants, error));
    return fasst_design_copy(files, "memory_port", error);
}

fasst_status fasst_design_add_buffers(const fasst_design_files *files, fasst_error *error) {
    fasst_design_files around = *files;
    if (files->schedule->settings.storage == FASST_EXTERNAL_RAM)
        around.place = "adaptor";
    FASST_TRY(fasst_design_add_shape_table(&around, error));
    if (!fasst_is_matrix(files->schedule)) /* whose engine has these itself */
        FASST_TRY(fasst_design_copy(&around, "storage", error));
    return fasst_design_copy(&around, "buffers", error);
}
