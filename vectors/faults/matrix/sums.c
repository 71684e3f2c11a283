#include "sums.h"

#include <stdlib.h>

enum { WINDOW = 2, JITTER = 8, PAIR_TRIES = 1024 };

static int32_t extreme_input(const fasst_datapath *datapath, int weight, int sign) {
    const fasst_range word = fasst_word_range(&datapath->settings);
    return (int32_t)(weight == 0 ? 0 : weight * sign > 0 ? word.high : word.low);
}

static int64_t extreme_sum(const fasst_datapath *datapath, const fasst_dot_product *weights, int sign) {
    int64_t sum = 0;
    for (int i = 0; i < weights->count; i++)
        sum +=
            (int64_t)fasst_weight_at(weights, i) * extreme_input(datapath, fasst_weight_at(weights, i), sign);
    return sum;
}

/* The largest power of two that divides every weight; 0 if they are all 0. */
static int64_t granule_of(const fasst_dot_product *weights) {
    int all = 0;
    for (int i = 0; i < weights->count; i++)
        all |= fasst_weight_at(weights, i);
    return all & -all;
}

int fasst_telling_sums(const fasst_datapath *datapath, const fasst_dot_product *weights, int64_t *sums) {
    const int64_t high = sums[0] = extreme_sum(datapath, weights, 1),
                  low = sums[1] = extreme_sum(datapath, weights, -1);
    const int64_t one = fasst_power_of_two(datapath->shift), granule = granule_of(weights);
    const int64_t step = granule > one ? granule : one, half = one / 2;
    const int64_t fractions[] = {half, half - granule, half + granule, 0, granule, one - granule};
    int count = 2;
    for (int k = 2 * datapath->shift - 3;
         (k < 2 * datapath->sum_bits || k < 2 * datapath->shift) && granule > 0; k++) {
        const int place = k - 2 * datapath->shift;
        const int64_t centre = place == -3 ? 0
                               : place < 0 ? sums[place + 2]
                                           : (k % 2 ? -1 : 1) * fasst_power_of_two(k / 2);
        for (int i = 0; i < (2 * WINDOW + 1) * 6; i++) {
            const int64_t sum = (centre / step + i / 6 - WINDOW) * step + fractions[i % 6];
            if (sum >= low && sum <= high && sum % granule == 0)
                sums[count++] = sum;
        }
    }
    return count;
}

bool fasst_shows_on_sum(const fasst_datapath *datapath, const fasst_fault_model *model, int64_t sum) {
    const fasst_matrix_output right = fasst_finish_sum(datapath, sum);
    const fasst_matrix_output faulty =
        fasst_faulty_output(datapath, model, (fasst_accumulation){0}, &(fasst_dot_product){.sum = sum});
    return faulty.value != right.value || faulty.flag != right.flag;
}

bool fasst_is_untestable(const fasst_datapath *datapath, const fasst_fault_model *model,
                         const fasst_dot_product *weights, const int64_t *sums, int count) {
    if (fasst_acts_on_sum(model)) {
        while (count > 0 && !fasst_shows_on_sum(datapath, model, sums[count - 1]))
            count--;
        return count == 0;
    }
    const int64_t granule = granule_of(weights), bit = fasst_power_of_two(model->value / 2);
    int terms = 0, negative = 0;
    for (int i = 0; i < weights->count; i++) {
        terms += fasst_weight_at(weights, i) != 0;
        negative += fasst_weight_at(weights, i) < 0;
    }
    if (model->type == FASST_ACCUMULATOR_STUCK && model->value % 2 == 0)
        return terms == 0 || bit < granule;
    /* Below the granule, no carry reaches the stuck bit, so it adds itself to the sum just once. */
    if (model->type == FASST_ACCUMULATOR_STUCK) {
        while (count > 0 && fasst_finish_sum(datapath, sums[count - 1] | bit).value ==
                                fasst_finish_sum(datapath, sums[count - 1]).value)
            count--;
        return count == 0 && bit < fasst_power_of_two(datapath->shift) && (terms == 0 || bit < granule);
    }
    return model->type == FASST_UNSIGNED_WEIGHTS ? negative == 0
           : model->type == FASST_ROUNDS_PRODUCTS
               ? terms < 2 || granule >= fasst_power_of_two(datapath->shift)
               : terms == 0;
}

/* Moves each input in proportion to its weight, as far as its range allows. Returns what the sum still lacks.
 */
static int64_t approach(const fasst_datapath *datapath, const fasst_dot_product *weights, int64_t lacking,
                        int32_t *input) {
    const fasst_range word = fasst_word_range(&datapath->settings);
    for (int round = 0; round <= weights->count && lacking != 0; round++) {
        const int64_t before = lacking;
        double length = 0;
        for (int i = 0; i < weights->count; i++) {
            const int weight = fasst_weight_at(weights, i);
            length += input[i] != extreme_input(datapath, weight, lacking < 0 ? -1 : 1)
                          ? (double)weight * weight
                          : 0;
        }
        for (int i = 0; i < weights->count && length > 0; i++) {
            const int weight = fasst_weight_at(weights, i);
            const int32_t moved = (int32_t)fasst_clamped(
                input[i] + (int64_t)fmax(fmin((double)before * weight / length, 1e9), -1e9), word);
            lacking -= (int64_t)weight * (moved - input[i]);
            input[i] = moved;
        }
        if (lacking == before)
            break;
    }
    return lacking;
}

bool fasst_justify_sum(const fasst_datapath *datapath, const fasst_dot_product *weights, int64_t sum,
                       fasst_random *random, int32_t *input) {
    const fasst_range word = fasst_word_range(&datapath->settings);
    const int sign = sum < 0 ? -1 : 1;
    const bool is_extreme = sum == extreme_sum(datapath, weights, sign);
    int64_t lacking = sum;
    for (int i = 0; i < weights->count; i++) {
        input[i] = is_extreme ? extreme_input(datapath, fasst_weight_at(weights, i), sign)
                              : fasst_random_between(random, -JITTER, JITTER);
        lacking -= (int64_t)fasst_weight_at(weights, i) * input[i];
    }
    lacking = approach(datapath, weights, lacking, input);
    /* One input takes a small step, and another takes all the rest. */
    for (int i = 0; i < PAIR_TRIES && lacking != 0; i++) {
        const int first = fasst_random_between(random, 0, weights->count - 1),
                  second = fasst_random_between(random, 0, weights->count - 1);
        const int64_t step =
            fasst_clamped(input[first] + fasst_random_between(random, -4 * JITTER, 4 * JITTER), word) -
            input[first];
        const int64_t rest = lacking - (first == second ? 0 : step * fasst_weight_at(weights, first)),
                      weight = fasst_weight_at(weights, second);
        if (weight == 0 || rest % weight != 0 ||
            !fasst_fits(input[second] + rest / weight, datapath->settings.data_bits))
            continue;
        input[first] += first == second ? 0 : (int32_t)step;
        input[second] += (int32_t)(rest / weight);
        lacking = 0;
    }
    return lacking == 0;
}
