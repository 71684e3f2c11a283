/* The cells of a standard-cell library that synthesis may use: what each does, and its area and energy. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_LIBRARY_H
#define FASST_RTL_HOOKS_SYNTHESIS_LIBRARY_H

#include "function.h"
#include "liberty.h"

enum { FASST_MAX_INPUTS = 6, FASST_MAX_OUTPUTS = 2, FASST_MAX_PINS = FASST_MAX_INPUTS + FASST_MAX_OUTPUTS };

/* A cell's functions have its inputs as their first variables, and then these. */
enum { FASST_STATE = FASST_MAX_INPUTS, FASST_NOT_STATE };

/* A pin's internal energy is kept at 1, 4, 16 and 64 unit loads. */
enum { FASST_LOAD_POINTS = 4 };

typedef struct fasst_pin {
    const char *name;
    double capacitance;               /* pF */
    double energy[FASST_LOAD_POINTS]; /* pJ inside the cell for one toggle */
} fasst_pin;

/* To a simulator a clock gate is a latch. */
typedef enum fasst_cell_kind { FASST_GATE, FASST_FLIP_FLOP, FASST_LATCH, FASST_CLOCK_GATE } fasst_cell_kind;

typedef struct fasst_cell {
    const fasst_liberty *group;
    const char *name;
    fasst_cell_kind kind;
    double area, leakage; /* square micrometres, and milliwatts */
    int inputs, outputs;
    fasst_pin pins[FASST_MAX_PINS]; /* the inputs, and then the outputs */
    fasst_function output[FASST_MAX_OUTPUTS];
    fasst_function clock, data, clear, preset; /* of its state */
} fasst_cell;

/* What the flow places itself, with the smallest cell that does it. */
typedef enum fasst_role {
    FASST_INVERTER,
    FASST_BUFFER,
    FASST_NAND,
    FASST_PLAIN_FLIP_FLOP,
    FASST_NEEDED_ROLES, /* a library may lack those below */
    FASST_AND = FASST_NEEDED_ROLES,
    FASST_FULL_ADDER,
    FASST_HIGH_LATCH,
    FASST_LOW_LATCH,
    FASST_GATING_CELL,
    FASST_ROLES
} fasst_role;

typedef struct fasst_cell_library {
    fasst_liberty *root;
    const char *name;
    double volts, unit_load;        /* an inverter's input, in pF */
    double nanoseconds, picofarads; /* the file's own units */
    bool has_energy;                /* it has tables of internal power */
    int count;
    fasst_cell *cells;
    const fasst_cell *role[FASST_ROLES];
    const char
        *unsized_cell; /* a latch or clock gate without an area, which counts as a flip-flop; or NULL */
} fasst_cell_library;

/* Refuses a library that lacks what any design needs. Release it even after a failure. */
fasst_status fasst_cell_library_load(const char *path, fasst_cell_library *library, fasst_error *error);
void fasst_cell_library_release(fasst_cell_library *library);

const fasst_cell *fasst_find_cell(const fasst_cell_library *library, const char *name);

/* The library with only those cells, and without power, which Yosys, ABC and OpenSTA then all read. */
void fasst_cell_library_write(FILE *stream, const fasst_cell_library *library);

/* The energy inside a cell for a toggle of a pin whose net has this load. */
double fasst_pin_energy(const fasst_cell_library *library, const fasst_pin *pin, double load);

/* Whether a full adder's first output is its sum. */
bool fasst_is_sum_first(const fasst_cell *adder);

#endif
