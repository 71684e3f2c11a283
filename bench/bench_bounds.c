/* Searches seeded designs, with every kind of range, for an input that exceeds a proved bound or width. */
#include "tests/precision/hunt.h"

#include <stdio.h>

static bool search(const char *title, const fasst_kernel_set *shipped, int designs, int trials) {
    int failed = 0, bounded = 0, ranged = 0, exceeded = 0, close = 0;
    for (int i = 0; i < designs; i++) {
        hunt_result found;
        if (!hunt_seeded_design(1000 + (uint64_t)i, shipped, trials, &found)) {
            failed++;
            continue;
        }
        bounded += found.has_bound;
        ranged += found.has_range;
        exceeded += found.error > 1 || found.float_error > 1 || found.width > 1;
        close += found.error > 0.9;
    }
    printf("%-14s %8d %8d %8d %14d %9d %14d\n", title, designs, ranged, bounded, close, exceeded, failed);
    return exceeded == 0 && failed == 0;
}

int main(void) {
    printf("%-14s %8s %8s %8s %14s %9s %14s\n", "kernels", "designs", "ranged", "bounded", "within a tenth",
           "exceeded", "failed checks");
    bool holds = search("seeded", NULL, 2000, 500);
    static const char *const names[] = {"small", "default"};
    for (int i = 0; i < 2; i++) {
        fasst_kernel_set *shipped = NULL;
        holds &= fasst_kernel_set_shipped(names[i], &shipped, NULL) == FASST_OK &&
                 search(names[i], shipped, 100, 1000);
        fasst_kernel_set_free(shipped);
    }
    return !holds;
}
