/* A design in a scratch folder, and Yosys scripts on it. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_SCRIPT_H
#define FASST_RTL_HOOKS_SYNTHESIS_SCRIPT_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "rtl_hooks/harness/simulation.h"
#include "support/files/path.h"
#include "tool.h"

/* A module's name tells its part. These are synthesised once each, with the rest flattened into them. */
#define FASST_ARITHMETIC_MODULES "*_lane *_lane\\* *sum_of_products* *fixed_rotator*"
#define FASST_STORAGE_MODULES "*_store* *_bank* *_buffer* *_station* *_chain*"
#define FASST_ROM_MODULES "*_rom*"

/* Zeroed, it is safe to close. */
typedef struct fasst_yosys {
    char folder[FASST_PATH_ROOM]; /* its sources are listed in files.f */
    const char *top;
    const char *wrapper; /* with storage=external, the module that gives the top a RAM and the stream ports */
    const char *cache;   /* a folder of earlier results, named by their scripts and sources; may be NULL */
    int includes;        /* folders include0, include1 and so on */
} fasst_yosys;

fasst_status fasst_yosys_open(const fasst_kernel_set *kernels, const fasst_config *settings,
                              const char *cache, fasst_yosys *design, fasst_error *error);

/* The request's sources. Nothing is cached, since they may include others. */
fasst_status fasst_yosys_open_user(const fasst_simulation_request *rtl, fasst_yosys *design,
                                   fasst_error *error);

void fasst_yosys_close(fasst_yosys *design);

enum { FASST_SCRIPT_ROOM = 1 << 18 };

/* A step that fails leaves its status here, and the later ones do nothing. */
typedef struct fasst_script {
    const fasst_yosys *design;
    fasst_job job;
    fasst_status status;
    fasst_error *error;
    char *text;
    size_t length;
} fasst_script;

fasst_script fasst_script_start(const fasst_yosys *design, fasst_error *error);
void fasst_script_add(fasst_script *script, const char *format, ...) FASST_PRINTF(2);

/* Writes a file that the script uses. */
void fasst_script_add_input(fasst_script *script, const char *name, const char *text, size_t size);

/* The same for one of the .v files of this folder and of ../cells. */
void fasst_script_add_own(fasst_script *script, const char *name);

void fasst_script_read_file(fasst_script *script, const char *name, const char *options);

/* Reads every source, with `options` for read_verilog. Without ROMs, those are black boxes. */
void fasst_script_read_design(fasst_script *script, const char *options, bool with_roms);

/* Runs and frees a script that writes report.txt. The caller frees the report. */
fasst_status fasst_script_run(fasst_script *script, char **report);

#endif
