#include "script.h"

#include "rtl_hooks/writer/design.h"
#include "support/base/embedded.h"
#include "support/files/text.h"

#include <stdarg.h>
#include <stdlib.h>
#include <xxhash.h>

enum { MAX_SOURCE_BYTES = 1 << 30 };

extern const fasst_embedded fasst_synthesis_sources[];

fasst_status fasst_yosys_open(const fasst_kernel_set *kernels, const fasst_config *settings,
                              const char *cache, fasst_yosys *design, fasst_error *error) {
    const bool is_wrapped = settings->storage == FASST_EXTERNAL_RAM;
    *design = (fasst_yosys){.top = is_wrapped ? "fasst_engine" : "fasst_cascade",
                            .wrapper = is_wrapped ? "fasst_cascade" : NULL,
                            .cache = cache};
    FASST_TRY(fasst_scratch_create(design->folder, error));
    fasst_folder *folder = NULL;
    FILE *list = NULL;
    fasst_status status = fasst_folder_open(design->folder, &folder, error);
    if (status == FASST_OK)
        status = fasst_folder_add(folder, "files.f", &list, error);
    if (status == FASST_OK)
        status = fasst_write_design(folder, kernels, settings, list, error);
    return fasst_folder_finish(folder, status, error);
}

void fasst_yosys_close(fasst_yosys *design) {
    if (*design->folder)
        fasst_remove_tree(design->folder);
    *design->folder = '\0';
}

fasst_script fasst_script_start(const fasst_yosys *design, fasst_error *error) {
    static const char *const arguments[] = {"yosys", "-q", "script.ys", NULL};
    static const char *const version[] = {"yosys", "-V", NULL};
    char *text = malloc(FASST_SCRIPT_ROOM);
    return (fasst_script){.design = design,
                          .job = {arguments, version, design->folder, "report.txt", design->cache, 0},
                          .status = text ? FASST_OK : FASST_FAIL_MEMORY(error),
                          .error = error,
                          .text = text};
}

void fasst_script_add(fasst_script *script, const char *format, ...) {
    if (script->status != FASST_OK)
        return;
    va_list arguments;
    va_start(arguments, format);
    script->length += (size_t)vsnprintf(script->text + script->length, FASST_SCRIPT_ROOM - script->length,
                                        format, arguments);
    va_end(arguments);
    if (script->length >= FASST_SCRIPT_ROOM)
        script->status = FASST_FAIL(script->error, "the design has too many files for one script");
}

void fasst_script_add_input(fasst_script *script, const char *name, const char *text, size_t size) {
    if (script->status == FASST_OK)
        script->status = fasst_add_job_input(&script->job, name, text, size, script->error);
}

void fasst_script_add_own(fasst_script *script, const char *name) {
    for (const fasst_embedded *source = fasst_synthesis_sources; source->name; source++)
        if (strcmp(fasst_path_name(source->name), name) == 0)
            fasst_script_add_input(script, name, source->text, source->size);
}

static fasst_status add_to_checksum(fasst_script *script, const char *name) {
    char path[FASST_PATH_ROOM];
    uint8_t *data = NULL;
    size_t size = 0;
    FASST_TRY(fasst_path_format(path, script->error, "%s/%s", script->design->folder, name));
    FASST_TRY(fasst_read_file(path, MAX_SOURCE_BYTES, &data, &size, script->error));
    script->job.inputs = XXH64(data, size, script->job.inputs);
    free(data);
    return FASST_OK;
}

void fasst_script_read_file(fasst_script *script, const char *name, const char *options) {
    const char *ending = strrchr(name, '.');
    fasst_script_add(script, "read_verilog %s%s", ending && strcmp(ending, ".v") == 0 ? "" : "-sv ", options);
    for (int i = 0; i < script->design->includes; i++)
        fasst_script_add(script, " -Iinclude%d", i);
    fasst_script_add(script, " \"%s\"\n", name);
    /* A black box has no part in the result but for its ports, which the packages fix. */
    if (script->status == FASST_OK && script->design->cache && !strstr(options, "-lib"))
        script->status = add_to_checksum(script, name);
}

void fasst_script_read_design(fasst_script *script, const char *options, bool with_roms) {
    char path[FASST_PATH_ROOM], deferred[128];
    fasst_text *list = NULL;
    fasst_line line;
    snprintf(deferred, sizeof deferred, "-defer %s", options);
    if (script->status == FASST_OK)
        script->status = fasst_path_format(path, script->error, "%s/files.f", script->design->folder);
    if (script->status == FASST_OK)
        script->status = fasst_text_open(path, &list, script->error);
    while (script->status == FASST_OK &&
           (script->status = fasst_text_next(list, &line, script->error)) == FASST_OK && line.text)
        fasst_script_read_file(script, line.text,
                               !with_roms && strstr(line.text, "_rom.sv") ? "-lib" : deferred);
    fasst_text_close(list);
}

fasst_status fasst_script_run(fasst_script *script, char **report) {
    fasst_script_add_input(script, "script.ys", script->text, script->length);
    free(script->text);
    script->text = NULL;
    FASST_TRY(script->status);
    return fasst_run_job(&script->job, report, script->error);
}
