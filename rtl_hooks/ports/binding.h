/* Which of a DUT's ports stand for the testbench's. docs/check-your-rtl.md has the rules. */
#ifndef FASST_RTL_HOOKS_PORTS_BINDING_H
#define FASST_RTL_HOOKS_PORTS_BINDING_H

#include <fasst/error.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum fasst_port_role {
    FASST_CLK,
    FASST_RST_N,
    FASST_IN_VALID,
    FASST_IN_READY,
    FASST_IN_DATA,
    FASST_IN_LAST,
    FASST_IN_FIRST,
    FASST_IN_INVERSE,
    FASST_IN_KERNEL,
    FASST_OUT_VALID,
    FASST_OUT_READY,
    FASST_OUT_DATA,
    FASST_OUT_LAST,
    FASST_OUT_OVERFLOW,
    FASST_PORT_ROLES
} fasst_port_role;

extern const char *const fasst_port_role_names[FASST_PORT_ROLES + 1];

static inline bool fasst_role_is_input(int role) {
    return role == FASST_OUT_READY || (role < FASST_OUT_VALID && role != FASST_IN_READY);
}

static inline bool fasst_role_is_wide(int role) {
    return role == FASST_IN_DATA || role == FASST_OUT_DATA || role == FASST_IN_KERNEL;
}

enum { FASST_MAX_PORTS = 1024, FASST_MAX_SLICES = 256, FASST_PORT_NAME_ROOM = 128 };

typedef enum fasst_tie {
    FASST_UNTIED,
    FASST_TIED_TO_VALUE,
    FASST_TIED_TO_ONES,
    FASST_TIED_TO_ROLE
} fasst_tie;

typedef struct fasst_port {
    char name[FASST_PORT_NAME_ROOM];
    char type[16]; /* in VHDL: bit, vector, signed or unsigned */
    int bits;      /* 0 for an array or a record */
    bool is_input, is_output;
    fasst_tie tie;
    uint64_t value; /* or the role */
} fasst_port;

typedef struct fasst_port_part {
    int port, low, bits;
} fasst_port_part;

typedef struct fasst_role_ports {
    int count;                                /* 0 if the DUT has no such port */
    fasst_port_part slices[FASST_MAX_SLICES]; /* the lowest bits first */
    bool is_inverted;
    bool is_stated; /* by the port map, so not to be guessed */
} fasst_role_ports;

/* What the vectors ask of the ports. */
typedef struct fasst_port_needs {
    int in_bits, out_bits; /* of a sample */
    int kernels, kernel_bits;
    int lanes; /* samples in a beat, or 0 to find that from the width */
    bool has_both_directions;
} fasst_port_needs;

typedef enum fasst_control_timing {
    FASST_CONTROL_AS_NAMED,
    FASST_FIRST_BEAT,
    FASST_EVERY_BEAT
} fasst_control_timing;

/* Zeroed, nothing is known or stated. */
typedef struct fasst_binding {
    bool is_vhdl;
    int port_count;
    fasst_port ports[FASST_MAX_PORTS];
    fasst_role_ports connections[FASST_PORT_ROLES];
    fasst_port_needs needs;
    int in_lane_bits, out_lane_bits;
    bool pads_with_zeros;
    int directions; /* as the setting */
    fasst_control_timing control;
    int block_interval;
    bool has_map;
} fasst_binding;

/* Lines of `simulate.sh --only ports`. */
fasst_status fasst_read_ports(const char *path, fasst_binding *binding, fasst_error *error);

/* The index of a port, or -1. */
int fasst_find_port(const fasst_binding *binding, const char *name);

/* A user's port map: a file, or one of its lines. */
fasst_status fasst_read_port_map(const char *path, fasst_binding *binding, fasst_error *error);
fasst_status fasst_read_port_line(const char *line, fasst_binding *binding, fasst_error *error);

/* Binds by name what the map has left open, and finds the lanes. One error names all that cannot be bound. */
fasst_status fasst_bind_ports(fasst_binding *binding, const fasst_port_needs *needs, fasst_error *error);

int fasst_connection_bits(const fasst_role_ports *connection);

/* A `bit` below 0 stands for any. */
bool fasst_bit_is_bound(const fasst_binding *binding, int port, int bit);

static inline bool fasst_has_role(const fasst_binding *binding, int role) {
    return binding->connections[role].count > 0;
}

/* Whether the DUT has the testbench's own ports, and so needs no wrapper. */
bool fasst_binding_is_direct(const fasst_binding *binding);

/* As a port map has it: "!reset", "{tdest, tuser[3:1]}" or "none". It returns `text`. */
enum { FASST_CONNECTION_ROOM = 1024 };
const char *fasst_connection_text(const fasst_binding *binding, int role, char text[FASST_CONNECTION_ROOM]);

#endif
