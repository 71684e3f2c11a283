#include "workspace.h"

#include "rtl_hooks/harness/testbench_files.h"
#include "support/base/embedded.h"
#include "support/files/output.h"
#include "support/files/text.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>
#include <xxhash.h>

enum { MAX_TEXT_BYTES = 64 << 20, MAX_ARGUMENTS = 16, KEY_ROOM = 40 };

#define FINISHED_QUERIES ".fasst-proved"

extern const fasst_embedded fasst_formal_sources[];

static fasst_status add_source(fasst_workspace *workspace, const char *path, fasst_error *error) {
    if (workspace->source_count == FASST_MAX_PROOF_SOURCES)
        return FASST_FAIL(error, "%s: more than %d source files", path, FASST_MAX_PROOF_SOURCES);
    char *absolute = realpath(path, NULL);
    if (!absolute)
        return FASST_FAIL_ERRNO(error, path, "read");
    workspace->sources[workspace->source_count++] = absolute;
    return FASST_OK;
}

/* The files of a list whose names start with `prefix`. */
static fasst_status add_listed(fasst_workspace *workspace, const char *design, const char *list,
                               const char *prefix, fasst_error *error) {
    char path[FASST_PATH_ROOM], *text = NULL, *rest = NULL;
    size_t length = 0;
    FASST_TRY(fasst_path_format(path, error, "%s/%s", design, list));
    FASST_TRY(fasst_text_read(path, MAX_TEXT_BYTES, &text, &length, error));
    fasst_status status = FASST_OK;
    for (char *line = strtok_r(text, "\r\n", &rest); line && status == FASST_OK;
         line = strtok_r(NULL, "\r\n", &rest)) {
        line += strspn(line, " \t");
        char *comment = strstr(line, " //"), *end = comment ? comment : line + strlen(line);
        while (end > line && (end[-1] == ' ' || end[-1] == '\t'))
            end--;
        *end = '\0';
        if (!*line || *line == '#' || strncmp(line, "//", 2) == 0 ||
            strncmp(line, prefix, strlen(prefix)) != 0)
            continue;
        if (*line == '+' || *line == '-')
            status = FASST_FAIL(error, "%s/%s: \"%s\" is an option, and the prover takes only file names",
                                design, list, line);
        else if ((status = fasst_path_format(path, error, "%s/%s", *line == '/' ? "" : design, line)) ==
                 FASST_OK)
            status = add_source(workspace, path, error);
    }
    free(text);
    return status;
}

static fasst_status add_design(fasst_workspace *workspace, fasst_error *error) {
    const fasst_proof_request *request = workspace->request;
    char made[FASST_PATH_ROOM];
    if (!request->design) {
        const fasst_rtl_request rtl = {.kernels = request->kernels, .settings = request->settings};
        fasst_folder *folder = NULL;
        FASST_TRY(fasst_path_format(made, error, "%s/design", workspace->scratch));
        FASST_TRY(fasst_folder_open(made, &folder, error));
        FASST_TRY(fasst_folder_finish(folder, fasst_write_rtl(folder, &rtl, error), error));
    }
    const char *design = request->design ? request->design : made;
    FASST_TRY(add_listed(workspace, design, "design.f", "", error));
    if (request->settings.storage == FASST_EXTERNAL_RAM &&
        !fasst_workspace_has_source(workspace, "fasst_cascade.sv"))
        return add_listed(workspace, design, "files.f", "adaptor/", error);
    return FASST_OK;
}

fasst_status fasst_workspace_open(fasst_workspace *workspace, const fasst_proof_request *request,
                                  fasst_error *error) {
    char path[FASST_PATH_ROOM];
    size_t length = 0;
    *workspace = (fasst_workspace){.request = request};
    FASST_TRY(fasst_scratch_create(path, error));
    memcpy(workspace->scratch, path, sizeof path);
    /* A user's rotator with files of its own may still use the modules of a design that is named. */
    if (request->design || !request->own.files.count)
        FASST_TRY(add_design(workspace, error));
    for (int i = 0; i < request->own.files.count; i++)
        FASST_TRY(add_source(workspace, request->own.files.items[i], error));
    FASST_TRY(fasst_path_format(path, error, "%s/" FINISHED_QUERIES, request->out));
    return access(path, F_OK) == 0
               ? fasst_text_read(path, MAX_TEXT_BYTES, &workspace->finished, &length, error)
               : FASST_OK;
}

void fasst_workspace_close(fasst_workspace *workspace) {
    if (workspace->scratch[0])
        fasst_remove_tree(workspace->scratch);
    for (int i = 0; i < workspace->source_count; i++)
        free(workspace->sources[i]);
    free(workspace->finished);
}

bool fasst_workspace_has_source(const fasst_workspace *workspace, const char *name) {
    for (int i = 0; i < workspace->source_count; i++)
        if (strcmp(fasst_path_name(workspace->sources[i]), name) == 0)
            return true;
    return false;
}

fasst_status fasst_workspace_run(const fasst_workspace *workspace, const char *const *arguments,
                                 bool with_sources, const char *log, char **output, fasst_error *error) {
    const char *all[MAX_ARGUMENTS + FASST_MAX_PROOF_SOURCES] = {0};
    char path[FASST_PATH_ROOM];
    int count = 0, exit_status = 0;
    size_t length = 0;
    for (; arguments[count]; count++)
        all[count] = arguments[count];
    /* The last argument is the harness, which needs the sources' packages. */
    for (int i = 0; with_sources && i < workspace->source_count; i++, count++) {
        all[count] = all[count - 1];
        all[count - 1] = workspace->sources[i];
    }
    FASST_TRY(fasst_path_format(path, error, "%s/%s", workspace->scratch, log));
    FASST_TRY(fasst_run_program(all, workspace->scratch, path, &exit_status, error));
    FASST_TRY(fasst_text_read(path, MAX_TEXT_BYTES, output, &length, error));
    if (exit_status == 0)
        return FASST_OK;
    const char *cause = strcasestr(*output, "error");
    while (cause && cause > *output && cause[-1] != '\n')
        cause--;
    cause = cause ? cause : *output;
    return FASST_FAIL_IO(error, "%s failed with status %d: %.*s", all[0], exit_status,
                         (int)strcspn(cause, "\n"), cause);
}

fasst_status fasst_workspace_write(const fasst_workspace *workspace, const char *name, const char *text,
                                   size_t size, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/%s", workspace->scratch, name));
    return fasst_write_file(path, text, size, error);
}

fasst_status fasst_harness_elaborate(const fasst_workspace *workspace, fasst_harness *harness,
                                     bool hides_rotator, fasst_error *error) {
    const fasst_embedded *stand_in = fasst_embedded_find(fasst_formal_sources, "uninterpreted_rotator.sv");
    char script[512], path[FASST_PATH_ROOM], *log = NULL;
    FASST_TRY(fasst_workspace_write(workspace, "harness.sv", harness->text, harness->size, error));
    FASST_TRY(fasst_workspace_write(workspace, "stand_in.sv", stand_in->text, stand_in->size, error));
    snprintf(script, sizeof script, "%s hierarchy -check -top %s; %s; write_json netlist.json",
             hides_rotator ? "read_verilog -sv stand_in.sv;" : "", harness->top, FASST_CIRCUIT_PASSES);
    /* Yosys would pad a port of the wrong width, and pick one of two drivers. */
    const char *const arguments[] = {
        "yosys", "-q",         "-e", "Resizing cell port|onflict", "-f", "verilog -sv -defer", "-p",
        script,  "harness.sv", NULL};
    const fasst_status status = fasst_workspace_run(workspace, arguments, true, "yosys.log", &log, error);
    free(log);
    FASST_TRY(status);
    FASST_TRY(fasst_path_format(path, error, "%s/netlist.json", workspace->scratch));
    return fasst_word_circuit_read(path, harness->top, &harness->circuit, error);
}

void fasst_harness_release(fasst_harness *harness) {
    free(harness->text);
    fasst_word_circuit_release(&harness->circuit);
}

static const char *key_of(const char *query, size_t size, char key[KEY_ROOM]) {
    const XXH128_hash_t hash = XXH3_128bits(query, size);
    snprintf(key, KEY_ROOM, "%016" PRIx64 "%016" PRIx64 "\n", hash.high64, hash.low64);
    return key;
}

bool fasst_query_was_proved(const fasst_workspace *workspace, const char *query, size_t size) {
    char key[KEY_ROOM];
    return workspace->finished && strstr(workspace->finished, key_of(query, size, key));
}

/* One short append, so threads and interrupts leave whole lines. A failure only costs the next run time. */
void fasst_query_record_proved(const fasst_workspace *workspace, const char *query, size_t size) {
    char key[KEY_ROOM], path[FASST_PATH_ROOM];
    fasst_error ignored;
    if (fasst_make_folders(workspace->request->out, &ignored) != FASST_OK ||
        fasst_path_format(path, &ignored, "%s/" FINISHED_QUERIES, workspace->request->out) != FASST_OK)
        return;
    FILE *stream = fopen(path, "ae");
    if (stream) {
        fputs(key_of(query, size, key), stream);
        fclose(stream);
    }
}

void fasst_proof_say(char text[FASST_PROOF_TEXT_ROOM], const char *format, ...) {
    const size_t used = strlen(text), room = FASST_PROOF_TEXT_ROOM - used;
    va_list arguments;
    va_start(arguments, format);
    if ((size_t)vsnprintf(text + used, room, format, arguments) >= room)
        memcpy(text + FASST_PROOF_TEXT_ROOM - sizeof "...", "...", sizeof "...");
    va_end(arguments);
}
