#include "exhaust.h"

#include "support/base/fail.h"
#include "support/base/random.h"
#include "vectors/faults/library/describe.h"
#include "vectors/faults/score/tally.h"

#include <math.h>
#include <stdlib.h>

enum { FUNNEL_SIZE = 7, SMALL_SIZE = 3 };

typedef struct tiny {
    fasst_config settings;
    fasst_direction direction;
    fasst_kernel_set *kernels;
    fasst_plan_set plans;
    fasst_library library;
    fasst_tally tally;
    fasst_prover prover;
    fasst_run run;
    fasst_fault *claims;
    int claim_count;
} tiny;

/* Special angles and repeated pairs are where the proofs have their special cases. */
static void draw_rotations(fasst_random *random, fasst_kernel *kernel) {
    static const int special_codes[] = {0, 64, 128, 192, 32, 96, 1, 255, 2};
    for (int i = 0; i < kernel->rotation_count; i++) {
        fasst_rotation *rotation = &kernel->rotations[i];
        const int choice = fasst_random_between(random, 0, 26);
        rotation->m = fasst_random_between(random, 0, kernel->size - 1);
        rotation->n = (rotation->m + fasst_random_between(random, 1, kernel->size - 1)) % kernel->size;
        rotation->theta =
            fasst_code_radians(choice < 9 ? special_codes[choice] : fasst_random_between(random, 0, 255), 8);
        if (choice > 22 && i > 0)
            *rotation = (fasst_rotation){rotation[-1].m, rotation[-1].n, -rotation[-1].theta};
    }
}

/* All words gather in register 0 and then spread a little, so that outputs clamp while it is large. */
static void make_funnel(tiny *design, fasst_random *random) {
    static const int codes[] = {1, -1, 3, 32, -31, 96, 127, 33};
    fasst_kernel *kernel = design->kernels->entries[0].kernel;
    for (int i = 0; i < FUNNEL_SIZE - 1; i++)
        kernel->rotations[i] = (fasst_rotation){0, i + 1, atan(1 / sqrt(i + 1))};
    for (int i = FUNNEL_SIZE - 1; i < kernel->rotation_count; i++) {
        kernel->rotations[i] = (fasst_rotation){0, fasst_random_between(random, 1, FUNNEL_SIZE - 1), 0};
        kernel->rotations[i].theta = fasst_code_radians(codes[fasst_random_between(random, 0, 7)], 8);
    }
    design->direction = FASST_FORWARD;
    design->settings.guard_bits++;
    design->settings.frac_bits = fasst_random_between(random, 4, 6);
    design->settings.overflow = FASST_SATURATE;
}

static fasst_status draw_design(tiny *design, uint64_t seed, fasst_error *error) {
    static const struct {
        int size, word_bits, rotations;
    } shapes[] = {{2, 4, 3}, {FUNNEL_SIZE, 2, 7}, {3, 3, 4}, {FUNNEL_SIZE, 2, 8}, {4, 3, 7}};
    static const int rotators[] = {FASST_TABLE, FASST_LIFTING, FASST_TABLE, FASST_CORDIC};
    fasst_random random = fasst_random_start(seed, 0);
    fasst_config *settings = &design->settings;
    const int size = shapes[seed % 5].size;
    *settings = fasst_config_default();
    settings->rotator = rotators[seed % 4];
    settings->guard_bits = fasst_random_between(&random, 0, 1);
    settings->frac_bits = fasst_random_between(&random, 0, 5);
    settings->coef_bits = fasst_random_between(&random, 3, 10);
    settings->cordic_iterations = fasst_random_between(&random, 2, 5);
    settings->rounding = fasst_random_between(&random, FASST_FLOOR, FASST_HALF_EVEN);
    settings->overflow = fasst_random_between(&random, 0, 3) == 0 ? FASST_WRAP : FASST_SATURATE;
    design->direction = (fasst_direction)fasst_random_between(&random, 0, 1);
    FASST_TRY(fasst_kernel_set_create(size, 1, &design->kernels, error));
    FASST_TRY(
        fasst_kernel_create(size, shapes[seed % 5].rotations, &design->kernels->entries[0].kernel, error));
    draw_rotations(&random, design->kernels->entries[0].kernel);
    if (size == FUNNEL_SIZE)
        make_funnel(design, &random);
    if (seed >= EXHAUST_FIRST_KEEPING)
        design->kernels->entries[0].keep = fasst_random_between(&random, 1, size - 1);
    FASST_TRY(fasst_plan_set_init(&design->plans, design->kernels, settings, error));
    design->plans.plans[0]->settings.data_bits = settings->data_bits = shapes[seed % 5].word_bits;
    return fasst_library_init(&design->library, design->kernels, settings, error);
}

static fasst_status gather_claims(tiny *design, exhaust_result *result, fasst_error *error) {
    fasst_tally *tally = &design->tally;
    FASST_TRY(fasst_tally_init(tally, &design->library, design->kernels, &design->plans,
                               fasst_control(0, design->direction), error));
    FASST_TRY(fasst_prover_init(&design->prover, &tally->circuit, &tally->budget, error));
    size_t room = 1;
    for (int site = 0; site < fasst_site_count(&tally->circuit); site++)
        room += (size_t)tally->sites[site].list->count;
    design->claims = calloc(room, sizeof *design->claims);
    if (!design->claims)
        return FASST_FAIL_MEMORY(error);
    for (int site = 0; site < fasst_site_count(&tally->circuit); site++)
        for (int model = 0; model < tally->sites[site].list->count; model++) {
            fasst_tally_prove(tally, &design->prover, site, model, NULL);
            const fasst_fault_state state = tally->sites[site].states[model];
            /* The many quick proofs would take too long on the larger kernels. */
            if (!state.proof || state.proof == FASST_UNLISTED ||
                (design->kernels->size > SMALL_SIZE && !state.is_tried &&
                 state.proof != FASST_PROOF_FLAG_SET_ANYWAY))
                continue;
            result->proved[state.proof]++;
            design->claims[design->claim_count++] =
                (fasst_fault){&tally->sites[site].list->models[model], site};
        }
    return FASST_OK;
}

static void note_refutation(const tiny *design, uint64_t seed, fasst_fault fault, fasst_error *error) {
    const fasst_circuit *circuit = &design->tally.circuit;
    const fasst_site *site = &design->tally.sites[fault.site];
    const fasst_phrase cause =
        fasst_model_cause(circuit->settings, fault.model, fasst_site_place(circuit, fault.site));
    fasst_error_set(error, "seed %d: proof %d is wrong at site %d (%s): %s", (int)seed,
                    site->states[fault.model - site->list->models].proof, fault.site,
                    fasst_site_name(circuit, fault.site), cause.text);
}

static fasst_status try_every_input(tiny *design, uint64_t seed, exhaust_result *result, fasst_error *error) {
    const int size = design->kernels->size, bits = design->settings.data_bits;
    FASST_TRY(fasst_run_init(&design->run, &design->plans, error));
    for (uint64_t number = 0; number < (uint64_t)1 << (size * bits); number++, result->inputs++) {
        int32_t input[FASST_MAX_SIZE];
        for (int i = 0; i < size; i++)
            input[i] = (int32_t)fasst_sign_extend(number >> (i * bits), bits);
        fasst_run_block(&design->plans, fasst_control(0, design->direction), input, &design->run);
        for (int i = 0; i < design->claim_count; i++) {
            fasst_response got;
            if (!fasst_run_fault(&design->tally.circuit, design->claims[i], &design->run, &got))
                continue;
            note_refutation(design, seed, design->claims[i], error);
            design->claims[i] = design->claims[--design->claim_count];
            result->refuted++;
        }
    }
    return FASST_OK;
}

fasst_status exhaust_case(uint64_t seed, bool cheats, exhaust_result *result, fasst_error *error) {
    tiny design = {0};
    fasst_status status = draw_design(&design, seed, error);
    if (status == FASST_OK)
        status = gather_claims(&design, result, error);
    if (status == FASST_OK && cheats && design.settings.guard_bits > 0) {
        design.plans.plans[0]->settings.guard_bits--;
        for (int i = 0; i < design.tally.circuit.step_count; i++)
            design.tally.circuit.units[i].bits--;
    }
    if (status == FASST_OK)
        status = try_every_input(&design, seed, result, error);
    free(design.claims);
    fasst_run_release(&design.run);
    fasst_prover_release(&design.prover);
    fasst_tally_release(&design.tally);
    fasst_library_release(&design.library);
    fasst_plan_set_release(&design.plans);
    fasst_kernel_set_free(design.kernels);
    return status;
}
