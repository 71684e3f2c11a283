/* A flat netlist of a library's cells. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_NETLIST_H
#define FASST_RTL_HOOKS_SYNTHESIS_NETLIST_H

#include "library.h"

typedef enum fasst_part {
    FASST_PART_ARITHMETIC,
    FASST_PART_STORAGE,
    FASST_PART_CONTROL,
    FASST_PART_ROM,
    FASST_PARTS,
    FASST_PART_OUTSIDE = FASST_PARTS /* what surrounds the design in a simulation, and is not counted */
} fasst_part;

extern const char *const fasst_part_names[];

/* Nets are numbers, and the first two are the constants. */
enum { FASST_LOW, FASST_HIGH, FASST_NO_NET = -1 };

typedef struct fasst_instance {
    const fasst_cell *cell;
    fasst_part part;
    int nets[FASST_MAX_PINS]; /* by the cell's pins; an output may have FASST_NO_NET */
} fasst_instance;

/* A port has one of these for each bit, from the lowest up. */
typedef struct fasst_port_bit {
    char *port;
    int index, net;
    bool is_output;
} fasst_port_bit;

typedef struct fasst_net {
    int same_as; /* itself, unless it has been joined to another */
    char *name;  /* in the RTL, or NULL */
} fasst_net;

typedef struct fasst_netlist {
    const fasst_cell_library *library;
    fasst_instance *instances;
    fasst_net *nets;
    fasst_port_bit *port_bits;
    int instance_count, net_count, port_bit_count;
    bool is_short_of_memory; /* the functions that add set this, and fasst_netlist_finish reports it */
} fasst_netlist;

void fasst_netlist_init(fasst_netlist *netlist, const fasst_cell_library *library);
void fasst_netlist_release(fasst_netlist *netlist);

/* `name` may be NULL. */
int fasst_netlist_add_net(fasst_netlist *netlist, const char *name);
void fasst_netlist_add(fasst_netlist *netlist, fasst_instance instance);
void fasst_netlist_add_port_bit(fasst_netlist *netlist, const char *port, int net, bool is_output);
void fasst_netlist_drop_ports(fasst_netlist *netlist, int bits); /* the first so many */
void fasst_netlist_join(fasst_netlist *netlist, int net, int other);

/* Gives joined nets one number. Call it after adding, and before anything else. */
fasst_status fasst_netlist_finish(fasst_netlist *netlist, fasst_error *error);

/* A port's first bit and its width; NULL and 0 if there is none. */
const fasst_port_bit *fasst_netlist_port(const fasst_netlist *netlist, const char *port, int *width);

/* The inputs on each net: sinks[first[net]] up to sinks[first[net + 1]], as instance * FASST_MAX_PINS + pin.
 */
typedef struct fasst_fanout {
    int *first, *sinks;
    bool *is_clock; /* by net: reached from `clk` through gates and clock gates */
} fasst_fanout;

/* Release it even after a failure. */
fasst_status fasst_fanout_create(const fasst_netlist *netlist, fasst_fanout *fanout, fasst_error *error);
void fasst_fanout_release(fasst_fanout *fanout);

/* ABC sees one part at a time and no register, so some nets have many more loads than it knew. They get trees
 * of buffers. Clocks get none. */
fasst_status fasst_netlist_buffer(fasst_netlist *netlist, fasst_error *error);

/* Instance i is called u<i>. */
fasst_status fasst_netlist_write(FILE *stream, const fasst_netlist *netlist, const char *top,
                                 fasst_error *error);

#endif
