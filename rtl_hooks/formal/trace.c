#include "trace.h"

#include "model/files/documents.h"
#include "support/files/json.h"
#include "support/folder.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WAVEFORM_BYTES = 1 << 30 };

#define OUTPUT_MARK "fasst_replay output "

void fasst_trace_add(fasst_trace *trace, fasst_event event) {
    if (trace->count == trace->room) {
        fasst_event *more = realloc(trace->events, (2 * (size_t)trace->room + 16) * sizeof *more);
        trace->is_incomplete |= !more;
        if (!more)
            return;
        trace->events = more;
        trace->room = 2 * trace->room + 16;
    }
    trace->events[trace->count++] = event;
}

static void write_declarations(FILE *stream, const fasst_harness *harness) {
    const fasst_circuit_port *ports = harness->circuit.ports, *end = ports + harness->circuit.port_count;
    for (const fasst_circuit_port *port = ports; port < end; port++)
        fprintf(stream, "  %s [%d:0] %s;\n", port->is_input ? "reg" : "wire", port->bus.width - 1,
                port->name);
    fprintf(
        stream,
        "  %s harness (.*);\n\n  task next_cycle;\n    clk = 1;\n    #5 clk = 0;\n    scramble;\n  endtask\n"
        "  task scramble;\n",
        harness->top);
    for (const fasst_circuit_port *port = ports; port < end; port++)
        if (port->is_input && strcmp(port->name, "clk") != 0)
            fprintf(stream, "    %s = {%d{$random}};\n", port->name, port->bus.width / 32 + 1);
    fputs("  endtask\n\n", stream);
}

static void write_testbench(FILE *stream, const fasst_harness *harness, const fasst_trace *trace,
                            const char *name) {
    fprintf(stream,
            "// Written by fasst. Compile it after the design's files, with fasst_replay as the top.\n%s\n"
            "module fasst_replay;\n",
            harness->text);
    write_declarations(stream, harness);
    fprintf(stream,
            "  initial begin\n    $dumpfile(\"%s-wave.vcd\");\n    $dumpvars(0, harness);\n"
            "    clk = 0;\n    scramble;\n",
            name);
    bool has_settled = false;
    for (int i = 0, cycle = 0; i < trace->count; i++) {
        const fasst_event *event = &trace->events[i];
        for (; cycle < event->cycle; cycle++, has_settled = false)
            fprintf(stream, "    #%d next_cycle;  // %d\n", has_settled ? 1 : 5, cycle + 1);
        if (event->is_output) {
            fprintf(stream,
                    "    %s$display(\"" OUTPUT_MARK "%%0d, expected %" PRId64 "\", $%s(%s[%d+:%d]));\n",
                    has_settled ? "" : "#4 ", event->value, event->is_signed ? "signed" : "unsigned",
                    event->port, event->first, event->width);
            has_settled = true;
        } else {
            fprintf(stream, "    %s[%d+:%d] = %s%d'd%" PRId64 ";\n", event->port, event->first, event->width,
                    event->value < 0 ? "-" : "", event->width,
                    event->value < 0 ? -event->value : event->value);
        }
    }
    fputs("    #1 $finish;\n  end\nendmodule\n", stream);
}

static void describe(const fasst_trace *trace, const fasst_event *wrong, const json_t *actual,
                     char *finding) {
    finding[0] = '\0';
    fasst_proof_say(finding, "%s", trace->title);
    for (const fasst_event *event = trace->events; event < wrong; event++)
        if (strcmp(event->port, "x_in") == 0 || strcmp(event->port, "y_in") == 0)
            fasst_proof_say(finding, ", %s = %" PRId64, event->port, event->value);
    fasst_proof_say(finding, ": in cycle %d, %s[%d:%d] is ", wrong->cycle, wrong->port,
                    wrong->first + wrong->width - 1, wrong->first);
    if (json_is_integer(actual))
        fasst_proof_say(finding, "%" JSON_INTEGER_FORMAT, json_integer_value(actual));
    else
        fasst_proof_say(finding, "x");
    fasst_proof_say(finding, " and should be %" PRId64 ".", wrong->value);
}

/* Lists the events, with the simulator's outputs, and describes the first output that is wrong. */
static fasst_status read_outputs(const fasst_trace *trace, const char *log, json_t *inputs, json_t *outputs,
                                 fasst_proof *proof, bool *differs, fasst_error *error) {
    for (const fasst_event *event = trace->events; event < trace->events + trace->count; event++) {
        json_t *item = json_pack("{si ss si si sI}", "cycle", event->cycle, "port", event->port, "first_bit",
                                 event->first, "bits", event->width, event->is_output ? "expected" : "value",
                                 (json_int_t)event->value);
        if (json_array_append_new(event->is_output ? outputs : inputs, item) != 0)
            return FASST_FAIL_MEMORY(error);
        if (!event->is_output)
            continue;
        if (!(log = strstr(log, OUTPUT_MARK)))
            return *differs ? FASST_OK : FASST_FAIL_IO(error, "the replay ended early");
        log += strlen(OUTPUT_MARK);
        char *end = NULL;
        const long long value = strtoll(log, &end, 10);
        json_object_set_new(item, "actual", end > log ? json_integer(value) : json_string("x"));
        if (!*differs && (end == log || value != event->value)) {
            describe(trace, event, json_object_get(item, "actual"), proof->finding);
            *differs = true;
        }
    }
    return FASST_OK;
}

static fasst_status keep_file(const fasst_workspace *workspace, fasst_folder *folder, const char *proof,
                              const char *ending, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    uint8_t *data = NULL;
    size_t size = 0;
    FASST_TRY(fasst_path_format(path, error, "%s/%s-%s", workspace->scratch, proof, ending));
    FASST_TRY(fasst_read_file(path, MAX_WAVEFORM_BYTES, &data, &size, error));
    const fasst_status status = fasst_folder_write(folder, fasst_path_name(path), data, size, error);
    free(data);
    return status;
}

static fasst_status keep_case(const fasst_workspace *workspace, json_t *root, fasst_proof *proof,
                              fasst_error *error) {
    const char *out = workspace->request->out;
    char name[64];
    fasst_folder *folder = NULL;
    snprintf(name, sizeof name, "%s-case.json", proof->name);
    json_object_set_new(root, "finding", fasst_json_text(proof->finding));
    FASST_TRY(fasst_folder_open(out, &folder, error));
    fasst_status status = keep_file(workspace, folder, proof->name, "replay.sv", error);
    if (status == FASST_OK)
        status = keep_file(workspace, folder, proof->name, "wave.vcd", error);
    if (status == FASST_OK)
        status = fasst_folder_write_json(folder, name, json_incref(root), error);
    FASST_TRY(fasst_folder_finish(folder, status, error));
    fasst_proof_say(proof->finding,
                    " Icarus Verilog confirms it: see %s, %s-wave.vcd and %s-replay.sv in %s.", name,
                    proof->name, proof->name, out);
    return FASST_OK;
}

static fasst_status simulate(const fasst_workspace *workspace, const fasst_harness *harness,
                             const fasst_trace *trace, const char *name, char **log, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/%s-replay.sv", workspace->scratch, name));
    FILE *stream = fopen(path, "we");
    if (!stream)
        return FASST_FAIL_ERRNO(error, path, "write");
    write_testbench(stream, harness, trace, name);
    FASST_TRY(fasst_close_output(stream, path, error));
    const char *const compile[] = {
        "iverilog",     "-g2012", "-grelative-include", "-DSYNTHESIS",         "-s",
        "fasst_replay", "-o",     "replay.vvp",         fasst_path_name(path), NULL};
    FASST_TRY(fasst_workspace_run(workspace, compile, true, "replay.log", log, error));
    free(*log);
    *log = NULL;
    return fasst_workspace_run(workspace, (const char *const[]){"vvp", "-n", "replay.vvp", NULL}, false,
                               "replay.log", log, error);
}

fasst_status fasst_trace_replay(const fasst_workspace *workspace, const fasst_harness *harness,
                                const fasst_trace *trace, fasst_proof *proof, fasst_error *error) {
    char *log = NULL;
    bool differs = false;
    json_t *root = fasst_json_document("fasst-counterexample", 1);
    json_object_set_new(root, "proof", json_string(proof->name));
    json_object_set_new(root, "settings",
                        fasst_config_to_json(&workspace->request->settings, FASST_ALL_SETTINGS));
    json_object_set_new(root, "inputs", json_array());
    json_object_set_new(root, "outputs", json_array());
    fasst_status status = simulate(workspace, harness, trace, proof->name, &log, error);
    if (status == FASST_OK)
        status = read_outputs(trace, log, json_object_get(root, "inputs"), json_object_get(root, "outputs"),
                              proof, &differs, error);
    if (status == FASST_OK && differs) {
        proof->verdict = FASST_REFUTED;
        if (keep_case(workspace, root, proof, error) != FASST_OK)
            fasst_proof_say(proof->finding, " Icarus Verilog confirms it, but the case is not saved: %s.",
                            error->message);
    }
    json_decref(root);
    free(log);
    return status;
}
