#include "design_options.h"

#include "model/core/arithmetic_settings.h"
#include "support/base/names.h"
#include "support/files/json.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A compiler's first error comes after its warnings, and a simulation's last words matter most. */
enum { FIRST_LOG_LINES = 25, LAST_LOG_LINES = 25 };

/* An option's value is a word of its own, or what follows the = in one. */
static bool is_among(const char *word, const char *const *values, int count, const char **value) {
    const char *sign = strchr(word, '=');
    for (int i = 0; i < count; i++)
        if (values[i] == word || (sign && values[i] == sign + 1)) {
            *value = values[i];
            return true;
        }
    return false;
}

static fasst_status order_sources(cli_context *cli, char *const *words, int first_file, cli_design *design) {
    const int operands = cli->operand_count > first_file ? cli->operand_count - first_file : 0;
    if (operands + design->files.count + design->file_lists.count > CLI_MAX_SOURCES)
        return FASST_FAIL(&cli->error, "more than %d files are named; put them in a file list",
                          CLI_MAX_SOURCES);
    for (int i = 0; i < cli->argc; i++) {
        fasst_source source = {0};
        source.is_list = is_among(words[i], design->file_lists.items, design->file_lists.count, &source.path);
        if (source.is_list || is_among(words[i], design->files.items, design->files.count, &source.path) ||
            (operands &&
             is_among(words[i], (const char *const *)cli->operands + first_file, operands, &source.path)))
            design->sources[design->source_count++] = source;
    }
    return FASST_OK;
}

fasst_status cli_parse_design(cli_context *cli, const cli_usage *usage, int first_file, cli_design *design) {
    /* Parsing moves the operands behind the options. Static, since it exits after --help. */
    static char **words;
    words = calloc((size_t)cli->argc, sizeof *words);
    if (!words)
        return FASST_FAIL_MEMORY(&cli->error);
    memcpy(words, cli->argv, (size_t)cli->argc * sizeof *words);
    fasst_status status = cli_parse(cli, usage);
    if (status == FASST_OK)
        status = order_sources(cli, words, first_file, design);
    free(words);
    return status;
}

static fasst_word_list words_of(const cli_list *list) {
    return (fasst_word_list){list->count, list->items};
}

fasst_simulation_request cli_design_request(const cli_context *cli, const cli_design *design, int simulator) {
    return (fasst_simulation_request){.settings = cli->settings,
                                      .is_beat_chosen =
                                          cli->named_settings.samples_per_beat != FASST_ANY_VALUE,
                                      .simulator = simulator,
                                      .source_count = design->source_count,
                                      .sources = design->sources,
                                      .top = design->top,
                                      .includes = words_of(&design->includes),
                                      .defines = words_of(&design->defines),
                                      .simulator_options = words_of(&design->simulator_options),
                                      .port_map = design->port_map,
                                      .port_lines = words_of(&design->port_lines),
                                      .wrapper_copy = design->wrapper,
                                      .kept_build = design->build,
                                      .without_flags = design->without_flags,
                                      .timeout = design->timeout,
                                      .time_limit = design->time_limit};
}

static json_t *ports_json(const fasst_binding *binding) {
    json_t *ports = json_object();
    for (int role = 0; role < FASST_PORT_ROLES; role++) {
        char text[FASST_CONNECTION_ROOM];
        json_object_set_new(ports, fasst_port_role_names[role],
                            fasst_has_role(binding, role)
                                ? fasst_json_text(fasst_connection_text(binding, role, text))
                                : json_null());
    }
    return ports;
}

void cli_add_dut_json(json_t *result, const fasst_simulation *simulation) {
    const fasst_simulation_request *request = &simulation->request;
    const fasst_binding *binding = simulation->binding;
    json_t *files = json_array();
    for (int i = 0; i < request->source_count; i++)
        json_array_append_new(files, fasst_json_text(request->sources[i].path));
    json_object_update_new(result, json_pack("{s:s, s:o, s:s, s:i, s:o?, s:b}", "design",
                                             fasst_dut_name(request), "design_files", files, "simulator",
                                             fasst_simulator_names[request->simulator], "samples_per_beat",
                                             request->settings.samples_per_beat, "ports",
                                             binding && binding->port_count ? ports_json(binding) : NULL,
                                             "build_reused", simulation->is_build_reused));
}

static void write_item(FILE *stream, int *column, const char *name, const char *value) {
    if (*column > 80)
        *column = fprintf(stream, "\n ");
    *column += fprintf(stream, " %s=%s", name, value);
}

void cli_write_binding(FILE *stream, const fasst_simulation *simulation) {
    const fasst_binding *binding = simulation->binding;
    if (binding && binding->port_count && !*simulation->wrapper)
        fprintf(stream, "Ports: the testbench's own, with %d sample%s a beat.\n", binding->needs.lanes,
                fasst_plural(binding->needs.lanes));
    if (!binding || !*simulation->wrapper)
        return;
    char text[FASST_CONNECTION_ROOM];
    int column = fprintf(stream, "Ports:");
    for (int role = 0; role < FASST_PORT_ROLES; role++)
        if (role != FASST_IN_FIRST || fasst_has_role(binding, role))
            write_item(stream, &column, fasst_port_role_names[role],
                       fasst_connection_text(binding, role, text));
    for (int i = 0; i < binding->port_count; i++) {
        const fasst_port *port = &binding->ports[i];
        snprintf(text, sizeof text, "%" PRIu64, port->value);
        if (port->tie != FASST_UNTIED || !fasst_bit_is_bound(binding, i, -1))
            write_item(stream, &column, port->name,
                       port->tie == FASST_TIED_TO_ROLE   ? fasst_port_role_names[port->value]
                       : port->tie == FASST_TIED_TO_ONES ? "ones"
                       : port->tie == FASST_UNTIED       ? "open"
                                                         : text);
    }
    fprintf(stream, "\n  %d sample%s a beat, in lanes of %d bits going in and %d coming out.\n",
            binding->needs.lanes, fasst_plural(binding->needs.lanes), binding->in_lane_bits,
            binding->out_lane_bits);
}

fasst_status cli_refuse_other_settings(cli_context *cli, const fasst_simulation *simulation) {
    if (!*simulation->other_settings.message)
        return FASST_OK;
    return FASST_FAIL(&cli->error,
                      "%.400s; these blocks happen not to tell the two apart, so there is no verdict",
                      simulation->other_settings.message);
}

void cli_show_simulator_log(const char *path) {
    FILE *log = fopen(path, "r");
    if (!log)
        return;
    char line[1024];
    long lines = 0;
    while (fgets(line, sizeof line, log))
        lines++;
    if (fseek(log, 0, SEEK_SET) != 0)
        lines = 0;
    for (long i = 0; i < lines && fgets(line, sizeof line, log); i++) {
        const bool is_shown = i < FIRST_LOG_LINES || i >= lines - LAST_LOG_LINES;
        if (is_shown && strncmp(line, "ERROR ", 6) != 0 && strncmp(line, "FAIL ", 5) != 0 &&
            strncmp(line, "PASS ", 5) != 0)
            fputs(line, stderr);
        else if (!is_shown && i == FIRST_LOG_LINES)
            cli_note("... (%ld lines of the log are left out)", lines - FIRST_LOG_LINES - LAST_LOG_LINES);
    }
    fclose(log);
}
