/* Netlists as Yosys and ABC write them. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_BLIF_H
#define FASST_RTL_HOOKS_SYNTHESIS_BLIF_H

#include "netlist.h"

typedef struct fasst_connection {
    const char *pin; /* with any index, as in "RD_ADDR[3]" */
    int net;
} fasst_connection;

enum { FASST_MAX_PARAMETERS = 48 };

typedef struct fasst_blif_cell {
    const char *type;
    fasst_part part;
    int count, parameter_count;
    fasst_connection *connections;
    struct {
        const char *name, *bits; /* from the highest down */
    } parameters[FASST_MAX_PARAMETERS];
} fasst_blif_cell;

/* FASST_NO_NET if the pin is not connected; "" if there is no such parameter. */
int fasst_blif_net(const fasst_blif_cell *cell, const char *pin);
const char *fasst_blif_parameter(const fasst_blif_cell *cell, const char *name);

typedef struct fasst_blif_reader {
    fasst_netlist *netlist;
    fasst_part part; /* of cells without the attribute fasst_part, and of all if it is FASST_PART_OUTSIDE */
    /* Called for each bit of each port; a name has no index. */
    void (*port)(void *user, const char *name, int net, bool is_output);
    /* Called for a cell that is not the library's. */
    fasst_status (*other)(void *user, const fasst_blif_cell *cell, fasst_error *error);
    void *user;
} fasst_blif_reader;

/* Adds the one model in `text`, which it cuts up, to the netlist. */
fasst_status fasst_blif_read(char *text, const fasst_blif_reader *reader, fasst_error *error);

#endif
