/* A DUT's list of ports, and questions about what is bound to them. */
#include "binding.h"

#include "support/base/fail.h"
#include "support/files/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *const fasst_port_role_names[FASST_PORT_ROLES + 1] = {
    "clk",       "rst_n",     "in_valid",  "in_ready", "in_data",  "in_last",      "in_first", "in_inverse",
    "in_kernel", "out_valid", "out_ready", "out_data", "out_last", "out_overflow", NULL};

static fasst_status add_port(char *line, fasst_binding *binding, fasst_error *error) {
    char *rest = NULL;
    const char *direction = strtok_r(line, " ", &rest), *bits = strtok_r(NULL, " ", &rest);
    const char *name = strtok_r(NULL, " ", &rest), *type = strtok_r(NULL, " ", &rest);
    if (!name)
        return FASST_OK;
    if (binding->port_count == FASST_MAX_PORTS || strlen(name) >= FASST_PORT_NAME_ROOM)
        return FASST_FAIL(error, "the DUT has more than %d ports, or a name of over %d characters",
                          FASST_MAX_PORTS, FASST_PORT_NAME_ROOM - 1);
    fasst_port *port = &binding->ports[binding->port_count++];
    *port = (fasst_port){.bits = (int)strtol(bits, NULL, 10),
                         .is_input = strcmp(direction, "input") == 0,
                         .is_output = strcmp(direction, "output") == 0};
    snprintf(port->name, sizeof port->name, "%s", name);
    snprintf(port->type, sizeof port->type, "%s", type ? type : port->bits == 1 ? "bit" : "vector");
    return FASST_OK;
}

fasst_status fasst_read_ports(const char *path, fasst_binding *binding, fasst_error *error) {
    fasst_text *text = NULL;
    fasst_line line = {0};
    fasst_status status = fasst_text_open(path, &text, error);
    while (status == FASST_OK && (status = fasst_text_next(text, &line, error)) == FASST_OK && line.text)
        status = add_port(line.text, binding, error);
    fasst_text_close(text);
    return status;
}

int fasst_find_port(const fasst_binding *binding, const char *name) {
    for (int i = 0; i < binding->port_count; i++)
        if ((binding->is_vhdl ? strcasecmp : strcmp)(binding->ports[i].name, name) == 0)
            return i;
    return -1;
}

int fasst_connection_bits(const fasst_role_ports *connection) {
    int bits = 0;
    for (int i = 0; i < connection->count; i++)
        bits += connection->slices[i].bits;
    return bits;
}

bool fasst_bit_is_bound(const fasst_binding *binding, int port, int bit) {
    for (int role = 0; role < FASST_PORT_ROLES; role++) {
        const fasst_role_ports *connection = &binding->connections[role];
        for (const fasst_port_part *slice = connection->slices;
             slice < connection->slices + connection->count; slice++)
            if (slice->port == port && (bit < 0 || (bit >= slice->low && bit < slice->low + slice->bits)))
                return true;
    }
    return false;
}

bool fasst_binding_is_direct(const fasst_binding *binding) {
    const fasst_port_needs *needs = &binding->needs;
    for (int role = 0; role < FASST_PORT_ROLES; role++) {
        const fasst_role_ports *connection = &binding->connections[role];
        if (role != FASST_IN_FIRST &&
            (connection->count != 1 ||
             connection->slices->port != fasst_find_port(binding, fasst_port_role_names[role])))
            return false;
    }
    return !binding->has_map && !fasst_has_role(binding, FASST_IN_FIRST) &&
           fasst_connection_bits(&binding->connections[FASST_IN_DATA]) == needs->lanes * needs->in_bits &&
           fasst_connection_bits(&binding->connections[FASST_OUT_DATA]) == needs->lanes * needs->out_bits &&
           (!binding->is_vhdl ||
            fasst_connection_bits(&binding->connections[FASST_IN_KERNEL]) == needs->kernel_bits);
}

const char *fasst_connection_text(const fasst_binding *binding, int role, char text[FASST_CONNECTION_ROOM]) {
    const fasst_role_ports *connection = &binding->connections[role];
    snprintf(text, FASST_CONNECTION_ROOM, "%s",
             connection->count == 0    ? "none"
             : connection->is_inverted ? "!"
             : connection->count > 1   ? "{"
                                       : "");
    for (int i = connection->count - 1; i >= 0; i--) {
        const fasst_port_part *slice = &connection->slices[i];
        const fasst_port *port = &binding->ports[slice->port];
        char range[32] = "";
        if (slice->bits < port->bits && slice->bits > 1)
            snprintf(range, sizeof range, "[%d:%d]", slice->low + slice->bits - 1, slice->low);
        else if (slice->bits < port->bits)
            snprintf(range, sizeof range, "[%d]", slice->low);
        const size_t used = strlen(text);
        snprintf(text + used, FASST_CONNECTION_ROOM - used, "%s%s%s", port->name, range,
                 i > 0                   ? ","
                 : connection->count > 1 ? "}"
                                         : "");
    }
    return text;
}
