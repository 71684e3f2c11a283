#include "stream_driver.h"

#include "gate_simulator.h"
#include "model/core/engine.h"
#include "support/base/bits.h"
#include "support/base/fail.h"
#include "support/base/random.h"

enum { RESET_CYCLES = 4, WARM_UP_BLOCKS = 1, MOST_IDLE_CYCLES = 20000 };

/* Those from IN_LAST on may be missing. */
enum {
    CLK,
    RST_N,
    IN_VALID,
    IN_READY,
    IN_DATA,
    OUT_VALID,
    OUT_READY,
    OUT_DATA,
    IN_LAST,
    IN_INVERSE,
    IN_KERNEL,
    OUT_LAST,
    OUT_OVERFLOW,
    PORTS
};
static const char *const port_names[PORTS] = {
    "clk",      "rst_n",   "in_valid",   "in_ready",  "in_data",  "out_valid",   "out_ready",
    "out_data", "in_last", "in_inverse", "in_kernel", "out_last", "out_overflow"};

typedef struct lane {
    int blocks_in, words_in, blocks_out, words_out;
    bool is_valid, is_wrong;
    int64_t last_move;
} lane;

typedef struct driver {
    const fasst_gate_traffic *traffic;
    fasst_gate_simulator *gates;
    fasst_gate_run *run;
    const fasst_port_bit *ports[PORTS];
    int widths[PORTS];
    lane lanes[FASST_LANES];
    int64_t cycle, counted_cycles;
    fasst_random random;
} driver;

static size_t block_at(const driver *self, int index, int number) {
    const size_t count = self->traffic->blocks->count;
    return ((size_t)index * count / FASST_LANES + (size_t)number) % count;
}

static int words_of(const driver *self, size_t block, bool is_output) {
    const uint16_t control = self->traffic->blocks->control[block];
    const fasst_kernel_shape shape = fasst_entry_shape(self->traffic->kernels, fasst_control_kernel(control));
    return (is_output ? fasst_output_count : fasst_input_count)(shape, fasst_control_direction(control));
}

static uint64_t read_port(const driver *self, int port, int index, int first_bit, int bits) {
    uint64_t value = 0;
    for (int i = 0; i < bits; i++)
        value |= (fasst_gate_value(self->gates, self->ports[port][first_bit + i].net) >> index & 1) << i;
    return value;
}

static bool is_high(const driver *self, int port, int index) {
    return read_port(self, port, index, 0, 1);
}

static void drive_port(driver *self, int port, int index, int first_bit, int bits, uint64_t value) {
    for (int i = 0; i < bits && first_bit + i < self->widths[port]; i++) {
        const int net = self->ports[port][first_bit + i].net;
        const uint64_t others = fasst_gate_value(self->gates, net) & ~((uint64_t)1 << index);
        fasst_gate_drive(self->gates, net, others | (value >> i & 1) << index);
    }
}

#define MISMATCH(self, at, ...)                                                                              \
    do {                                                                                                     \
        if (!(at)->is_wrong && (self)->run->mismatches++ == 0)                                               \
            snprintf((self)->run->first_mismatch, sizeof(self)->run->first_mismatch, __VA_ARGS__);           \
        (at)->is_wrong = true;                                                                               \
    } while (0)

static void take_output(driver *self, int index) {
    lane *at = &self->lanes[index];
    const fasst_blocks *blocks = self->traffic->blocks;
    const size_t block = block_at(self, index, at->blocks_out);
    const int words = words_of(self, block, true), bits = self->traffic->output_bits;
    const int kernel = fasst_control_kernel(blocks->control[block]);
    for (int bit = 0; bit < self->widths[OUT_DATA] && at->words_out < words; bit += bits, at->words_out++) {
        const int64_t got = fasst_sign_extend(read_port(self, OUT_DATA, index, bit, bits), bits);
        const int32_t expected = blocks->output[block * (size_t)blocks->size + (size_t)at->words_out];
        if (got != expected)
            MISMATCH(self, at, "output %d of a block of kernel %d is %lld, and should be %d", at->words_out,
                     kernel, (long long)got, expected);
    }
    if (self->ports[OUT_LAST] && is_high(self, OUT_LAST, index) != (at->words_out == words))
        MISMATCH(self, at, "out_last is wrong in a block of kernel %d", kernel);
    if (at->words_out < words)
        return;
    if (self->ports[OUT_OVERFLOW] && is_high(self, OUT_OVERFLOW, index) != (blocks->overflow[block] != 0))
        MISMATCH(self, at, "out_overflow is wrong in a block of kernel %d", kernel);
    self->run->blocks++;
    at->blocks_out++;
    at->words_out = 0;
    at->is_wrong = false;
}

/* Before the rising edge. */
static void see_transfers(driver *self, int index) {
    lane *at = &self->lanes[index];
    if (at->is_valid && is_high(self, IN_READY, index)) {
        at->is_valid = false;
        at->words_in += self->widths[IN_DATA] / self->traffic->input_bits;
        if (at->words_in >= words_of(self, block_at(self, index, at->blocks_in), false)) {
            at->blocks_in++;
            at->words_in = 0;
        }
    }
    if (is_high(self, OUT_VALID, index) && is_high(self, OUT_READY, index)) {
        at->last_move = self->cycle;
        take_output(self, index);
    }
}

static bool stalls(driver *self) {
    return self->traffic->has_stalls && fasst_random_word(&self->random) % 4 == 0;
}

/* After the rising edge. Idle inputs keep their values. */
static void offer(driver *self, int index) {
    lane *at = &self->lanes[index];
    drive_port(self, OUT_READY, index, 0, 1, !stalls(self));
    if (!at->is_valid && !stalls(self) && self->cycle >= at->blocks_in * self->traffic->interval) {
        const fasst_blocks *blocks = self->traffic->blocks;
        const size_t block = block_at(self, index, at->blocks_in);
        const int words = words_of(self, block, false), bits = self->traffic->input_bits;
        const int32_t *input = blocks->input + block * (size_t)blocks->size;
        int word = at->words_in;
        for (int bit = 0; bit < self->widths[IN_DATA]; bit += bits, word++)
            drive_port(self, IN_DATA, index, bit, bits, word < words ? (uint64_t)input[word] : 0);
        drive_port(self, IN_LAST, index, 0, 1, word >= words);
        drive_port(self, IN_INVERSE, index, 0, 1,
                   fasst_control_direction(blocks->control[block]) == FASST_INVERSE);
        drive_port(self, IN_KERNEL, index, 0, 32, (uint64_t)fasst_control_kernel(blocks->control[block]));
        at->is_valid = true;
    }
    drive_port(self, IN_VALID, index, 0, 1, at->is_valid);
}

static fasst_status run_cycle(driver *self, fasst_error *error) {
    uint64_t counted = 0;
    for (int i = 0; self->cycle > 0 && i < FASST_LANES; i++) {
        const int done = self->lanes[i].blocks_out;
        counted |= (uint64_t)(done >= WARM_UP_BLOCKS && done < self->traffic->blocks_a_lane) << i;
        see_transfers(self, i);
    }
    fasst_gate_count_in(self->gates, counted);
    self->counted_cycles += __builtin_popcountll(counted);
    fasst_gate_clock(self->gates, self->ports[CLK]->net, true);
    fasst_gate_drive(self->gates, self->ports[RST_N]->net, self->cycle < -1 ? 0 : UINT64_MAX);
    for (int i = 0; self->cycle >= 0 && i < FASST_LANES; i++)
        offer(self, i);
    FASST_TRY(fasst_gate_settle(self->gates, error));
    fasst_gate_clock(self->gates, self->ports[CLK]->net, false);
    return fasst_gate_settle(self->gates, error);
}

static bool is_running(driver *self) {
    bool has_more = false;
    for (lane *at = self->lanes; at < self->lanes + FASST_LANES; at++) {
        if (at->blocks_out < self->traffic->blocks_a_lane &&
            self->cycle - at->last_move > MOST_IDLE_CYCLES + self->traffic->interval) {
            MISMATCH(self, at, "no beat came out for %d cycles", MOST_IDLE_CYCLES);
            return false;
        }
        has_more |= at->blocks_out < self->traffic->blocks_a_lane;
    }
    return has_more;
}

static fasst_status find_ports(driver *self, const fasst_netlist *netlist, fasst_error *error) {
    for (int port = 0; port < PORTS; port++)
        if (!(self->ports[port] = fasst_netlist_port(netlist, port_names[port], &self->widths[port])) &&
            port < IN_LAST)
            return FASST_FAIL(error,
                              "the design has no port %s, so its netlist cannot be simulated: wrap it to "
                              "the ports of `fasst simulate`",
                              port_names[port]);
    if (self->widths[IN_DATA] % self->traffic->input_bits ||
        self->widths[OUT_DATA] % self->traffic->output_bits)
        return FASST_FAIL(
            error, "in_data and out_data have %d and %d bits, which are not whole samples of %d and %d",
            self->widths[IN_DATA], self->widths[OUT_DATA], self->traffic->input_bits,
            self->traffic->output_bits);
    return FASST_OK;
}

fasst_status fasst_run_netlist(const fasst_netlist *netlist, const fasst_gate_traffic *traffic,
                               fasst_gate_run *run, fasst_error *error) {
    driver self = {.traffic = traffic, .run = run, .random = fasst_random_start(1, 1)};
    *run = (fasst_gate_run){0};
    FASST_TRY(find_ports(&self, netlist, error));
    fasst_status status = fasst_gate_simulator_create(netlist, &self.gates, error);
    for (self.cycle = -RESET_CYCLES; status == FASST_OK && is_running(&self); self.cycle++)
        status = run_cycle(&self, error);
    if (status == FASST_OK) {
        const double counted_blocks = FASST_LANES * (traffic->blocks_a_lane - WARM_UP_BLOCKS);
        fasst_gate_energy(self.gates, run->energy);
        for (int part = 0; part < FASST_PARTS; part++)
            run->energy[part] /= counted_blocks;
        run->cycles = (double)self.counted_cycles / counted_blocks;
    }
    fasst_gate_simulator_free(self.gates);
    return status;
}
