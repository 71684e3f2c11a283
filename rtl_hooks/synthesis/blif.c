#include "blif.h"

#include "support/base/fail.h"
#include "support/base/names.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

typedef struct state {
    const fasst_blif_reader *reader;
    struct hsearch_data nets; /* by name, each as a pointer into `numbers` */
    int *numbers, count;
    fasst_blif_cell cell; /* whose attributes and parameters may still follow */
    char *rest;           /* of the line */
} state;

int fasst_blif_net(const fasst_blif_cell *cell, const char *pin) {
    for (int i = 0; i < cell->count; i++)
        if (strcmp(cell->connections[i].pin, pin) == 0)
            return cell->connections[i].net;
    return FASST_NO_NET;
}

const char *fasst_blif_parameter(const fasst_blif_cell *cell, const char *name) {
    for (int i = 0; i < cell->parameter_count; i++)
        if (strcmp(cell->parameters[i].name, name) == 0)
            return cell->parameters[i].bits;
    return "";
}

static char *next_word(state *at) {
    return strtok_r(NULL, " \"", &at->rest);
}

static int net_named(state *at, char *name) {
    if (!name || strcmp(name, "$false") == 0 || strcmp(name, "$undef") == 0)
        return FASST_LOW;
    if (strcmp(name, "$true") == 0)
        return FASST_HIGH;
    ENTRY *found = NULL;
    if (!hsearch_r((ENTRY){name, &at->numbers[at->count]}, ENTER, &found, &at->nets))
        return FASST_LOW; /* the table has room for every word of the text */
    if (found->data == &at->numbers[at->count]) {
        const bool is_of_rtl = at->reader->part != FASST_PART_ROM && !strchr(name, '$');
        at->numbers[at->count++] = fasst_netlist_add_net(at->reader->netlist, is_of_rtl ? name : NULL);
    }
    return *(int *)found->data;
}

static fasst_status finish_cell(state *at, fasst_error *error) {
    fasst_netlist *netlist = at->reader->netlist;
    const fasst_blif_cell *cell = &at->cell;
    fasst_instance instance = {.cell = fasst_find_cell(netlist->library, cell->type), .part = cell->part};
    if (!instance.cell)
        return at->reader->other(at->reader->user, cell, error);
    for (int pin = 0; pin < instance.cell->inputs + instance.cell->outputs; pin++) {
        const int net = fasst_blif_net(cell, instance.cell->pins[pin].name);
        instance.nets[pin] = net == FASST_NO_NET && pin < instance.cell->inputs ? FASST_LOW : net;
    }
    /* A ROM's address and data registers are needed beside a ROM macro too. */
    if (instance.part == FASST_PART_ROM && instance.cell->kind != FASST_GATE)
        instance.part = FASST_PART_CONTROL;
    fasst_netlist_add(netlist, instance);
    return FASST_OK;
}

static void start_cell(state *at) {
    fasst_blif_cell *cell = &at->cell;
    cell->type = next_word(at);
    cell->part = at->reader->part;
    cell->count = cell->parameter_count = 0;
    for (char *word = NULL, *equals = NULL; (word = next_word(at)) && (equals = strchr(word, '='));) {
        *equals = '\0';
        cell->connections[cell->count++] = (fasst_connection){word, net_named(at, equals + 1)};
    }
}

static void read_property(state *at, bool is_parameter) {
    fasst_blif_cell *cell = &at->cell;
    const char *name = next_word(at), *value = next_word(at);
    if (!name || !value)
        return;
    if (is_parameter && cell->parameter_count < FASST_MAX_PARAMETERS) {
        cell->parameters[cell->parameter_count].name = name;
        cell->parameters[cell->parameter_count++].bits = value;
    } else if (strcmp(name, "fasst_part") == 0 && cell->part != FASST_PART_OUTSIDE &&
               fasst_name_find(fasst_part_names, value) >= 0) {
        cell->part = (fasst_part)fasst_name_find(fasst_part_names, value);
    }
}

static void read_ports(state *at, bool is_output) {
    for (char *word = NULL; (word = next_word(at));) {
        char name[256];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "["), word);
        at->reader->port(at->reader->user, name, net_named(at, word), is_output);
    }
}

static fasst_status read_line(state *at, char *line, fasst_error *error) {
    const char *keyword = strtok_r(line, " ", &at->rest);
    if (!keyword || *keyword == '#')
        return FASST_OK;
    if (strcmp(keyword, ".attr") == 0 || strcmp(keyword, ".param") == 0) {
        read_property(at, strcmp(keyword, ".param") == 0);
        return FASST_OK;
    }
    if (at->cell.type)
        FASST_TRY(finish_cell(at, error));
    at->cell.type = NULL;
    if (strcmp(keyword, ".subckt") == 0 || strcmp(keyword, ".gate") == 0) {
        start_cell(at);
    } else if (strcmp(keyword, ".inputs") == 0 || strcmp(keyword, ".outputs") == 0) {
        read_ports(at, strcmp(keyword, ".outputs") == 0);
    } else if (strcmp(keyword, ".conn") == 0 || strcmp(keyword, ".barbuf") == 0) {
        const int from = net_named(at, next_word(at));
        fasst_netlist_join(at->reader->netlist, from, net_named(at, next_word(at)));
    } else if (strcmp(keyword, ".model") != 0 && strcmp(keyword, ".end") != 0 &&
               strncmp(keyword, ".default_", strlen(".default_")) != 0) {
        return FASST_FAIL(error, "the netlist has logic that was not mapped to cells (%.40s)", keyword);
    }
    return FASST_OK;
}

fasst_status fasst_blif_read(char *text, const fasst_blif_reader *reader, fasst_error *error) {
    size_t words = 1, line_words = 1, most_in_line = 1;
    for (char *at = text; *at; at++) {
        if (at[0] == '\\' && at[1] == '\n')
            at[0] = at[1] = ' ';
        words += *at == ' ';
        line_words = *at == '\n' ? 1 : line_words + (*at == ' ');
        most_in_line = line_words > most_in_line ? line_words : most_in_line;
    }
    state at = {.reader = reader,
                .numbers = calloc(words + 1, sizeof(int)),
                .cell.connections = calloc(most_in_line, sizeof(fasst_connection))};
    fasst_status status = at.numbers && at.cell.connections && hcreate_r(2 * words, &at.nets)
                              ? FASST_OK
                              : FASST_FAIL_MEMORY(error);
    for (char *rest = NULL, *line = strtok_r(text, "\n", &rest); status == FASST_OK && line;
         line = strtok_r(NULL, "\n", &rest))
        status = read_line(&at, line, error);
    hdestroy_r(&at.nets);
    free(at.numbers);
    free(at.cell.connections);
    return status;
}
