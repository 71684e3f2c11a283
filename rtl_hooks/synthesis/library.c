#include "cell.h"

#include "support/base/fail.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What the library's units are in pF and volts, and the transition time at which its tables are read. */
typedef struct scales {
    double picofarads, volts, milliwatts, slew;
} scales;

/* "10nW" or "1, ff", in watts or farads. */
static double unit_of(const fasst_liberty *root, const char *name, double fallback) {
    static const char prefixes[] = "munpf";
    const char *text = fasst_liberty_text(root, name);
    char *rest = NULL;
    const double number = strtod(text + strspn(text, "\""), &rest);
    if (!(number > 0))
        return fallback;
    rest += strspn(rest, "\", ");
    const char *prefix = *rest && isalpha((unsigned char)rest[1]) ? strchr(prefixes, tolower(*rest)) : NULL;
    return number * (prefix ? pow(1e-3, (double)(prefix - prefixes + 1)) : 1);
}

static const fasst_liberty *pin_group(const fasst_cell *cell, int index) {
    FASST_LIBERTY_EACH(pin, cell->group, "pin")
    if (pin->value == cell->pins[index].name)
        return pin;
    return NULL;
}

/* That of an inverter which drives four others. */
static double typical_slew(const fasst_cell_library *library, double unit_load) {
    const fasst_liberty *arc =
        fasst_liberty_find(pin_group(library->role[FASST_INVERTER], 1)->children, "timing");
    const fasst_liberty *table = arc ? fasst_liberty_find(arc->children, "rise_transition") : NULL;
    double slew = 0;
    for (int i = 0; i < 4; i++)
        slew = table ? fasst_liberty_look_up(library->root, table, slew, 4 * unit_load) : NAN;
    return slew;
}

/* The mean of rise and fall over the pin's arcs and conditions, summed over the supplies. */
static double internal_energy(const fasst_liberty *root, const fasst_liberty *pin, double slew, double load) {
    const fasst_liberty *first = fasst_liberty_find(pin->children, "internal_power");
    double sum = 0;
    int arcs = 0;
    FASST_LIBERTY_EACH(arc, pin, "internal_power") {
        arcs +=
            !strcmp(fasst_liberty_text(arc, "related_pg_pin"), fasst_liberty_text(first, "related_pg_pin"));
        for (const fasst_liberty *table = arc->children; table; table = table->next)
            if (table->form == FASST_LIBERTY_GROUP && strstr(table->name, "power"))
                sum +=
                    fasst_liberty_look_up(root, table, slew, load) / (strcmp(table->name, "power") ? 2 : 1);
    }
    return arcs ? sum / arcs : 0;
}

static fasst_status read_power(fasst_cell_library *library, fasst_cell *cell, const scales *scale,
                               fasst_error *error) {
    cell->leakage = fasst_liberty_number(cell->group, "cell_leakage_power", 0) * scale->milliwatts;
    for (int i = 0; i < cell->inputs + cell->outputs; i++) {
        const fasst_liberty *group = pin_group(cell, i);
        fasst_pin *pin = &cell->pins[i];
        pin->capacitance =
            i < cell->inputs ? fasst_liberty_number(group, "capacitance", 0) * scale->picofarads : 0;
        for (int point = 0; point < FASST_LOAD_POINTS; point++) {
            const double load = ldexp(library->unit_load / scale->picofarads, 2 * point);
            pin->energy[point] = internal_energy(library->root, group, scale->slew, load) *
                                 scale->picofarads * scale->volts * scale->volts;
            if (!isfinite(pin->energy[point]))
                return FASST_FAIL(error, "line %d: a power table of pin %s of %s does not match its indices",
                                  group->line, pin->name, cell->name);
            library->has_energy |= pin->energy[point] != 0;
        }
    }
    return FASST_OK;
}

static fasst_status read_units_and_power(fasst_cell_library *library, fasst_error *error) {
    const fasst_liberty *root = library->root;
    scales scale = {.picofarads = unit_of(root, "capacitive_load_unit", 1e-12) * 1e12,
                    .volts = unit_of(root, "voltage_unit", 1),
                    .milliwatts = unit_of(root, "leakage_power_unit", 0) * 1e3};
    library->picofarads = scale.picofarads;
    library->nanoseconds = unit_of(root, "time_unit", 1e-9) * 1e9;
    const fasst_liberty *corner = fasst_liberty_find(root->children, "operating_conditions");
    library->volts =
        fasst_liberty_number(root, "nom_voltage", fasst_liberty_number(corner, "voltage", 0)) * scale.volts;
    const double unit_load =
        fasst_liberty_number(pin_group(library->role[FASST_INVERTER], 0), "capacitance", 0);
    library->unit_load = unit_load * scale.picofarads;
    scale.slew = typical_slew(library, unit_load);
    if (!(unit_load > 0) || !isfinite(scale.slew))
        return FASST_FAIL(error,
                          "its inverter %s lacks a capacitance or delay tables, so nothing can be timed",
                          library->role[FASST_INVERTER]->name);
    for (int i = 0; i < library->count; i++)
        FASST_TRY(read_power(library, &library->cells[i], &scale, error));
    library->has_energy &= library->volts > 0;
    return FASST_OK;
}

static bool has_timing(const fasst_cell *cell) {
    const fasst_liberty *arc = fasst_liberty_find(pin_group(cell, cell->inputs)->children, "timing");
    return arc &&
           (fasst_liberty_find(arc->children, "cell_rise") || fasst_liberty_find(arc->children, "cell_fall"));
}

static const fasst_cell *smallest(const fasst_cell_library *library, fasst_role role) {
    const fasst_cell *best = NULL;
    for (const fasst_cell *cell = library->cells; cell < library->cells + library->count; cell++)
        if (fasst_cell_has_role(cell, role) && (!best || cell->area < best->area))
            best = cell;
    return best;
}

static fasst_status choose_roles(fasst_cell_library *library, fasst_error *error) {
    static const char *const needed[FASST_NEEDED_ROLES] = {"inverter", "buffer", "two-input NAND",
                                                           "flip-flop"};
    for (int role = 0; role < FASST_NEEDED_ROLES; role++)
        if (!(library->role[role] = smallest(library, (fasst_role)role)))
            return FASST_FAIL(error, "it has no %s with an area and delay tables among its %d usable cells",
                              needed[role], library->count);
    for (fasst_cell *cell = library->cells; cell < library->cells + library->count; cell++)
        if (!(cell->area > 0)) {
            cell->area = library->role[FASST_PLAIN_FLIP_FLOP]->area;
            library->unsized_cell = cell->name;
        }
    for (int role = FASST_NEEDED_ROLES; role < FASST_ROLES; role++)
        library->role[role] = smallest(library, (fasst_role)role);
    return FASST_OK;
}

fasst_status fasst_cell_library_load(const char *path, fasst_cell_library *library, fasst_error *error) {
    *library = (fasst_cell_library){0};
    FASST_TRY(fasst_liberty_load(path, &library->root, error));
    library->name = library->root->value;
    size_t room = 1;
    FASST_LIBERTY_EACH(group, library->root, "cell")
    room++;
    if (!(library->cells = calloc(room, sizeof *library->cells)))
        return FASST_FAIL_MEMORY(error);
    FASST_LIBERTY_EACH(group, library->root, "cell") {
        fasst_cell *cell = &library->cells[library->count];
        library->count += fasst_cell_read(group, cell) && has_timing(cell);
    }
    FASST_TRY_AT(choose_roles(library, error), error, "%s: this library cannot be used", path);
    FASST_TRY_AT(read_units_and_power(library, error), error, "%s: this library cannot be used", path);
    return FASST_OK;
}

void fasst_cell_library_release(fasst_cell_library *library) {
    fasst_liberty_free(library->root);
    free(library->cells);
    *library = (fasst_cell_library){0};
}

const fasst_cell *fasst_find_cell(const fasst_cell_library *library, const char *name) {
    for (int i = 0; i < library->count; i++)
        if (strcmp(library->cells[i].name, name) == 0)
            return &library->cells[i];
    return NULL;
}

static bool is_for_tools(const void *library, const fasst_liberty *node) {
    static const char *const left_out[] = {"internal_power",
                                           "leakage_power",
                                           "output_current_",
                                           "ccsn_",
                                           "receiver_capacitance",
                                           "normalized_driver_waveform",
                                           "driver_waveform_",
                                           "dynamic_current",
                                           "ecsm_"};
    for (size_t i = 0; i < sizeof left_out / sizeof *left_out; i++)
        if (strstr(node->name, left_out[i]) == node->name)
            return false;
    if (strcmp(node->name, "cell") != 0)
        return true;
    const fasst_cell *cell = fasst_find_cell(library, node->value);
    return cell && cell->group == node;
}

void fasst_cell_library_write(FILE *stream, const fasst_cell_library *library) {
    fasst_liberty_write(stream, library->root, is_for_tools, library);
}

double fasst_pin_energy(const fasst_cell_library *library, const fasst_pin *pin, double load) {
    int point = 0;
    double low = library->unit_load;
    for (; point < FASST_LOAD_POINTS - 2 && load > 4 * low; point++)
        low *= 4;
    return pin->energy[point] + (pin->energy[point + 1] - pin->energy[point]) * (load - low) / (3 * low);
}
