#include "contest.h"

#include "ref/residuals/rough_cost.h"
#include "support/base/fail.h"
#include "support/base/random.h"

#include <stdlib.h>
#include <string.h>

/* A block that would lose this many bits outside its corner takes no kernel. */
static const float HOPELESS_BITS = 12;
/* Every block pays this to say whether it has a kernel. */
static const float FLAG_BITS = 1;
/* Levelling treats a block with less energy, in squared steps, as this loud. */
static const float LEVEL_FLOOR = 0.7F;

typedef struct option {
    int family, size, keep;
    float side_bits;
    uint8_t places[FASST_TAPS]; /* of its inputs in the corner */
} option;

/* Lanes beyond `count` are zero. */
typedef struct corner_tile {
    float at[FASST_CORNER_SIZE][FASST_TILE];
    float energy[FASST_TILE], alone[FASST_TILE]; /* the cost without a secondary transform */
    int count;
} corner_tile;

typedef struct fasst_block_class {
    int option_count;
    option options[FASST_MAX_CHOICES];
    size_t blocks[2], first_held_out, tile_count;
    corner_tile *tiles;
    float (*costs)[FASST_TILE]; /* by tile, and then by option */
} block_class;

static const fasst_rectangle class_shapes[FASST_SHAPE_CLASSES] = {{4, 4}, {4, 8}, {8, 8}, {16, 16}};

static int class_of(fasst_residual_kind kind) {
    const bool is_large = kind.shape.width >= 8 && kind.shape.height >= 8;
    const int shape = 2 * is_large + (fasst_area_of(kind.shape) > (is_large ? 64 : 16));
    return (shape * FASST_MODES + kind.mode) * FASST_PRIMARIES + kind.primary;
}

static void find_families(fasst_contest *contest, const fasst_kernel_set *kernels) {
    for (int i = 0; i < kernels->count; i++) {
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, i);
        int family = 0;
        for (; family < contest->family_count; family++) {
            const fasst_entry *other = &kernels->entries[contest->families[family].entry];
            if (contest->families[family].shape.primary == shape.primary &&
                other->set == kernels->entries[i].set && other->index == kernels->entries[i].index)
                break;
        }
        contest->family_count += family == contest->family_count;
        contest->family_of[i] = family;
        if (shape.secondary > contest->families[family].shape.secondary)
            contest->families[family] = (fasst_family){.entry = i, .shape = shape};
    }
}

/* Against a block without a kernel. Half of all blocks take one, a set's indices are equally likely, and each
 * symbol for a set is half as likely as the one before, much as in AV2's streams. */
static void list_options(fasst_contest *contest, const fasst_kernel_set *kernels, int number) {
    block_class *group = &contest->classes[number];
    const fasst_residual_kind kind = {class_shapes[number / (FASST_MODES * FASST_PRIMARIES)],
                                      number / FASST_PRIMARIES % FASST_MODES, number % FASST_PRIMARIES};
    fasst_choices choices;
    double odds = 0;
    fasst_list_choices(kernels, kind, contest->options->choices, &choices);
    for (int i = 0; i < choices.count; i++)
        odds += ldexp(1, -choices.symbols[i]);
    group->option_count = choices.count;
    for (int i = 0; i < choices.count; i++) {
        const fasst_selection *choice = &choices.at[i];
        option *own = &group->options[i];
        *own = (option){contest->family_of[choice->kernel],
                        choice->shape.primary,
                        choice->shape.secondary,
                        (float)(choices.symbols[i] + log2(odds)),
                        {0}};
        for (int n = 0; n < own->size; n++)
            own->places[n] = (uint8_t)(choice->primary[n].y * FASST_CORNER_SIDE + choice->primary[n].x);
    }
}

/* A mode that is its own mirror image gives a second block by transposition. Returns how many there are. */
static int copies_of(const fasst_contest *contest, const fasst_coded_corner *corner) {
    const int mode = corner->kind.mode;
    if (contest->classes[class_of(corner->kind)].option_count == 0 || corner->outer_saving > HOPELESS_BITS)
        return 0;
    return contest->options->mirror && !corner->is_held_out && fasst_mirror_modes[mode] == mode ? 2 : 1;
}

/* `scanned` takes the first places of the block's own diagonal scan. What coding would save on the others
 * comes off its cost at once. */
static void add_block(const fasst_contest *contest, const fasst_coded_corner *corner, bool is_transposed,
                      corner_tile *tile, fasst_tile *scanned) {
    const float step = (float)fasst_training_step(fasst_middle_qp(contest->options));
    const int lane = tile->count++;
    fasst_position scan[FASST_CORNER_SIZE];
    fasst_diagonal_scan(FASST_CORNER_SIDE, FASST_CORNER_SIZE, scan);
    tile->alone[lane] = -corner->outer_saving;
    for (int i = 0, place = 0; i < FASST_CORNER_SIZE; i++) {
        const int x = is_transposed ? scan[i].y : scan[i].x, y = is_transposed ? scan[i].x : scan[i].y;
        if (x >= corner->kind.shape.width || y >= corner->kind.shape.height)
            continue;
        const float steps = corner->at[y * FASST_CORNER_SIDE + x];
        tile->at[scan[i].y * FASST_CORNER_SIDE + scan[i].x][lane] = steps * step;
        tile->energy[lane] += steps * step * steps * step;
        if (place < FASST_TAPS)
            scanned->at[place++][lane] = steps * step;
        else
            tile->alone[lane] += fasst_rough_bits(steps);
    }
}

static void fill_class(const fasst_contest *contest, const fasst_corners *corners, int number,
                       fasst_residual_part part, corner_tile *tile) {
    const int area = fasst_area_of(class_shapes[number / (FASST_MODES * FASST_PRIMARIES)]);
    size_t left = contest->classes[number].blocks[part];
    fasst_tile scanned = {0};
    for (const fasst_coded_corner *corner = corners->at; left > 0; corner++) {
        const bool is_wanted =
            corner->is_held_out == (part == FASST_HELD_OUT_PART) && class_of(corner->kind) == number;
        for (int copy = 0; is_wanted && copy < copies_of(contest, corner); copy++) {
            add_block(contest, corner, copy, tile, &scanned);
            if (--left > 0 && tile->count < FASST_TILE)
                continue;
            float bits[FASST_TILE];
            const int places = area < FASST_TAPS ? area : FASST_TAPS;
            fasst_kept_bits(&scanned, places, places, fasst_middle_qp(contest->options),
                            &(fasst_tile_tail){0}, bits, NULL);
            for (int lane = 0; lane < tile->count; lane++)
                tile->alone[lane] += bits[lane];
            scanned = (fasst_tile){0};
            tile++;
        }
    }
}

static size_t tiles_for(size_t blocks) {
    return (blocks + FASST_TILE - 1) / FASST_TILE;
}

fasst_status fasst_contest_init(fasst_contest *contest, const fasst_train_options *options,
                                const fasst_kernel_set *kernels, const fasst_corners *corners,
                                fasst_error *error) {
    contest->options = options;
    contest->classes = calloc(FASST_BLOCK_CLASSES, sizeof *contest->classes);
    if (!contest->classes)
        return FASST_FAIL_MEMORY(error);
    find_families(contest, kernels);
    for (int number = 0; number < FASST_BLOCK_CLASSES; number++)
        list_options(contest, kernels, number);
    for (const fasst_coded_corner *corner = corners->at; corner < corners->at + corners->count; corner++) {
        contest->classes[class_of(corner->kind)].blocks[corner->is_held_out] +=
            (size_t)copies_of(contest, corner);
        contest->blocks[corner->is_held_out] += (size_t)copies_of(contest, corner);
    }
    for (int number = 0; number < FASST_BLOCK_CLASSES; number++) {
        block_class *group = &contest->classes[number];
        group->first_held_out = tiles_for(group->blocks[FASST_TRAINING_PART]);
        group->tile_count = group->first_held_out + tiles_for(group->blocks[FASST_HELD_OUT_PART]);
        group->tiles = calloc(group->tile_count + 1, sizeof *group->tiles);
        group->costs = calloc(group->tile_count * (size_t)group->option_count + 1, sizeof *group->costs);
        if (!group->tiles || !group->costs)
            return FASST_FAIL_MEMORY(error);
        fill_class(contest, corners, number, FASST_TRAINING_PART, group->tiles);
        fill_class(contest, corners, number, FASST_HELD_OUT_PART, group->tiles + group->first_held_out);
    }
    return FASST_OK;
}

void fasst_contest_release(fasst_contest *contest) {
    for (int number = 0; contest->classes && number < FASST_BLOCK_CLASSES; number++) {
        free(contest->classes[number].tiles);
        free(contest->classes[number].costs);
    }
    free(contest->classes);
}

static void score_option(const fasst_contest *contest, const corner_tile *tile, const option *own,
                         float *costs) {
    const double qp = fasst_middle_qp(contest->options);
    const float per_lambda = (float)(1 / fasst_training_lambda(qp));
    fasst_tile x, y;
    fasst_tile_tail tail;
    for (int n = 0; n < own->size; n++)
        memcpy(x.at[n], tile->at[own->places[n]], sizeof x.at[n]);
    fasst_tile_product((fasst_strided){(const float *)&contest->families[own->family].transform, FASST_TAPS},
                       (fasst_strided){(const float *)&x, FASST_TILE}, (size_t)own->size, FASST_TILE,
                       (float *)&y);
    /* What the kept rows lack of the energy is lost, also where they are not quite orthonormal. */
    for (int lane = 0; lane < FASST_TILE; lane++)
        tail.dropped[lane] = tile->energy[lane] * per_lambda;
    for (int i = 0; i < own->keep; i++)
        for (int lane = 0; lane < FASST_TILE; lane++)
            tail.dropped[lane] -= y.at[i][lane] * y.at[i][lane] * per_lambda;
    fasst_kept_bits(&y, own->keep, own->keep, qp, &tail, costs, NULL);
    for (int lane = 0; lane < FASST_TILE; lane++)
        costs[lane] += own->side_bits;
}

static float (*costs_of(const block_class *group, size_t tile))[FASST_TILE] {
    return group->costs + tile * (size_t)group->option_count;
}

void fasst_contest_score(fasst_contest *contest) {
#pragma omp parallel for schedule(dynamic)
    for (int number = 0; number < FASST_BLOCK_CLASSES; number++) {
        const block_class *group = &contest->classes[number];
        for (size_t tile = 0; tile < group->tile_count; tile++)
            for (int i = 0; i < group->option_count; i++)
                score_option(contest, &group->tiles[tile], &group->options[i], costs_of(group, tile)[i]);
    }
}

/* The least of costs with Gumbel noise falls on each with the odds 2^-cost. */
void fasst_contest_deal(fasst_contest *contest) {
    fasst_random random = fasst_random_start(contest->options->seed, 0);
    for (const block_class *group = contest->classes; group < contest->classes + FASST_BLOCK_CLASSES; group++)
        for (size_t row = 0; row < group->first_held_out * (size_t)group->option_count; row++)
            for (int lane = 0; lane < FASST_TILE; lane++)
                group->costs[row][lane] = group->options[row % (size_t)group->option_count].side_bits +
                                          (float)log2(-log(fasst_random_unit(&random)));
}

double fasst_contest_saving(const fasst_contest *contest, fasst_residual_part part) {
    double sum = 0;
    for (const block_class *group = contest->classes; group < contest->classes + FASST_BLOCK_CLASSES;
         group++) {
        const size_t end = part == FASST_TRAINING_PART ? group->first_held_out : group->tile_count;
        for (size_t tile = part == FASST_TRAINING_PART ? 0 : group->first_held_out; tile < end; tile++)
            for (int lane = 0; lane < group->tiles[tile].count; lane++) {
                float least = group->tiles[tile].alone[lane];
                for (int i = 0; i < group->option_count; i++)
                    least = fminf(least, costs_of(group, tile)[i][lane]);
                sum += group->tiles[tile].alone[lane] - least - FLAG_BITS;
            }
    }
    return contest->blocks[part] ? sum / (double)contest->blocks[part] : NAN;
}

/* The least cost but `own`. Close rivals together count for more than the best, as one of them is likely to
 * have luck in the quantiser. */
static float rivals_cost(const block_class *group, size_t tile, int lane, int own, float margin) {
    float(*costs)[FASST_TILE] = costs_of(group, tile);
    const float alone = margin > 0 ? group->tiles[tile].alone[lane] : INFINITY;
    float least = alone;
    for (int i = 0; i < group->option_count; i++)
        least = i != own && costs[i][lane] < least ? costs[i][lane] : least;
    if (margin == 0 || costs[own][lane] > least + margin)
        return least;
    float odds = exp2f(least - alone);
    for (int i = 0; i < group->option_count; i++)
        odds += i != own ? exp2f(least - costs[i][lane]) : 0;
    return least - log2f(odds);
}

static fasst_sample sample_of(const fasst_contest *contest, const corner_tile *tile, int lane,
                              const option *own, float to_beat) {
    const float step = (float)fasst_training_step(fasst_middle_qp(contest->options));
    fasst_sample sample = {
        .weight = 1, .keep = (float)own->keep, .primary_bits = to_beat - own->side_bits + FASST_LEAST_SAVING};
    float energy = 0;
    for (int n = 0; n < own->size; n++) {
        sample.x[n] = tile->at[own->places[n]][lane];
        energy += sample.x[n] * sample.x[n];
    }
    sample.tail_energy = fmaxf(0, tile->energy[lane] - energy);
    sample.level = 1 / (energy + LEVEL_FLOOR * step * step);
    return sample;
}

static fasst_status gather_option(const fasst_contest *contest, const block_class *group, int own,
                                  float margin, fasst_sample_set *set, fasst_error *error) {
    fasst_sample *grown =
        realloc(set->at, (set->count + group->blocks[FASST_TRAINING_PART] + 1) * sizeof *grown);
    if (!grown)
        return FASST_FAIL_MEMORY(error);
    set->at = grown;
    for (size_t tile = 0; tile < group->first_held_out; tile++)
        for (int lane = 0; lane < group->tiles[tile].count; lane++) {
            const float to_beat = rivals_cost(group, tile, lane, own, margin);
            if (costs_of(group, tile)[own][lane] <= to_beat + margin)
                set->at[set->count++] =
                    sample_of(contest, &group->tiles[tile], lane, &group->options[own], to_beat);
        }
    return FASST_OK;
}

fasst_status fasst_contest_gather(const fasst_contest *contest, int family, float margin,
                                  fasst_sample_set *set, fasst_error *error) {
    *set = (fasst_sample_set){0};
    for (const block_class *group = contest->classes; group < contest->classes + FASST_BLOCK_CLASSES; group++)
        for (int i = 0; i < group->option_count; i++)
            if (group->options[i].family == family)
                FASST_TRY(gather_option(contest, group, i, margin, set, error));
    return FASST_OK;
}
