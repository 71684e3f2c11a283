#include "mapping.h"

#include "bind.h"
#include "rom_tree.h"

#include <stdlib.h>
#include <string.h>

/* Without buffers and sizing a path is all fan-out. */
#define BUFFER_AND_SIZE "topo\nbuffer -p -N 12\nupsize\ndnsize\n"
static const char logic_recipe[] = "strash\ndch\n&get -n\n&nf\n&put\n" BUFFER_AND_SIZE;
/* A ROM is shallow and large: it is mapped for area alone. */
static const char rom_recipe[] =
    "read_lib -w cells.lib\nread_constr loads.abc\nread_blif rom.blif\nstrash\n"
    "&get -n\n&nf -R 10000\n&put\ntopo\nbuffer -p -N 12\ndnsize\nwrite_blif mapped.blif\n";

/* A constant moves down one level of a tree of adders in each round. */
enum { ADDER_FOLDING_ROUNDS = 4 };

typedef struct mapper {
    const fasst_yosys *design;
    fasst_netlist *netlist;
    fasst_part part;
    int inner_port_bits;         /* of the netlist that a wrapper goes around */
    const fasst_blif_cell *rom;  /* the one that is being built, */
    int read_port, address_bits; /* its port, */
    int width, inputs, outputs;  /* and how many of the port's bits are connected */
} mapper;

fasst_status fasst_add_library_input(fasst_job *job, const fasst_cell_library *library, fasst_error *error) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return FASST_FAIL_MEMORY(error);
    fasst_cell_library_write(stream, library);
    const fasst_status status = fclose(stream) == 0 ? fasst_add_job_input(job, "cells.lib", text, size, error)
                                                    : FASST_FAIL_MEMORY(error);
    free(text);
    return status;
}

static fasst_status add_abc_inputs(fasst_job *job, const fasst_cell_library *library, const char *recipe,
                                   fasst_error *error) {
    char loads[256];
    snprintf(loads, sizeof loads, "set_driving_cell %s\nset_load %.3f\n", library->role[FASST_BUFFER]->name,
             FASST_OUTPUT_LOADS * library->unit_load * 1e3);
    FASST_TRY(fasst_add_library_input(job, library, error));
    FASST_TRY(fasst_add_job_input(job, "loads.abc", loads, strlen(loads), error));
    return fasst_add_job_input(job, "recipe.abc", recipe, strlen(recipe), error);
}

static int parameter_of(const fasst_blif_cell *cell, const char *name) {
    return (int)strtol(fasst_blif_parameter(cell, name), NULL, 2);
}

static void connect_rom(void *user, const char *name, int net, bool is_output) {
    mapper *self = user;
    char pin[32];
    (void)name;
    snprintf(pin, sizeof pin, "%s[%d]", is_output ? "RD_DATA" : "RD_ADDR",
             is_output ? self->read_port * self->width + self->outputs++
                       : self->read_port * self->address_bits + self->inputs++);
    int outer = fasst_blif_net(self->rom, pin);
    if (outer == FASST_NO_NET) /* a port of one bit has no index */
        outer = fasst_blif_net(self->rom, is_output ? "RD_DATA" : "RD_ADDR");
    if (outer != FASST_NO_NET)
        fasst_netlist_join(self->netlist, net, outer);
}

static fasst_status bind_in_rom(void *user, const fasst_blif_cell *cell, fasst_error *error) {
    return fasst_bind_cell(((mapper *)user)->netlist, cell, error);
}

static fasst_status map_rom(const mapper *self, const fasst_rom_contents *rom, char **mapped,
                            fasst_error *error) {
    fasst_job job = {(const char *const[]){"yosys-abc", "-s", "-f", "recipe.abc", NULL},
                     (const char *const[]){"yosys", "-V", NULL},
                     self->design->folder,
                     "mapped.blif",
                     self->design->cache,
                     0};
    FASST_TRY(add_abc_inputs(&job, self->netlist->library, rom_recipe, error));
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return FASST_FAIL_MEMORY(error);
    fasst_status status = fasst_write_rom_tree(stream, rom, error);
    if (fclose(stream) != 0)
        status = FASST_FAIL_MEMORY(error);
    if (status == FASST_OK)
        status = fasst_add_job_input(&job, "rom.blif", text, size, error);
    free(text);
    return status == FASST_OK ? fasst_run_job(&job, mapped, error) : status;
}

static fasst_status add_rom(const mapper *self, const fasst_blif_cell *cell, int read_port,
                            fasst_error *error) {
    const fasst_rom_contents rom = {parameter_of(cell, "ABITS"), parameter_of(cell, "OFFSET"),
                                    parameter_of(cell, "SIZE"), parameter_of(cell, "WIDTH"),
                                    fasst_blif_parameter(cell, "INIT")};
    if (rom.address_bits > FASST_MAX_ROM_ADDRESS_BITS ||
        strlen(rom.bits) != (size_t)rom.words * (size_t)rom.width)
        return FASST_FAIL(error,
                          "a ROM of %d words has %d address bits, and at most %d can be built from gates",
                          rom.words, rom.address_bits, FASST_MAX_ROM_ADDRESS_BITS);
    char *mapped = NULL;
    FASST_TRY(map_rom(self, &rom, &mapped, error));
    mapper inner = {.netlist = self->netlist,
                    .rom = cell,
                    .read_port = read_port,
                    .address_bits = rom.address_bits,
                    .width = rom.width};
    const fasst_part part = self->part == FASST_PART_OUTSIDE ? self->part : FASST_PART_ROM;
    const fasst_status status = fasst_blif_read(
        mapped, &(fasst_blif_reader){self->netlist, part, connect_rom, bind_in_rom, &inner}, error);
    free(mapped);
    return status;
}

static void connect_design(const mapper *self, const fasst_blif_cell *cell) {
    for (int i = 0; i < self->inner_port_bits; i++) {
        const fasst_port_bit *bit = &self->netlist->port_bits[i];
        char pin[300];
        snprintf(pin, sizeof pin, "%s[%d]", bit->port, bit->index);
        const int indexed = fasst_blif_net(cell, pin);
        const int outer = indexed != FASST_NO_NET ? indexed : fasst_blif_net(cell, bit->port);
        if (outer != FASST_NO_NET)
            fasst_netlist_join(self->netlist, bit->net, outer);
    }
}

static fasst_status add_other(void *user, const fasst_blif_cell *cell, fasst_error *error) {
    const mapper *self = user;
    if (strcmp(cell->type, self->design->top) == 0)
        connect_design(self, cell);
    else if (strcmp(cell->type, "$mem_v2") != 0)
        return fasst_bind_cell(self->netlist, cell, error);
    for (int port = 0; port < parameter_of(cell, "RD_PORTS"); port++)
        FASST_TRY(add_rom(self, cell, port, error));
    return FASST_OK;
}

static void add_port(void *user, const char *name, int net, bool is_output) {
    fasst_netlist_add_port_bit(((mapper *)user)->netlist, name, net, is_output);
}

/* The words of read-only memories in ROM modules stay as they are, for rom_tree.c. */
static void add_word_level_steps(fasst_script *run, const char *top, bool has_adder, bool has_latch) {
    fasst_script_add(run, "setattr -mod -set keep_hierarchy 1 " FASST_ARITHMETIC_MODULES
                          " " FASST_STORAGE_MODULES " " FASST_ROM_MODULES "\n");
    fasst_script_add(run, "synth -top %s -flatten -noshare -nordff -run coarse:fine\nopt -fast -full\n", top);
    fasst_script_add(run, "memory_narrow\nselect -set roms " FASST_ROM_MODULES " r:WR_PORTS=0 %%i\n"
                          "memory_map t:$mem_v2 @roms %%d\nopt -full\n");
    fasst_script_add(run, "%s%stechmap\nopt -fast\n", has_latch ? "techmap -map gate_clocks.v\n" : "",
                     has_adder ? "maccmap\ntechmap -map split_adders.v\n" : "");
}

static void add_gate_level_steps(fasst_script *run) {
    fasst_script_add(run, "setattr -set fasst_part \"rom\" " FASST_ROM_MODULES "\n"
                          "setattr -set fasst_part \"storage\" " FASST_STORAGE_MODULES "\n"
                          "setattr -set fasst_part \"arithmetic\" " FASST_ARITHMETIC_MODULES "\n"
                          "setattr -mod -unset keep_hierarchy\nsetattr -unset keep_hierarchy\nflatten\n");
    /* Marks the cells that the last step made. */
#define MARK(part) "setattr -set fasst_part \"" part "\" c:* a:fasst_part %%d\n"
    fasst_script_add(run,
                     "delete t:$scopeinfo t:$assert t:$assume t:$cover t:$check t:$print\n" MARK("control"));
    for (int round = 0; round < ADDER_FOLDING_ROUNDS; round++)
        fasst_script_add(run, "opt_expr\nopt_clean\ntechmap -map fold_adders.v -map +/techmap.v\n");
    fasst_script_add(
        run,
        "opt_expr\nopt_dff -nodffe -nosdff\nopt_expr\nopt_merge -share_all\nopt_clean\n" MARK("arithmetic"));
    for (const char *const *part = fasst_part_names; *part; part++)
        fasst_script_add(run,
                         "dfflibmap -liberty cells.lib a:fasst_part=%s\n" MARK(
                             "%s") "abc -liberty cells.lib -constr loads.abc -script recipe.abc "
                                   "a:fasst_part=%s\n" MARK("%s"),
                         *part, *part, *part, *part);
    fasst_script_add(run, "setundef -zero -undriven\nopt_clean\nsetattr -unset src\n"
                          "write_blif -icells -conn -impltf -attr -param report.txt\n");
}

static fasst_status map_module(mapper *self, const char *top, fasst_error *error) {
    const fasst_cell_library *library = self->netlist->library;
    fasst_script run = fasst_script_start(self->design, error);
    static const char *const own[] = {"placeholders.v", "gate_clocks.v", "split_adders.v", "fold_adders.v"};
    for (size_t i = 0; i < sizeof own / sizeof *own; i++)
        fasst_script_add_own(&run, own[i]);
    if (run.status == FASST_OK)
        run.status = add_abc_inputs(&run.job, library, logic_recipe, error);
    fasst_script_read_design(&run, "", true);
    fasst_script_add(&run, "hierarchy -check -top %s\nrename -top %s\n", top, top);
    if (self->part == FASST_PART_OUTSIDE)
        fasst_script_add(&run, "blackbox %s\n", self->design->top);
    fasst_script_add(
        &run, "read_verilog -overwrite placeholders.v\nread_liberty -lib -ignore_miss_func cells.lib\n");
    add_word_level_steps(&run, top, library->role[FASST_FULL_ADDER],
                         library->role[FASST_GATING_CELL] || library->role[FASST_HIGH_LATCH] ||
                             library->role[FASST_LOW_LATCH]);
    add_gate_level_steps(&run);
    char *text = NULL;
    FASST_TRY(fasst_script_run(&run, &text));
    const fasst_status status = fasst_blif_read(
        text, &(fasst_blif_reader){self->netlist, self->part, add_port, add_other, self}, error);
    free(text);
    return status == FASST_OK ? fasst_netlist_finish(self->netlist, error) : status;
}

fasst_status fasst_map_design(const fasst_yosys *design, fasst_netlist *netlist, fasst_error *error) {
    FASST_TRY(map_module(&(mapper){.design = design, .netlist = netlist, .part = FASST_PART_CONTROL},
                         design->top, error));
    return fasst_netlist_buffer(netlist, error);
}

fasst_status fasst_map_wrapper(const fasst_yosys *design, fasst_netlist *netlist, fasst_error *error) {
    mapper self = {.design = design,
                   .netlist = netlist,
                   .part = FASST_PART_OUTSIDE,
                   .inner_port_bits = netlist->port_bit_count};
    FASST_TRY(map_module(&self, design->wrapper, error));
    fasst_netlist_drop_ports(netlist, self.inner_port_bits);
    return FASST_OK;
}
