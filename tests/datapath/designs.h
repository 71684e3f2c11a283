/* Seeded banks and settings that reach every shape of the datapath. */
#ifndef FASST_TESTS_DATAPATH_DESIGNS_H
#define FASST_TESTS_DATAPATH_DESIGNS_H

#include "model/timing/schedule.h"
#include "tests/support/suite.h"

FASST_BEGIN_DECLS

typedef struct test_design {
    fasst_kernel_set *kernels;
    fasst_config settings;
    fasst_schedule *schedule;
} test_design;

/* `count` random kernels. The first has `rotations` rotations, and the others between none and that. */
test_design make_design(int size, int count, int rotations, fasst_config settings, uint64_t seed);

/* Rotator, rounding and overflow go through all their combinations in any 30 numbers in a row. Three in 13
 * have kernels of several sizes that keep only some outputs. */
test_design seeded_design(int number, int largest_size, int most_rotations);

/* An in-place design; rotator and storage go through their combinations in any 12 numbers in a row. Two in
 * five have kernels of several sizes that keep only some outputs. */
test_design seeded_in_place_design(int number, int largest_size, int most_rotations);

/* Seeded integer matrices, of mixed sizes in two of three. Storage and directions go through their
 * combinations in any 12 numbers in a row. */
test_design seeded_matrix_design(int number, int largest_size);

void release_design(test_design *design);

void save_seeded_kernel(const char *path, int size, int rotations);

/* The number or truth value at a path such as "video.worst.headroom". */
double figure(const json_t *object, const char *path);

FASST_END_DECLS

#endif
