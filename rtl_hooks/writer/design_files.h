/* What an architecture writes its RTL with. Files go under rtl/, in the order to compile them. */
#ifndef FASST_RTL_HOOKS_WRITER_DESIGN_FILES_H
#define FASST_RTL_HOOKS_WRITER_DESIGN_FILES_H

#include "model/core/architectures.h"
#include "model/timing/rom.h"
#include "support/folder.h"

typedef struct fasst_design_files {
    fasst_folder *folder;
    FILE *list;
    const fasst_kernel_set *kernels;
    const fasst_schedule *schedule;
    const char *place; /* "rtl" */
} fasst_design_files;

/* Each architecture's writer. Its top module is fasst_cascade. */
#define FASST_DECLARE_WRITER(id, name)                                                                       \
    fasst_status fasst_write_##id##_rtl(const fasst_design_files *files, fasst_error *error);
FASST_ARCHITECTURES(FASST_DECLARE_WRITER)

fasst_status fasst_design_add(const fasst_design_files *files, const char *name, FILE **stream,
                              fasst_error *error);

/* Copies the files of a folder of rtl_hooks/rtl, such as "folded". */
fasst_status fasst_design_copy(const fasst_design_files *files, const char *folder, fasst_error *error);

/* A module of clocked ROMs. Each part has its own slice of the ports `address` and `data`. */
fasst_status fasst_design_add_rom(const fasst_design_files *files, const char *module, const char *about,
                                  const fasst_rom *rom, fasst_error *error);

typedef struct fasst_design_constant {
    const char *name; /* NULL ends a list */
    int value;
    const char *help;
} fasst_design_constant;

fasst_status fasst_design_add_named_package(const fasst_design_files *files, const char *name,
                                            const fasst_design_constant *constants, fasst_error *error);

/* The package fasst_datapath_pkg. */
fasst_status fasst_design_add_package(const fasst_design_files *files, const fasst_design_constant *constants,
                                      fasst_error *error);

/* The module fasst_shape_table, with the lengths of each kernel's blocks. */
fasst_status fasst_design_add_shape_table(const fasst_design_files *files, fasst_error *error);

/* The rotators, that package, and the top module and ports that a folded or unrolled core goes between. */
fasst_status fasst_design_add_block_ports(const fasst_design_files *files, fasst_error *error);

#endif
