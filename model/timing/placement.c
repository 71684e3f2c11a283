#include "placement.h"

#include "support/base/fail.h"

#include <stdlib.h>

/* A rotation, with the next one on each of its two registers in running order. */
typedef struct node {
    int next[2];  /* -1 for none */
    int height;   /* rotations on the longest chain that starts here */
    int waiting;  /* earlier rotations that are not placed yet */
    int earliest; /* the first cycle in which its operands are back in their registers */
} node;

typedef struct placer {
    const fasst_shape *shape;
    int stages;
    int count;
    node *nodes;
    int ready[FASST_MAX_SIZE / 2]; /* ready rotations share no register */
    int ready_count;
} placer;

static void link_nodes(placer *self, const fasst_slot *slots, fasst_direction direction) {
    int later[FASST_MAX_SIZE];
    for (int i = 0; i < FASST_MAX_SIZE; i++)
        later[i] = -1;
    for (int step = self->count - 1; step >= 0; step--) {
        const int index = direction == FASST_FORWARD ? step : self->count - 1 - step;
        node *current = &self->nodes[index];
        *current = (node){.next = {later[slots[index].m], later[slots[index].n]}, .height = 1};
        for (int side = 0; side < 2; side++)
            if (current->next[side] >= 0) {
                self->nodes[current->next[side]].waiting++;
                current->height = fasst_larger(current->height, 1 + self->nodes[current->next[side]].height);
            }
        later[slots[index].m] = later[slots[index].n] = index;
    }
    self->ready_count = 0;
    for (int i = 0; i < self->count; i++)
        if (self->nodes[i].waiting == 0)
            self->ready[self->ready_count++] = i;
}

/* The longest chain goes first; among equals, the rotation that holds up more of the others. */
static int urgency(const node *candidate) {
    return 4 * candidate->height + (candidate->next[0] >= 0) + (candidate->next[1] >= 0);
}

/* Takes the most urgent rotation that can start in `cycle` off the ready list; -1 if there is none. */
static int take_ready(placer *self, int cycle) {
    int best = -1, best_urgency = 0;
    for (int i = 0; i < self->ready_count; i++) {
        const node *candidate = &self->nodes[self->ready[i]];
        if (candidate->earliest <= cycle && urgency(candidate) > best_urgency) {
            best = i;
            best_urgency = urgency(candidate);
        }
    }
    if (best < 0)
        return -1;
    const int index = self->ready[best];
    self->ready[best] = self->ready[--self->ready_count];
    return index;
}

/* A result is written at the end of its last stage, and can be read in the cycle after. */
static void release_successors(placer *self, int index, int cycle) {
    for (int side = 0; side < 2; side++) {
        const int next = self->nodes[index].next[side];
        if (next < 0)
            continue;
        self->nodes[next].earliest = cycle + self->stages + 1;
        if (--self->nodes[next].waiting == 0)
            self->ready[self->ready_count++] = next;
    }
}

static int first_possible_cycle(const placer *self, int cycle) {
    int first = INT32_MAX;
    for (int i = 0; i < self->ready_count && first > cycle; i++)
        first = self->nodes[self->ready[i]].earliest < first ? self->nodes[self->ready[i]].earliest : first;
    return fasst_larger(cycle, first);
}

/* Places every rotation, on more pipeline stages than there are if need be. Returns the cycles that this
 * takes until the last result is written. */
static int place(placer *self, fasst_slot *slots, fasst_direction direction, int period) {
    const int turns = self->shape->turns, lanes = self->shape->lanes;
    link_nodes(self, slots, direction);
    int cycle = 0;
    for (; self->ready_count > 0; cycle++) {
        cycle = first_possible_cycle(self, cycle);
        const int block_stage = cycle / period;
        if (fasst_turn_at(turns, cycle % period) != block_stage % turns)
            continue;
        for (int lane = 0, index; lane < lanes && (index = take_ready(self, cycle)) >= 0; lane++) {
            slots[index].cycle = cycle;
            slots[index].rotator = (int16_t)(block_stage / turns % self->shape->groups * lanes + lane);
            release_successors(self, index, cycle);
        }
    }
    return cycle + self->stages;
}

/* A placement read backward in time is one for the other direction, so the better of the two serves both. */
static void place_on_lone_stage(placer *self, fasst_kernel_schedule *kernel) {
    const int forward = place(self, kernel->slots[FASST_FORWARD], FASST_FORWARD, INT32_MAX);
    const int inverse = place(self, kernel->slots[FASST_INVERSE], FASST_INVERSE, INT32_MAX);
    const fasst_slot *kept = kernel->slots[inverse < forward ? FASST_INVERSE : FASST_FORWARD];
    fasst_slot *mirrored = kernel->slots[inverse < forward ? FASST_FORWARD : FASST_INVERSE];
    kernel->period = inverse < forward ? inverse : forward;
    kernel->words = kernel->period - self->stages;
    for (int i = 0; i < self->count; i++) {
        mirrored[i].cycle = kernel->words - 1 - kept[i].cycle;
        mirrored[i].rotator = kept[i].rotator;
    }
}

static void place_on_row(placer *self, fasst_kernel_schedule *kernel, int period) {
    const int block_stages = self->shape->block_stages;
    for (;;) {
        const int forward = place(self, kernel->slots[FASST_FORWARD], FASST_FORWARD, period);
        const int inverse = place(self, kernel->slots[FASST_INVERSE], FASST_INVERSE, period);
        const int needed = fasst_divide_up(fasst_larger(forward, inverse), block_stages);
        if (needed <= period)
            break;
        /* A longer period also has fewer bubbles at its ends, so close in on it by halves. */
        period += fasst_divide_up(needed - period, 2);
    }
    kernel->period = kernel->words = period;
}

int fasst_period_bound(const fasst_kernel_schedule *kernel, const fasst_shape *shape, int stages) {
    return fasst_larger(fasst_divide_up(kernel->rotation_count, shape->groups * shape->lanes),
                        fasst_divide_up(kernel->depth * (stages + 1), shape->block_stages));
}

fasst_status fasst_place_kernel(fasst_kernel_schedule *kernel, const fasst_shape *shape, int stages,
                                int least_period, fasst_error *error) {
    placer self = {.shape = shape, .stages = stages, .count = kernel->rotation_count};
    self.nodes = calloc((size_t)self.count + 1, sizeof *self.nodes);
    if (!self.nodes)
        return FASST_FAIL_MEMORY(error);
    if (shape->block_stages == 1)
        place_on_lone_stage(&self, kernel);
    else
        place_on_row(&self, kernel, fasst_larger(least_period, fasst_period_bound(kernel, shape, stages)));
    free(self.nodes);
    return FASST_OK;
}
