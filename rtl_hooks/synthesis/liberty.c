#include "liberty.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 32 };

void fasst_liberty_free(fasst_liberty *node) {
    for (fasst_liberty *next = NULL; node; node = next) {
        next = node->next;
        fasst_liberty_free(node->children);
        free(node);
    }
}

const fasst_liberty *fasst_liberty_find(const fasst_liberty *node, const char *name) {
    while (node && strcmp(node->name, name) != 0)
        node = node->next;
    return node;
}

const char *fasst_liberty_text(const fasst_liberty *group, const char *name) {
    const fasst_liberty *child = group ? fasst_liberty_find(group->children, name) : NULL;
    return child ? child->value : "";
}

double fasst_liberty_number(const fasst_liberty *group, const char *name, double fallback) {
    const char *text = fasst_liberty_text(group, name);
    char *end = NULL;
    const double number = strtod(text, &end);
    return end > text && isfinite(number) ? number : fallback;
}

static int read_numbers(const char *text, double *numbers, int room) {
    int count = 0;
    for (char *end = NULL; count < room; text = end, count++) {
        text += strspn(text, " \",");
        numbers[count] = strtod(text, &end);
        if (end == text)
            break;
    }
    return count;
}

/* Where a value lies on an axis: between `index` and the next point, or beyond an end. */
typedef struct axis {
    int points, index;
    double share;
} axis;

static axis locate(const fasst_liberty *table, const fasst_liberty *layout, const char *index_name,
                   const char *variable_name, double slew, double load) {
    const char *own = fasst_liberty_text(table, index_name);
    const double value = strstr(fasst_liberty_text(layout, variable_name), "capacitance") ? load : slew;
    double points[MOST_POINTS];
    axis found = {read_numbers(*own ? own : fasst_liberty_text(layout, index_name), points, MOST_POINTS), 0,
                  0};
    if (found.points < 2)
        return (axis){1, 0, 0};
    while (found.index < found.points - 2 && points[found.index + 1] < value)
        found.index++;
    found.share = (value - points[found.index]) / (points[found.index + 1] - points[found.index]);
    return found;
}

static double between(const double *values, axis along) {
    return along.points == 1
               ? values[0]
               : values[along.index] * (1 - along.share) + values[along.index + 1] * along.share;
}

double fasst_liberty_look_up(const fasst_liberty *library, const fasst_liberty *table, double slew,
                             double load) {
    const char *kind = strstr(table->name, "power") ? "power_lut_template" : "lu_table_template";
    const fasst_liberty *layout = fasst_liberty_find(library->children, kind);
    while (layout && strcmp(layout->value, table->value) != 0)
        layout = fasst_liberty_find(layout->next, kind);
    const axis down = locate(table, layout, "index_1", "variable_1", slew, load);
    const axis across = locate(table, layout, "index_2", "variable_2", slew, load);
    double values[MOST_POINTS * MOST_POINTS] = {0}, column[MOST_POINTS] = {0};
    if (read_numbers(fasst_liberty_text(table, "values"), values, MOST_POINTS * MOST_POINTS) !=
        down.points * across.points)
        return NAN;
    for (int row = 0; row < down.points; row++)
        column[row] = between(values + row * across.points, across);
    return between(column, down);
}

void fasst_liberty_write(FILE *stream, const fasst_liberty *node,
                         bool (*keeps)(const void *user, const fasst_liberty *node), const void *user) {
    const char *quote = node->is_quoted ? "\"" : "";
    if (node->form == FASST_LIBERTY_SIMPLE) {
        fprintf(stream, "%s : %s%s%s;\n", node->name, quote, node->value, quote);
        return;
    }
    fprintf(stream, "%s (%s%s%s)%s\n", node->name, quote, node->value, quote,
            node->form == FASST_LIBERTY_GROUP ? " {" : ";");
    for (const fasst_liberty *child = node->children; child; child = child->next)
        if (keeps(user, child))
            fasst_liberty_write(stream, child, keeps, user);
    if (node->form == FASST_LIBERTY_GROUP)
        fputs("}\n", stream);
}
