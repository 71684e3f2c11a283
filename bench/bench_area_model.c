/* Synthesises seeded designs, fits the area model's weights to some, and gives its error on the others. Each
 * family fits the terms that no earlier one has; FAMILY names one to run. It takes about ten minutes, and
 * keeps Yosys's results in build/yosys-cache. */
#include "model/standards/standard.h"
#include "model/timing/architecture.h"
#include "rtl_hooks/synthesis/cost.h"
#include "support/base/fail.h"
#include "support/base/random.h"

#include <lapacke.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FITTED = 24, HELD_OUT = 9, DESIGNS = FITTED + HELD_OUT, PARTS = 4 };

/* A design's number is its family's times DESIGNS, plus its own. Those from FITTED on are held out. */
enum { BLOCKS, IN_PLACE, MATRIX, FAMILIES };
static const struct {
    const char *name;
    int fitted, held_out;
    int terms[12]; /* up to a 0; none for all that the family has */
} families[FAMILIES] = {
    {"blocks", FITTED, HELD_OUT, {0}},
    {"in-place",
     FITTED,
     HELD_OUT,
     {FASST_TERM_RECODED_PRODUCT, FASST_TERM_SERIAL_OPERAND, FASST_TERM_STEPPER, FASST_TERM_STREAM_LANE,
      FASST_TERM_STREAM_CONTROL, FASST_TERM_PAGE_STATE, FASST_TERM_BUFFER_BIT, FASST_TERM_LATCH,
      FASST_TERM_BUFFER_WORD, FASST_TERM_CROSSBAR, FASST_TERM_BUFFER_REGISTER}},
    {"matrix", 6, 4, {FASST_TERM_MATRIX_PRODUCT, FASST_TERM_ACCUMULATOR, FASST_TERM_MATRIX_CONTROL}}};

static const struct {
    const char *name;
    int first, end;
} parts[PARTS] = {{"rotators", FASST_ROTATOR_TERMS, FASST_CONTROL_TERMS},
                  {"control", FASST_CONTROL_TERMS, FASST_STORAGE_TERMS},
                  {"storage", FASST_STORAGE_TERMS, FASST_ROM_TERMS},
                  {"ROM", FASST_ROM_TERMS, FASST_AREA_TERMS}};

typedef struct point {
    fasst_area_terms terms;
    double transistors[PARTS];
} point;

static bool is_unrolled(int number) {
    return number / DESIGNS == BLOCKS && number % 4 == 3;
}

static fasst_config seeded_settings(int number, fasst_random *random) {
    fasst_config settings = fasst_config_default();
    settings.rotator = number % 3;
    settings.data_bits = fasst_random_between(random, 8, 18);
    settings.guard_bits = fasst_random_between(random, 0, 3);
    settings.frac_bits = fasst_random_between(random, 0, 3);
    settings.angle_bits = fasst_random_between(random, 5, 11);
    settings.coef_bits = fasst_random_between(random, 4, 14);
    settings.cordic_iterations = fasst_random_between(random, 4, 14);
    settings.rounding = fasst_random_between(random, FASST_FLOOR, FASST_HALF_EVEN);
    settings.overflow = fasst_random_between(random, FASST_SATURATE, FASST_WRAP);
    settings.architecture = is_unrolled(number) ? FASST_UNROLLED : FASST_FOLDED;
    settings.rotators = fasst_random_between(random, 1, 4);
    settings.stages = fasst_random_between(random, 1, 5);
    /* ABC takes minutes over a long chain of adders. */
    settings.stages += settings.rotator == FASST_CORDIC ? settings.cordic_iterations / 3 : 0;
    settings.samples_per_beat = fasst_random_between(random, 1, 4);
    settings.blocks_in_flight = is_unrolled(number) ? 0 : fasst_random_between(random, 1, 4);
    if (number / DESIGNS == IN_PLACE) {
        settings.architecture = FASST_ARCHITECTURE_in_place;
        settings.rotator = number % 5 < 3 ? FASST_TABLE : number % 5 - 2;
        settings.storage = number % 7 % 4;
        settings.directions = number % 3;
        settings.rotators = 1 + number / 2 % 2;
        settings.stages = 1 + settings.stages + (settings.rotator == FASST_CORDIC ? 3 : 0);
    } else if (number / DESIGNS == MATRIX) {
        settings.terms = fasst_random_between(random, 2, 6);
        settings.samples_per_beat = 1 + number % 2;
        settings.storage = number % 3 ? FASST_LATCHES : FASST_FLIP_FLOPS;
        settings.directions = number % 4 ? FASST_DECODER_ONLY : FASST_TWO_WAY;
        settings.stages = 2;
        settings.blocks_in_flight = 0;
    }
    return settings;
}

/* As in a trained kernel, angles are small and the order is not far from the identity. */
static void seed_kernel(fasst_kernel *kernel, fasst_random *random) {
    for (int i = 0; i < kernel->rotation_count; i++) {
        const int m = fasst_random_between(random, 0, kernel->size - 2);
        const int n = fasst_random_between(random, m + 1, kernel->size - 1);
        kernel->rotations[i] =
            (fasst_rotation){m, n, (fasst_random_unit(random) - 0.5) * FASST_FULL_TURN / 4};
    }
    for (int i = 1; i < kernel->size; i++) {
        const int other = fasst_random_between(random, i / 2, i), moved = kernel->order[i];
        kernel->order[i] = kernel->order[other];
        kernel->order[other] = moved;
    }
}

static fasst_status seed_matrices(fasst_kernel_set *kernels, fasst_random *random, fasst_error *error) {
    const int rows = kernels->size / 2;
    kernels->rule = &fasst_indexed_rule;
    kernels->arithmetic =
        (fasst_matrix_arithmetic){7, FASST_HALF_UP, {FASST_CLAMP_TO_DATA_BITS, FASST_CLAMP_TO_DATA_BITS}, 5};
    for (int k = 0; k < kernels->count; k++) {
        fasst_entry *entry = &kernels->entries[k];
        FASST_TRY(fasst_integer_matrix_create(rows, kernels->size, &entry->integers, error));
        entry->set = k;
        entry->index = 1;
        for (int i = 0; i < rows * kernels->size; i++) {
            const int limit = fasst_random_between(random, 0, 3) ? 24 : 127;
            entry->integers->at[i] = (int16_t)fasst_random_between(random, -limit, limit);
        }
    }
    return FASST_OK;
}

/* The designs that are held out are the larger ones, so their error includes that of extrapolation. */
static fasst_status seed_kernels(int number, fasst_random *random, fasst_kernel_set **kernels,
                                 fasst_error *error) {
    const int size = number % DESIGNS < FITTED ? fasst_random_between(random, 4, 14)
                                               : fasst_random_between(random, 12, 28);
    const int count = is_unrolled(number) ? 1 : fasst_random_between(random, 1, 16);
    const int rotations =
        is_unrolled(number) ? 1 + (number >= FITTED) : fasst_random_between(random, size, 2 * size);
    FASST_TRY(fasst_kernel_set_create(size, count, kernels, error));
    if (number / DESIGNS == MATRIX)
        return seed_matrices(*kernels, random, error);
    for (int k = 0; k < count; k++) {
        FASST_TRY(fasst_kernel_create(size, rotations, &(*kernels)->entries[k].kernel, error));
        seed_kernel((*kernels)->entries[k].kernel, random);
    }
    return FASST_OK;
}

static fasst_status synthesise(int number, point *result, fasst_error *error) {
    fasst_random random = fasst_random_start(1, (uint64_t)number);
    const fasst_config settings = seeded_settings(number, &random);
    const fasst_cost_options options = {.all_roms = true, .cache = "build/yosys-cache"};
    fasst_kernel_set *kernels = NULL;
    fasst_schedule *schedule = NULL;
    fasst_cost cost;
    fasst_status status = seed_kernels(number, &random, &kernels, error);
    if (status == FASST_OK)
        status = fasst_schedule_create(kernels, &settings, &schedule, error);
    if (status == FASST_OK)
        status = fasst_cost_of_cascade(kernels, schedule, &options, &cost, error);
    if (status == FASST_OK) {
        *result = (point){{{0}},
                          {(double)cost.gates.arithmetic, (double)cost.gates.control,
                           (double)cost.gates.storage, (double)cost.area.rom}};
        schedule->architecture->count_area(schedule, &result->terms);
    }
    fasst_schedule_free(schedule);
    fasst_kernel_set_free(kernels);
    return status;
}

/* Least squares of the relative error. */
static bool fit_part(const point *points, int part, const bool *is_fitted, double *weights) {
    int terms[FASST_AREA_TERMS], columns = 0;
    for (int term = parts[part].first; term < parts[part].end; term++)
        if (is_fitted[term])
            terms[columns++] = term;
    double matrix[FITTED * FASST_AREA_TERMS], ones[FITTED];
    int rows = 0;
    for (const point *one = points; one < points + FITTED; one++) {
        if (one->transistors[part] == 0)
            continue;
        for (int column = 0; column < columns; column++)
            matrix[rows * columns + column] = one->terms.counts[terms[column]] / one->transistors[part];
        ones[rows] = 1;
        for (int term = parts[part].first; term < parts[part].end; term++)
            ones[rows] -= is_fitted[term] ? 0
                                          : fasst_area_weights[term].transistors * one->terms.counts[term] /
                                                one->transistors[part];
        rows++;
    }
    if (columns && LAPACKE_dgels(LAPACK_ROW_MAJOR, 'N', rows, columns, 1, matrix, columns, ones, 1) != 0)
        return false;
    for (int column = 0; column < columns; column++)
        weights[terms[column]] = ones[column];
    return true;
}

/* Of the sum of some parts, by the weights that this build has. */
static double error_of(const point *one, int first_part, int end_part) {
    double modelled = 0, counted = 0;
    for (int term = parts[first_part].first; term < parts[end_part - 1].end; term++)
        modelled += fasst_area_weights[term].transistors * one->terms.counts[term];
    for (int part = first_part; part < end_part; part++)
        counted += one->transistors[part];
    return counted ? modelled / counted - 1 : NAN;
}

static void print_errors(const char *name, const point *points, int first_part, int end_part) {
    printf("%-12s", name);
    for (int is_held_out = 0; is_held_out < 2; is_held_out++) {
        double squares = 0, largest = 0;
        int count = 0;
        for (int i = is_held_out ? FITTED : 0; i < (is_held_out ? DESIGNS : FITTED); i++) {
            const double error = error_of(&points[i], first_part, end_part);
            if (isnan(error))
                continue;
            squares += error * error;
            largest = fmax(largest, fabs(error));
            count++;
        }
        printf("%9.1f%%%9.1f%%", 100 * sqrt(squares / count), 100 * largest);
    }
    putchar('\n');
}

static bool print_weights(const point *points, int family) {
    bool is_fitted[FASST_AREA_TERMS] = {false};
    double weights[FASST_AREA_TERMS];
    for (const int *term = families[family].terms; *term; term++)
        is_fitted[*term] = true;
    for (int i = 0; family == BLOCKS && i < FITTED * FASST_AREA_TERMS; i++)
        is_fitted[i / FITTED] |= points[i % FITTED].terms.counts[i / FITTED] != 0;
    puts("\nThe weights fitted anew, for model/timing/area.c:");
    for (int part = 0; part < PARTS; part++) {
        if (!fit_part(points, part, is_fitted, weights)) {
            fprintf(stderr, "no fitted design has one of the terms of the %s\n", parts[part].name);
            return false;
        }
        for (int term = parts[part].first; term < parts[part].end; term++)
            if (is_fitted[term])
                printf("    WEIGHT(%s, %.2f),\n", fasst_area_weights[term].term, weights[term]);
    }
    return true;
}

static bool run_family(int family) {
    const char *name = families[family].name;
    const int fitted = families[family].fitted, held_out = families[family].held_out;
    point points[DESIGNS] = {0};
    fasst_error error;
    for (int done = 0; done < fitted + held_out; done++) {
        const int i = done < fitted ? done : FITTED + done - fitted;
        if (synthesise(family * DESIGNS + i, &points[i], &error) != FASST_OK) {
            fprintf(stderr, "%s design %d: %s\n", name, i, error.message);
            return false;
        }
        fprintf(stderr, "%s design %d of %d: the model is off by %+.1f%%\n", name, done + 1,
                fitted + held_out, 100 * error_of(&points[i], 0, PARTS));
    }
    printf("The error of this build's weights:\n%-12s%8d fitted designs%9d held out\n%-12s%10s%10s%10s%10s\n",
           name, fitted, held_out, "", "RMS", "largest", "RMS", "largest");
    for (int part = 0; part < PARTS; part++)
        print_errors(parts[part].name, points, part, part + 1);
    print_errors("without ROM", points, 0, PARTS - 1);
    print_errors("total", points, 0, PARTS);
    return print_weights(points, family);
}

int main(void) {
    const char *wanted = getenv("FAMILY");
    int ran = 0;
    for (int i = 0; i < FAMILIES; i++) {
        if (wanted && strcmp(wanted, families[i].name) != 0)
            continue;
        if (!run_family(i))
            return EXIT_FAILURE;
        ran++;
    }
    if (!ran)
        fprintf(stderr, "FAMILY is \"%s\", not blocks, in-place or matrix\n", wanted);
    return ran ? EXIT_SUCCESS : EXIT_FAILURE;
}
