#include "cell.h"

#include <string.h>

#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

enum { NAME_ROOM = 96 };

static const uint64_t FIRST = 0xaaaaaaaaaaaaaaaa, BOTH = 0x8888888888888888, PARITY = 0x9696969696969696,
                      MAJORITY = 0xe8e8e8e8e8e8e8e8;

/* Names go into scripts and netlists. */
static bool is_plain_name(const char *name) {
    return *name && strlen(name) < NAME_ROOM && !name[strspn(name, NAME_CHARACTERS)];
}

static bool is_special(const fasst_liberty *group) {
    static const char *const marks[] = {"dont_use",         "always_on", "is_isolation_cell",
                                        "is_level_shifter", "pad_cell",  "isolation_cell_enable_pin"};
    static const char *const members[] = {"bus", "bundle", "test_cell", "three_state", "retention_cell"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (strcmp(fasst_liberty_text(group, marks[i]), "true") == 0)
            return true;
    for (size_t i = 0; i < sizeof members / sizeof *members; i++)
        if (fasst_liberty_find(group->children, members[i]))
            return true;
    return false;
}

static bool read_pins(const fasst_liberty *group, const char *direction, int most, fasst_pin *pins,
                      int *count) {
    FASST_LIBERTY_EACH(pin, group, "pin") {
        if (strcmp(fasst_liberty_text(pin, "direction"), direction) != 0)
            continue;
        if (*count == most || is_special(pin) || !is_plain_name(pin->value))
            return false;
        pins[(*count)++].name = pin->value;
    }
    return true;
}

static const char *pin_marked(const fasst_liberty *group, const char *mark) {
    FASST_LIBERTY_EACH(pin, group, "pin")
    if (strcmp(fasst_liberty_text(pin, mark), "true") == 0 && is_plain_name(pin->value))
        return pin->value;
    return "";
}

/* Libraries describe a clock gate's logic in several ways, and all mark its pins. */
static bool read_clock_gate(const char **names, fasst_cell *cell) {
    char closed[NAME_ROOM + 1], gated[2 * NAME_ROOM];
    const char *clock = pin_marked(cell->group, "clock_gate_clock_pin");
    names[FASST_STATE] = "STATE_";
    snprintf(closed, sizeof closed, "!%s", clock);
    snprintf(gated, sizeof gated, "%s & STATE_", clock);
    cell->kind = FASST_CLOCK_GATE;
    return cell->outputs == 1 && fasst_function_parse(closed, names, &cell->clock) &&
           fasst_function_parse(pin_marked(cell->group, "clock_gate_enable_pin"), names, &cell->data) &&
           fasst_function_parse(gated, names, &cell->output[0]);
}

static bool read_optional(const char *text, const char *const *names, fasst_function *function) {
    return !*text || fasst_function_parse(text, names, function);
}

/* A state that takes anything but one pin is that of a scan or enable flip-flop. */
static bool read_state(const fasst_liberty *state, const char *const *names, fasst_cell *cell) {
    const bool is_latch = strcmp(state->name, "latch") == 0;
    cell->kind = is_latch ? FASST_LATCH : FASST_FLIP_FLOP;
    return fasst_function_parse(fasst_liberty_text(state, is_latch ? "enable" : "clocked_on"), names,
                                &cell->clock) &&
           fasst_function_parse(fasst_liberty_text(state, is_latch ? "data_in" : "next_state"), names,
                                &cell->data) &&
           fasst_function_variable(&cell->data, false) >= 0 &&
           read_optional(fasst_liberty_text(state, "clear"), names, &cell->clear) &&
           read_optional(fasst_liberty_text(state, "preset"), names, &cell->preset);
}

bool fasst_cell_read(const fasst_liberty *group, fasst_cell *cell) {
    *cell =
        (fasst_cell){.group = group, .name = group->value, .area = fasst_liberty_number(group, "area", 0)};
    if (is_special(group) || !is_plain_name(cell->name) ||
        !read_pins(group, "input", FASST_MAX_INPUTS, cell->pins, &cell->inputs) ||
        !read_pins(group, "output", FASST_MAX_OUTPUTS, cell->pins + cell->inputs, &cell->outputs) ||
        !cell->outputs || !cell->inputs)
        return false;
    const char *names[FASST_MAX_VARIABLES] = {0};
    for (int i = 0; i < cell->inputs; i++)
        names[i] = cell->pins[i].name;
    const char *gating = fasst_liberty_text(group, "clock_gating_integrated_cell");
    if (*gating)
        return strstr(gating, "latch_posedge") == gating && read_clock_gate(names, cell);

    const fasst_liberty *state = fasst_liberty_find(group->children, "ff");
    state = state ? state : fasst_liberty_find(group->children, "latch");
    char state_name[NAME_ROOM] = "", inverse_name[NAME_ROOM] = "";
    if (state) {
        sscanf(state->value + strspn(state->value, "\""), "%95[^\", ]%*[\", ]%95[^\", ]", state_name,
               inverse_name);
        names[FASST_STATE] = state_name;
        names[FASST_NOT_STATE] = inverse_name;
        if (!read_state(state, names, cell))
            return false;
    }
    int output = 0;
    FASST_LIBERTY_EACH(pin, group, "pin")
    if (output < cell->outputs && pin->value == cell->pins[cell->inputs + output].name &&
        !fasst_function_parse(fasst_liberty_text(pin, "function"), names, &cell->output[output++]))
        return false;
    return state || cell->area > 0;
}

static bool is_gate(const fasst_cell *cell, int inputs, uint64_t table) {
    return cell->kind == FASST_GATE && cell->inputs == inputs && cell->outputs == 1 &&
           fasst_truth_table(&cell->output[0]) == table;
}

static bool is_plain_latch(const fasst_cell *cell, bool opens_low) {
    return cell->kind == FASST_LATCH && cell->inputs == 2 &&
           fasst_function_variable(&cell->clock, opens_low) >= 0 &&
           fasst_function_variable(&cell->output[0], false) == FASST_STATE;
}

bool fasst_is_sum_first(const fasst_cell *adder) {
    return fasst_truth_table(&adder->output[0]) == PARITY;
}

bool fasst_cell_has_role(const fasst_cell *cell, fasst_role role) {
    switch (role) {
    case FASST_INVERTER:
        return is_gate(cell, 1, ~FIRST);
    case FASST_BUFFER:
        return is_gate(cell, 1, FIRST);
    case FASST_NAND:
        return is_gate(cell, 2, ~BOTH);
    case FASST_AND:
        return is_gate(cell, 2, BOTH);
    case FASST_PLAIN_FLIP_FLOP:
        return cell->kind == FASST_FLIP_FLOP && cell->area > 0;
    case FASST_FULL_ADDER:
        return cell->kind == FASST_GATE && cell->inputs == 3 && cell->outputs == 2 &&
               fasst_truth_table(&cell->output[!fasst_is_sum_first(cell)]) == PARITY &&
               fasst_truth_table(&cell->output[fasst_is_sum_first(cell)]) == MAJORITY;
    case FASST_HIGH_LATCH:
    case FASST_LOW_LATCH:
        return is_plain_latch(cell, role == FASST_LOW_LATCH);
    case FASST_GATING_CELL:
        return cell->kind == FASST_CLOCK_GATE;
    case FASST_ROLES:
        break;
    }
    return false;
}
