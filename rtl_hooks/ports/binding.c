/* Binding ports by their names. A guess that could be wrong is not made: it would fail a DUT that is right.
 */
#include "binding.h"

#include "model/core/config.h"
#include "support/base/fail.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <string.h>

#define NAMED(words) "?(*_)@(" words ")?(_i|_o|_in|_out)"

enum { MOST_LANES = 256, RESET_HIGH = FASST_PORT_ROLES };

/* A port's direction tells the two streams apart. */
static const char *const patterns[FASST_PORT_ROLES + 1] = {
    [FASST_CLK] = NAMED("clk|aclk|clock"),
    [FASST_RST_N] = NAMED("?(a|s)@(rst|reset)?(_)@(n|ni|b|l)|n?(_)@(rst|reset)"),
    [RESET_HIGH] = NAMED("?(a|s)@(rst|reset)"),
    [FASST_IN_VALID] = NAMED("tvalid|valid|vld"),
    [FASST_IN_READY] = NAMED("tready|ready|rdy"),
    [FASST_IN_DATA] = NAMED("tdata|data"),
    [FASST_IN_LAST] = NAMED("tlast|last|eop|endofpacket"),
    [FASST_IN_FIRST] = NAMED("first|sop|startofpacket"),
    [FASST_IN_INVERSE] = NAMED("inverse"),
    [FASST_IN_KERNEL] = NAMED("kernel"),
    [FASST_OUT_VALID] = NAMED("tvalid|valid|vld"),
    [FASST_OUT_READY] = NAMED("tready|ready|rdy"),
    [FASST_OUT_DATA] = NAMED("tdata|data"),
    [FASST_OUT_LAST] = NAMED("tlast|last|eop|endofpacket"),
    [FASST_OUT_OVERFLOW] = NAMED("overflow|ovf")};

static bool is_free(const fasst_binding *binding, int port) {
    return binding->ports[port].tie == FASST_UNTIED && !fasst_bit_is_bound(binding, port, -1);
}

static bool is_called(const fasst_port *port, const char *pattern) {
    return fnmatch(pattern, port->name, FNM_EXTMATCH | FNM_CASEFOLD) == 0;
}

static bool is_open(const fasst_binding *binding, int role) {
    return !binding->connections[role].is_stated && !fasst_has_role(binding, role);
}

/* Binds the role if exactly one free port has such a name and at least so many bits. */
static bool bind_only(fasst_binding *binding, int role, const char *pattern, int bits) {
    int found = -1, count = 0;
    for (int i = 0; i < binding->port_count && is_open(binding, role); i++) {
        const fasst_port *port = &binding->ports[i];
        if ((fasst_role_is_input(role) ? port->is_input : port->is_output) && is_called(port, pattern) &&
            (fasst_role_is_wide(role) ? port->bits >= bits : port->bits == 1) && is_free(binding, i)) {
            found = i;
            count++;
        }
    }
    if (count == 1) {
        binding->connections[role].count = 1;
        *binding->connections[role].slices = (fasst_port_part){found, 0, binding->ports[found].bits};
    }
    return count == 1;
}

static void bind_by_names(fasst_binding *binding) {
    const fasst_port_needs *needs = &binding->needs;
    for (int role = 0; role < FASST_PORT_ROLES; role++)
        if (role != FASST_IN_FIRST)
            bind_only(binding, role, fasst_port_role_names[role], 1);
    const bool has_own_names = fasst_has_role(binding, FASST_IN_LAST);
    for (int role = 0; role < FASST_PORT_ROLES; role++)
        if (role != FASST_IN_FIRST || !has_own_names || binding->has_map)
            bind_only(binding, role, patterns[role], 1);
    if (bind_only(binding, FASST_RST_N, patterns[RESET_HIGH], 1))
        binding->connections[FASST_RST_N].is_inverted = true;
    if (!bind_only(binding, FASST_IN_KERNEL, NAMED("tuser|tid|tdest"), needs->kernel_bits) &&
        needs->has_both_directions)
        bind_only(binding, FASST_IN_KERNEL, NAMED("tid|tdest"), needs->kernel_bits);
    if (fasst_has_role(binding, FASST_IN_KERNEL))
        bind_only(binding, FASST_IN_INVERSE, NAMED("tuser"), 1);
    for (int i = 0; i < binding->port_count; i++) {
        fasst_port *port = &binding->ports[i];
        const bool lacks_control = (needs->kernels > 1 && is_open(binding, FASST_IN_KERNEL)) ||
                                   (needs->has_both_directions && is_open(binding, FASST_IN_INVERSE));
        if (port->is_input && is_free(binding, i) && is_called(port, NAMED("tkeep|tstrb")))
            port->tie = FASST_TIED_TO_ONES;
        if (port->is_input && is_free(binding, i) && is_called(port, NAMED("tuser|tid|tdest")) &&
            !lacks_control)
            port->tie = FASST_TIED_TO_VALUE;
    }
}

static int whole_bytes(int bits) {
    return (bits + 7) / 8 * 8;
}

/* Samples side by side; each in whole bytes; each in 16 or 32 bits; or side by side, with the beat in whole
 * bytes. */
enum { PACKINGS = 4 };

static int lane_bits(int packing, int sample_bits, int stated) {
    if (stated)
        return stated;
    return packing == 1   ? whole_bytes(sample_bits)
           : packing == 2 ? (sample_bits > 16 ? 32 : 16)
                          : sample_bits;
}

static bool fits(int packing, int lanes, int lane, int width) {
    return packing == PACKINGS - 1 ? whole_bytes(lanes * lane) == width : lanes * lane == width;
}

static fasst_status find_lanes(fasst_binding *binding, fasst_error *error) {
    fasst_port_needs *needs = &binding->needs;
    const int in_width = fasst_connection_bits(&binding->connections[FASST_IN_DATA]);
    const int out_width = fasst_connection_bits(&binding->connections[FASST_OUT_DATA]);
    const int out_stated = binding->out_lane_bits                     ? binding->out_lane_bits
                           : binding->in_lane_bits >= needs->out_bits ? binding->in_lane_bits
                                                                      : 0;
    for (int choice = 0; choice < PACKINGS * PACKINGS; choice++) {
        const int in = lane_bits(choice / PACKINGS, needs->in_bits, binding->in_lane_bits);
        const int out = lane_bits(choice % PACKINGS, needs->out_bits, out_stated);
        const int lanes = needs->lanes ? needs->lanes : in_width / in;
        if (in >= needs->in_bits && out >= needs->out_bits && lanes <= MOST_LANES &&
            fits(choice / PACKINGS, lanes, in, in_width) && fits(choice % PACKINGS, lanes, out, out_width)) {
            needs->lanes = lanes;
            binding->in_lane_bits = in;
            binding->out_lane_bits = out;
            return FASST_OK;
        }
    }
    if (needs->lanes)
        return FASST_FAIL(
            error, "the data ports have %d and %d bits, but samples_per_beat=%d needs %d and %d", in_width,
            out_width, needs->lanes, needs->lanes * needs->in_bits, needs->lanes * needs->out_bits);
    return FASST_FAIL(
        error,
        "the data ports have %d and %d bits, which is not one number of samples of %d and %d bits. "
        "Is the set's data_bits the DUT's? A port map's lane_bits gives other padding",
        in_width, out_width, needs->in_bits, needs->out_bits);
}

static void append(fasst_error *list, const char *name, int bits) {
    const size_t used = strlen(list->message);
    snprintf(list->message + used, sizeof list->message - used,
             bits == 1 ? "%s%s"
             : bits    ? "%s%s[%d:0]"
                       : "%s%s (an array)",
             used ? ", " : "", name, bits - 1);
}

static bool is_needed(const fasst_binding *binding, int role) {
    const fasst_role_ports *connection = &binding->connections[role];
    if (role == FASST_IN_KERNEL)
        return binding->needs.kernels > 1 && !connection->is_stated;
    if (role == FASST_IN_INVERSE)
        return binding->needs.has_both_directions;
    return role == FASST_CLK || role == FASST_IN_VALID || role == FASST_IN_DATA || role == FASST_OUT_VALID ||
           role == FASST_OUT_DATA || (role == FASST_RST_N && !connection->is_stated);
}

/* A ready under an unknown name must not be taken for a DUT that has none. */
static bool may_hide_ready(const fasst_binding *binding) {
    for (int i = 0; i < binding->port_count; i++)
        if (binding->ports[i].is_output && binding->ports[i].bits == 1 && is_free(binding, i))
            return is_open(binding, FASST_IN_READY);
    return false;
}

static fasst_status check_complete(const fasst_binding *binding, fasst_error *error) {
    fasst_error roles = {0}, inputs = {0}, outputs = {0};
    for (int role = 0; role < FASST_PORT_ROLES; role++)
        if ((is_needed(binding, role) && !fasst_has_role(binding, role)) ||
            (role == FASST_IN_READY && may_hide_ready(binding)))
            append(&roles, fasst_port_role_names[role], 1);
    for (int i = 0; i < binding->port_count; i++) {
        const fasst_port *port = &binding->ports[i];
        if (is_free(binding, i) && (port->is_input || *roles.message))
            append(port->is_input ? &inputs : &outputs, port->name, port->bits);
    }
    if (strcmp(roles.message, "in_inverse") == 0)
        return FASST_FAIL(
            error, "the set has both directions, and no port is known to choose one. In a port map, say "
                   "`direction = inverse` (or forward) for a DUT that has only that, or name the bit, as in "
                   "`in_inverse = tuser[0]` and `in_kernel = tuser[7:1]`");
    if (*roles.message)
        return FASST_FAIL(
            error,
            "no port is known for %s. Unbound inputs: %.150s; outputs: %.120s. Name them in a port map "
            "(--ports FILE, or --port in_data=NAME); `none` says that there is no such port",
            roles.message, *inputs.message ? inputs.message : "none",
            *outputs.message ? outputs.message : "none");
    return *inputs.message
               ? FASST_FAIL(error,
                            "nothing drives %.300s. In a port map (--ports FILE, or --port LINE), tie each "
                            "as in NAME=0, or bind it as in out_ready=NAME",
                            inputs.message)
               : FASST_OK;
}

fasst_status fasst_bind_ports(fasst_binding *binding, const fasst_port_needs *needs, fasst_error *error) {
    binding->needs = *needs;
    binding->needs.has_both_directions &= binding->directions == FASST_TWO_WAY;
    bind_by_names(binding);
    const fasst_role_ports *kernel = &binding->connections[FASST_IN_KERNEL];
    if (!fasst_has_role(binding, FASST_IN_DATA) || !fasst_has_role(binding, FASST_OUT_DATA))
        FASST_TRY(check_complete(binding, error));
    FASST_TRY(find_lanes(binding, error));
    if (kernel->count && fasst_connection_bits(kernel) < needs->kernel_bits)
        return FASST_FAIL(error, "in_kernel has %d bits, and %d kernels need %d",
                          fasst_connection_bits(kernel), needs->kernels, needs->kernel_bits);
    if (binding->control == FASST_CONTROL_AS_NAMED)
        binding->control =
            fasst_find_port(binding, "in_kernel") < 0 && fasst_find_port(binding, "in_inverse") < 0
                ? FASST_EVERY_BEAT
                : FASST_FIRST_BEAT;
    /* With the testbench's own ports, further inputs float, as they do in any testbench that ignores them. */
    return fasst_binding_is_direct(binding) ? FASST_OK : check_complete(binding, error);
}
