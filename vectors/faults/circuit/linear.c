#include "linear.h"

#include <math.h>
#include <string.h>

/* A clamp at L of values up to U stays within L (U - L) / (U + L) of the line of slope 2 L / (U + L). */
static double through_unknown_fit(const fasst_circuit *circuit, fasst_wire wire, double drift, double weight,
                                  double *noise) {
    const fasst_unit *unit = &circuit->units[wire.unit];
    const double high = (double)unit->unfitted[wire.lane].high + drift;
    const double low = drift - (double)unit->unfitted[wire.lane].low;
    const double limit = (double)fasst_limit_of(unit->bits, FASST_HIGH), reach = high > low ? high : low;
    *noise = 0;
    if (high <= limit && low <= limit + 1)
        return weight;
    if (circuit->settings->overflow == FASST_WRAP) {
        *noise = fabs(weight) * (limit + 1);
        return 0;
    }
    /* The lower limit is one further out. */
    *noise = fabs(weight) * (limit * (reach - limit) / (reach + limit) + 1);
    return weight * 2 * limit / (reach + limit);
}

/* Takes a weight from after a fit to before it. No rotator doubles a value, so a wrap is by one period. */
static double through_fit(const fasst_circuit *circuit, fasst_assumption *assumption, double blame_weight,
                          fasst_wire wire, double weight, fasst_form *form) {
    const int bits = circuit->units[wire.unit].bits;
    form->noise += fabs(weight) * assumption->slack;
    if (assumption->fit == FASST_FIT_PASSES)
        return weight;
    if (assumption->fit == FASST_FIT_UNKNOWN) {
        double noise;
        weight = through_unknown_fit(circuit, wire, assumption->drift, weight, &noise);
        form->noise += noise;
        assumption->blame += blame_weight * noise;
        return weight;
    }
    if (assumption->fit == FASST_FIT_REPLACED) {
        form->weights[circuit->size] = weight;
        return 0;
    }
    const int side = (int)assumption->fit - FASST_FIT_OVERFLOWS;
    if (circuit->settings->overflow == FASST_WRAP) {
        form->offset -= weight * fasst_side_sign(side) * (double)fasst_power_of_two(bits);
        return weight;
    }
    form->offset += weight * fasst_side_sign(side) * (double)fasst_limit_of(bits, side);
    return 0;
}

void fasst_form_of(const fasst_circuit *circuit, fasst_assumption (*assumptions)[2], double blame_weight,
                   fasst_wire wire, const fasst_linear_map *map, fasst_form *form) {
    double of_register[FASST_MAX_SIZE];
    memset(of_register, 0, (size_t)circuit->size * sizeof *of_register);
    const fasst_unit *last = &circuit->units[wire.unit];
    for (int i = 0; i < fasst_lane_count(last); i++)
        of_register[last->registers[i]] = map->matrix[wire.lane][i];
    form->weights[circuit->size] = form->offset = 0;
    form->noise = map->noise[wire.lane];
    fasst_assumption nothing[2] = {{0}, {0}};
    for (int i = (last->step ? wire.unit : circuit->step_count) - 1; i >= 0; i--) {
        const fasst_unit *unit = &circuit->units[i];
        double *x = &of_register[unit->registers[0]], *y = &of_register[unit->registers[1]];
        if (*x == 0 && *y == 0)
            continue;
        fasst_assumption *assumed = assumptions ? assumptions[i] : nothing;
        const double of_x = through_fit(circuit, &assumed[0], blame_weight, (fasst_wire){i, 0}, *x, form);
        const double of_y = through_fit(circuit, &assumed[1], blame_weight, (fasst_wire){i, 1}, *y, form);
        form->noise += fabs(of_x) * unit->map.noise[0] + fabs(of_y) * unit->map.noise[1];
        *x = of_x * unit->map.matrix[0][0] + of_y * unit->map.matrix[1][0];
        *y = of_x * unit->map.matrix[0][1] + of_y * unit->map.matrix[1][1];
    }
    for (int i = 0; i < circuit->size; i++)
        form->weights[i] = i >= circuit->inputs
                               ? 0
                               : of_register[circuit->pass->load[i]] * (1 << circuit->settings->frac_bits);
}

double fasst_form_extent(const fasst_circuit *circuit, const fasst_form *form, int side) {
    const fasst_range word = fasst_word_range(circuit->settings);
    const int sign = fasst_side_sign(side);
    double extent = sign * form->offset + form->noise;
    for (int i = 0; i < circuit->size; i++) {
        const double weight = sign * form->weights[i];
        extent += weight * (double)(weight < 0 ? word.low : word.high);
    }
    return extent;
}

/* Undoing the later rotations gives the value as a weighted sum of the output words. */
double fasst_quiet_extent(const fasst_circuit *circuit, fasst_wire wire) {
    double of_register[FASST_MAX_SIZE] = {0}, extent = FASST_PROOF_MARGIN;
    of_register[circuit->units[wire.unit].registers[wire.lane]] = 1;
    for (int i = wire.unit + 1; i < circuit->unit_count; i++) {
        const fasst_unit *unit = &circuit->units[i];
        const double(*m)[2] = unit->map.matrix, *noise = unit->map.noise;
        double *x = &of_register[unit->registers[0]], *y = &of_register[unit->registers[1]];
        if (unit->step) {
            const double determinant = m[0][0] * m[1][1] - m[0][1] * m[1][0];
            const double of_x = (*x * m[1][1] - *y * m[1][0]) / determinant;
            *y = (*y * m[0][0] - *x * m[0][1]) / determinant;
            *x = of_x;
            extent += fabs(*x) * noise[0] + fabs(*y) * noise[1];
        } else if (unit->is_discarded) {
            extent += fabs(*x) * (double)fasst_power_of_two(fasst_register_bits(circuit->settings) - 1);
        } else {
            extent += fabs(*x) / m[0][0] * ((double)fasst_limit_of(unit->bits, FASST_LOW) + noise[0]);
        }
    }
    return extent;
}
