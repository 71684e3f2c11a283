/* Reading a port map: lines of NAME = VALUE. */
#include "binding.h"

#include "model/core/config.h"
#include "support/base/fail.h"
#include "support/base/names.h"
#include "support/files/text.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LINE_ROOM = 8192, WIDEST_LANE = 64, LONGEST_INTERVAL = 1000000 };

/* Decimal, 0x or 0b, or as in Verilog: 4'hf. */
static bool read_number(const char *text, uint64_t *value) {
    const char *quote = strchr(text, '\''), *bases = "bodh";
    int base = 10;
    if (quote && quote[1] && quote[2] && strchr(bases, tolower((unsigned char)quote[1]))) {
        base = (const int[]){2, 8, 10, 16}[strchr(bases, tolower((unsigned char)quote[1])) - bases];
        text = quote + 2;
    } else if (strncasecmp(text, "0x", 2) == 0 || strncasecmp(text, "0b", 2) == 0) {
        base = tolower((unsigned char)text[1]) == 'x' ? 16 : 2;
        text += 2;
    }
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, base);
    return isxdigit((unsigned char)*text) && !*end && errno == 0;
}

static fasst_status read_count(const char *text, int most, int *count, fasst_error *error) {
    uint64_t value = 0;
    if (!read_number(text, &value) || value < 1 || value > (uint64_t)most)
        return FASST_FAIL(error, "\"%.40s\" is not a number from 1 to %d", text, most);
    *count = (int)value;
    return FASST_OK;
}

static fasst_status no_such_port(const fasst_binding *binding, const char *name, const char *what,
                                 fasst_error *error) {
    const char *names[FASST_MAX_PORTS + FASST_PORT_ROLES + 1] = {0};
    int count = 0;
    for (; count < binding->port_count; count++)
        names[count] = binding->ports[count].name;
    for (int role = 0; role < FASST_PORT_ROLES && *what; role++)
        names[count++] = fasst_port_role_names[role];
    return FASST_FAIL(error, "the DUT has no port \"%.100s\"%s; the nearest is %s", name, what,
                      count ? fasst_name_nearest(names, name) : "none");
}

/* NAME, NAME[BIT] or NAME[HIGH:LOW], also with VHDL's brackets and "downto", whose spaces are gone. */
static fasst_status read_slice(char *text, const fasst_binding *binding, fasst_port_part *slice,
                               fasst_error *error) {
    char *range = text + strcspn(text, "[(");
    const bool has_range = *range != '\0';
    *range = '\0';
    slice->port = fasst_find_port(binding, text);
    if (slice->port < 0)
        return no_such_port(binding, text, "", error);
    const fasst_port *port = &binding->ports[slice->port];
    if (port->bits == 0)
        return FASST_FAIL(error, "%s is an unpacked array or a record, and only vectors can be bound", text);
    long high = port->bits - 1, low = 0;
    if (has_range) {
        char *end = NULL;
        low = high = strtol(range + 1, &end, 10);
        const bool has_digits = end > range + 1;
        if (*end == ':' || strncasecmp(end, "downto", 6) == 0)
            low = strtol(end + (*end == ':' ? 1 : 6), &end, 10);
        if (!has_digits || (strcmp(end, "]") != 0 && strcmp(end, ")") != 0) || low < 0 || low > high ||
            high >= port->bits)
            return FASST_FAIL(error, "%s has the bits [%d:0]; write a part of them as [HIGH:LOW] or [BIT]",
                              text, port->bits - 1);
    }
    *slice = (fasst_port_part){slice->port, (int)low, (int)(high - low + 1)};
    return FASST_OK;
}

static fasst_status add_slice(char *text, int role, fasst_binding *binding, fasst_error *error) {
    fasst_role_ports *connection = &binding->connections[role];
    fasst_port_part slice;
    FASST_TRY(read_slice(text, binding, &slice, error));
    const fasst_port *port = &binding->ports[slice.port];
    if (fasst_role_is_input(role) ? !port->is_input : !port->is_output)
        return FASST_FAIL(error, "%s is not an %s of the DUT", port->name,
                          fasst_role_is_input(role) ? "input" : "output");
    for (int bit = slice.low; bit < slice.low + slice.bits; bit++)
        if (port->tie != FASST_UNTIED || fasst_bit_is_bound(binding, slice.port, bit))
            return FASST_FAIL(error, "bit %d of %s is bound twice", bit, port->name);
    if (connection->count == FASST_MAX_SLICES)
        return FASST_FAIL(error, "there are more than %d parts", FASST_MAX_SLICES);
    memmove(connection->slices + 1, connection->slices, (size_t)connection->count++ * sizeof slice);
    *connection->slices = slice;
    return FASST_OK;
}

static fasst_status read_connection(char *value, int role, bool is_inverted, fasst_binding *binding,
                                    fasst_error *error) {
    fasst_role_ports *connection = &binding->connections[role];
    if (connection->is_stated)
        return FASST_FAIL(error, "it is given twice");
    connection->is_stated = true;
    if (strcasecmp(value, "none") == 0)
        return FASST_OK;
    const bool has_sign = *value == '!' || *value == '~';
    connection->is_inverted = is_inverted != has_sign;
    char *rest = NULL;
    for (char *part = strtok_r(value + has_sign, "{,}", &rest); part; part = strtok_r(NULL, "{,}", &rest))
        FASST_TRY(add_slice(part, role, binding, error));
    if (fasst_role_is_wide(role) && has_sign)
        return FASST_FAIL(error, "only a single bit can be inverted");
    if (!fasst_role_is_wide(role) && fasst_connection_bits(connection) != 1)
        return FASST_FAIL(error, "it needs one bit, and this is %d; choose one as in NAME[0]",
                          fasst_connection_bits(connection));
    return FASST_OK;
}

static fasst_status read_tie(const char *value, int index, fasst_binding *binding, fasst_error *error) {
    fasst_port *port = &binding->ports[index];
    const int role = fasst_name_find(fasst_port_role_names, value);
    if (port->is_input && port->bits == 1 && (role == FASST_CLK || role == FASST_RST_N)) {
        port->tie = FASST_TIED_TO_ROLE;
        port->value = (uint64_t)role;
    } else if (role >= 0) {
        return FASST_FAIL(error, "the testbench's name goes first: %s = %s", value, port->name);
    } else if (!port->is_input || port->bits == 0) {
        return FASST_FAIL(error, "only an input vector can be tied; outputs are left open");
    } else if (strcmp(value, "ones") == 0 || strcmp(value, "'1") == 0) {
        port->tie = FASST_TIED_TO_ONES;
    } else if (read_number(strcmp(value, "'0") == 0 ? "0" : value, &port->value) &&
               (port->bits >= 64 || port->value >> port->bits == 0)) {
        port->tie = FASST_TIED_TO_VALUE;
    } else {
        return FASST_FAIL(error, "\"%.40s\" is not a number of %d bit%s, ones, clk or rst_n", value,
                          port->bits, fasst_plural(port->bits));
    }
    return fasst_bit_is_bound(binding, index, -1) ? FASST_FAIL(error, "it is bound twice") : FASST_OK;
}

enum { LANE_BITS, OUT_LANE_BITS, PADDING, DIRECTION, CONTROL, BLOCK_INTERVAL };
static const char *const option_names[] = {"lane_bits", "out_lane_bits",  "padding", "direction",
                                           "control",   "block_interval", NULL};

static fasst_status read_option(const char *value, int option, fasst_binding *binding, fasst_error *error) {
    int choice = 0;
    fasst_config settings = fasst_config_default();
    switch (option) {
    case LANE_BITS:
        return read_count(value, WIDEST_LANE, &binding->in_lane_bits, error);
    case OUT_LANE_BITS:
        return read_count(value, WIDEST_LANE, &binding->out_lane_bits, error);
    case PADDING:
        FASST_TRY(fasst_name_choose((const char *const[]){"sign", "zeros", NULL}, value, "padding", &choice,
                                    error));
        binding->pads_with_zeros = choice == 1;
        return FASST_OK;
    case DIRECTION:
        FASST_TRY(fasst_config_set(&settings, "directions", value, error));
        binding->directions = settings.directions;
        return FASST_OK;
    case CONTROL:
        FASST_TRY(fasst_name_choose((const char *const[]){"first-beat", "every-beat", NULL}, value, "timing",
                                    &choice, error));
        binding->control = choice ? FASST_EVERY_BEAT : FASST_FIRST_BEAT;
        return FASST_OK;
    default:
        return read_count(value, LONGEST_INTERVAL, &binding->block_interval, error);
    }
}

static fasst_status read_assignment(const char *name, char *value, fasst_binding *binding,
                                    fasst_error *error) {
    const int role = fasst_name_find(fasst_port_role_names, name), port = fasst_find_port(binding, name);
    const int option = fasst_name_find(option_names, name);
    /* A DUT may have a port called `direction`, or `rst`, and tie it. */
    const bool ties = port >= 0 && (isdigit((unsigned char)*value) || *value == '\'');
    if (role >= 0 && !ties)
        return read_connection(value, role, false, binding, error);
    if (strcmp(name, "rst") == 0 && !ties)
        return read_connection(value, FASST_RST_N, true, binding, error);
    if (option >= 0 && !ties)
        return read_option(value, option, binding, error);
    return port >= 0 ? read_tie(value, port, binding, error)
                     : no_such_port(binding, name, ", nor has the testbench", error);
}

fasst_status fasst_read_port_line(const char *line, fasst_binding *binding, fasst_error *error) {
    char text[LINE_ROOM];
    size_t length = 0;
    for (; *line && *line != '#' && strncmp(line, "//", 2) != 0 && strncmp(line, "--", 2) != 0; line++) {
        if (length + 1 == sizeof text)
            return FASST_FAIL(error, "the line is longer than %d characters", LINE_ROOM - 1);
        if (!isspace((unsigned char)*line))
            text[length++] = *line;
    }
    length -= length > 0 && (text[length - 1] == ';' || text[length - 1] == ',');
    text[length] = '\0';
    if (length == 0)
        return FASST_OK;
    char *value = strchr(text, '=');
    if (!value || value == text || !value[1])
        return FASST_FAIL(error, "expected NAME = VALUE, as in in_data = s_axis_tdata");
    *value++ = '\0';
    binding->has_map = true;
    FASST_TRY_AT(read_assignment(text, value, binding, error), error, "%.100s", text);
    return FASST_OK;
}

fasst_status fasst_read_port_map(const char *path, fasst_binding *binding, fasst_error *error) {
    fasst_text *text = NULL;
    fasst_line line = {0};
    fasst_status status = fasst_text_open(path, &text, error);
    while (status == FASST_OK && (status = fasst_text_next(text, &line, error)) == FASST_OK && line.text)
        if ((status = fasst_read_port_line(line.text, binding, error)) != FASST_OK)
            fasst_error_prefix(error, "%s: line %" PRId64, path, line.number);
    fasst_text_close(text);
    return status;
}
