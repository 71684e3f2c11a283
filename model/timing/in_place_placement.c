/* List scheduling on a rotator that reads one coefficient and writes one in each cycle. */
#include "in_place.h"
#include "support/base/fail.h"
#include "support/base/random.h"

#include <stdlib.h>

/* A schedule with bubbles is tried again with other priorities, for about this many rotations in all. */
enum { RETRY_BUDGET = 4096 };

typedef struct node {
    int next[2]; /* the next rotation on m and on n; -1 for none */
    int gap[2];  /* the fewest cycles until that one starts */
    int height;  /* cycles of the longest chain that starts here */
    int predecessors;
    int waiting, earliest, priority, cycle; /* in one attempt */
} node;

static void link_nodes(node *nodes, const fasst_slot *slots, int count, fasst_direction direction,
                       int latency) {
    int later[FASST_MAX_SIZE];
    for (int i = 0; i < FASST_MAX_SIZE; i++)
        later[i] = -1;
    for (int step = count - 1; step >= 0; step--) {
        const int index = direction == FASST_FORWARD ? step : count - 1 - step;
        node *current = &nodes[index];
        for (int side = 0; side < 2 && slots[index].cycle >= 0; side++) {
            const int place = side ? slots[index].n : slots[index].m, next = later[place];
            later[place] = index;
            current->next[side] = next;
            if (next < 0)
                continue;
            /* An n is read and written a cycle after its m, and a write can be read in the next cycle. */
            current->gap[side] = 2 * fasst_divide_up(side + latency + 1 - (slots[next].n == place), 2);
            current->height = fasst_larger(current->height, current->gap[side] + nodes[next].height);
            nodes[next].predecessors++;
        }
    }
}

/* The longest chain goes first; after the first attempt, with seeded noise. Returns the cycles taken. */
static int attempt(node *nodes, const fasst_slot *slots, int count, int number) {
    fasst_random random = fasst_random_start(1, (uint64_t)number);
    int ready[FASST_MAX_SIZE / 2], ready_count = 0; /* ready rotations share no coefficient */
    for (int i = 0; i < count; i++) {
        nodes[i].waiting = nodes[i].predecessors;
        nodes[i].earliest = 0;
        nodes[i].priority =
            4 * nodes[i].height + (number ? fasst_random_between(&random, 0, 8 << number % 4) : 0);
        if (slots[i].cycle >= 0 && !nodes[i].waiting)
            ready[ready_count++] = i;
    }
    int cycle = 0;
    for (; ready_count > 0; cycle += 2) {
        int best = -1;
        for (int i = 0; i < ready_count; i++)
            if (nodes[ready[i]].earliest <= cycle &&
                (best < 0 || nodes[ready[i]].priority > nodes[ready[best]].priority))
                best = i;
        if (best < 0)
            continue;
        node *chosen = &nodes[ready[best]];
        ready[best] = ready[--ready_count];
        chosen->cycle = cycle;
        for (int side = 0; side < 2; side++) {
            if (chosen->next[side] < 0)
                continue;
            node *next = &nodes[chosen->next[side]];
            next->earliest = fasst_larger(next->earliest, cycle + chosen->gap[side]);
            if (--next->waiting == 0)
                ready[ready_count++] = chosen->next[side];
        }
    }
    return cycle;
}

fasst_status fasst_place_serially(fasst_slot *slots, int count, fasst_direction direction, int write_latency,
                                  int *cycles, fasst_error *error) {
    node *nodes = calloc((size_t)count + 1, sizeof *nodes);
    if (!nodes)
        return FASST_FAIL_MEMORY(error);
    link_nodes(nodes, slots, count, direction, write_latency);
    int busy = 0, chain = 0;
    for (int i = 0; i < count; i++)
        if (slots[i].cycle >= 0) {
            busy += 2;
            chain = fasst_larger(chain, nodes[i].height + 2);
        }
    *cycles = INT32_MAX;
    for (int number = 0; *cycles > fasst_larger(busy, chain) && number * count <= RETRY_BUDGET; number++) {
        const int taken = attempt(nodes, slots, count, number);
        for (int i = 0; i < count && taken < *cycles; i++)
            slots[i].cycle = slots[i].cycle < 0 ? -1 : nodes[i].cycle;
        *cycles = taken < *cycles ? taken : *cycles;
    }
    free(nodes);
    return FASST_OK;
}
