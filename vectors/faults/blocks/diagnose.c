#include "diagnose.h"

#include "mistake.h"

/* A hypothesis's `type`, `row`, `column` and `value` are a mistake's members. It is made in the blocks that
 * share with one failing block, the example, the traits in the set `variant`. */
enum {
    MODE,
    SIZE,
    ASPECT,
    ORIENTATION,
    SET,
    INDEX,
    PRIMARY_COUNT,
    SECONDARY_COUNT,
    TRANSPOSED,
    TRAITS,
    MOST_TRAITS = 3
};
enum { ANY_SELECTION = FASST_MISTAKE_TYPES, STALE_PARAMETERS, MOST_SETS = 16 };

typedef struct traits {
    int of[TRAITS];
} traits;

typedef struct example {
    fasst_observation block;
    fasst_selection selection;
    traits traits;
} example;

static traits traits_of(const fasst_kernel_set *kernels, const fasst_block_params *params,
                        const fasst_selection *selection) {
    const int width = params->coding_width ? params->coding_width : params->width,
              height = params->coding_height ? params->coding_height : params->height;
    const int aspect = __builtin_ctz((unsigned)width) - __builtin_ctz((unsigned)height);
    return (traits){{params->mode, 256 * params->width + params->height, aspect, (aspect > 0) - (aspect < 0),
                     kernels->entries[selection->kernel].set, params->index, selection->shape.primary,
                     selection->shape.secondary, selection->is_transposed}};
}

static unsigned shared_traits(const example *with, const fasst_kernel_set *kernels,
                              const fasst_block_params *params, const fasst_selection *selection) {
    const traits own = traits_of(kernels, params, selection);
    unsigned shared = 0;
    for (int i = 0; i < TRAITS; i++)
        shared |= (unsigned)(own.of[i] == with->traits.of[i]) << i;
    return shared;
}

static bool gives(const fasst_evidence *evidence, fasst_mistake mistake, const fasst_observation *block,
                  const fasst_selection *selection) {
    fasst_response response;
    return fasst_run_mistake(evidence->plans, mistake, &block->params, selection,
                             fasst_control_direction(block->control), block->input, &response) &&
           fasst_responses_agree(evidence, &response, &block->got);
}

/* The set and the transposition with which the block would give what it did. */
static fasst_mistake selection_behind(const fasst_evidence *evidence, const fasst_observation *block,
                                      const fasst_selection *selection) {
    for (int i = 0; i < 2 * MOST_SETS; i++)
        if (gives(evidence, (fasst_mistake){FASST_OTHER_SET, i / 2, i % 2, false}, block, selection))
            return (fasst_mistake){FASST_OTHER_SET, i / 2, i % 2, false};
    return (fasst_mistake){0};
}

static void predict(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                    const fasst_observation *block, fasst_dut_state *state, fasst_response *response) {
    (void)state;
    const fasst_kernel_set *kernels = evidence->spec->kernels;
    const fasst_observation *neighbour = fault->blocks_after ? block->after : block->before;
    const fasst_block_params *params =
        fault->type == STALE_PARAMETERS && neighbour ? &neighbour->params : &block->params;
    const fasst_selection selection = fasst_selection_of(kernels, params);
    fasst_mistake mistake = {(fasst_mistake_type)fault->type, fault->row, fault->column, fault->value};
    if (fault->type == STALE_PARAMETERS && !neighbour && block->number == 0) {
        *response = block->got;
        return;
    }
    if (fault->type >= ANY_SELECTION)
        mistake = fault->type == ANY_SELECTION && block->is_mismatch
                      ? selection_behind(evidence, block, &selection)
                      : (fasst_mistake){0};
    if ((fault->variant & ~(int)shared_traits(evidence->context, kernels, params, &selection)) == 0)
        fasst_run_mistake(evidence->plans, mistake, params, &selection,
                          fasst_control_direction(block->control), block->input, response);
}

static fasst_phrase mistake_phrase(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                                   const char **kind) {
    static const char *const orders[] = {"by rows", "by columns", "by diagonals", "in a zigzag"};
    static const char *const regions[] = {"the rest of the block", "the inputs that no output replaces",
                                          "the coefficients that the kernel does not read",
                                          "the rest of the top-left 4x4",
                                          "the coefficients outside the top-left 4x4"};
    const example *like = evidence->context;
    const int a = fault->row, b = fault->column, set = like->traits.of[SET];
    char text[FASST_BLOCK_TEXT_ROOM];
    *kind = fault->type == FASST_OTHER_ROWS || fault->type == FASST_KEEPS_POSITION ||
                    fault->type == FASST_KEEPS_REGION
                ? "zero-out"
            : fault->type >= FASST_WRONG_TRANSPOSITION && fault->type <= FASST_TRANSPOSES_SECONDARY
                ? "transposition"
            : fault->type >= FASST_SWAPS_PRIMARY && fault->type <= FASST_OTHER_SECONDARY_SCAN ? "scan"
                                                                                              : "selection";
    switch (fault->type) {
    case FASST_OTHER_SET:
        return fasst_phrase_of("uses set %d%s", a, b ? " and the wrong transposition" : "");
    case FASST_OTHER_INDEX:
        return fasst_phrase_of("uses index %d", a);
    case FASST_OTHER_ROWS:
        return fasst_phrase_of("has the wrong zero-out: it takes R = %d secondary coefficients", a);
    case FASST_WRONG_TRANSPOSITION:
        return fasst_phrase_of("has the wrong transposition");
    case FASST_NEVER_TRANSPOSES:
        return fasst_phrase_of("leaves out the transposition");
    case FASST_TRANSPOSES_SECONDARY:
        return fasst_phrase_of(a ? "has the scan of the secondary coefficients transposed"
                                 : "applies the transposition to the secondary coefficients too");
    case FASST_SWAPS_PRIMARY:
    case FASST_SWAPS_SECONDARY:
        return fasst_phrase_of("swaps places %d and %d of the %s scan", a, b,
                               fault->type == FASST_SWAPS_PRIMARY ? "primary" : "secondary");
    case FASST_OTHER_PRIMARY_SCAN:
    case FASST_OTHER_SECONDARY_SCAN:
        return a >= FASST_SCAN_ORDERS
                   ? fasst_phrase_of("uses the primary scan of kernel %s",
                                     fasst_entry_label(evidence->spec->kernels, a - FASST_SCAN_ORDERS, text))
                   : fasst_phrase_of("scans the %s coefficients %s",
                                     fault->type == FASST_OTHER_PRIMARY_SCAN ? "primary" : "secondary",
                                     orders[a]);
    case FASST_KEEPS_POSITION:
        return fasst_phrase_of("has no zero-out at column %d of row %d", a % FASST_CORNER_SIDE,
                               a / FASST_CORNER_SIDE);
    case FASST_KEEPS_REGION:
        return fasst_phrase_of("has no zero-out of %s", regions[a]);
    case FASST_NO_WIDE_ANGLES:
        return fasst_phrase_of(a ? "maps wide angles with the width and height exchanged"
                                 : "leaves out the mapping of wide angles");
    case FASST_IGNORES_FIELD:
        return fasst_phrase_of("ignores %s as it selects the set and the transposition",
                               fasst_block_field_name(a));
    case STALE_PARAMETERS:
        *kind = "stale";
        return fasst_phrase_of("uses the parameters of the block %s",
                               fault->blocks_after ? "after" : "before");
    default:
        return fasst_phrase_of("selects the wrong set or transposition in each failing block: for %s it "
                               "takes set %d, %stransposed, and should take set %d, %stransposed",
                               fasst_block_text(&like->block.params, text), a,
                               b != like->selection.is_transposed ? "" : "not ", set,
                               like->selection.is_transposed ? "" : "not ");
    }
}

static fasst_phrase trait_phrase(int trait, int value) {
    static const char *const names[] = {[MODE] = "mode",
                                        [SET] = "set",
                                        [INDEX] = "index",
                                        [PRIMARY_COUNT] = "N =",
                                        [SECONDARY_COUNT] = "R ="};
    return trait == SIZE          ? fasst_phrase_of("size %dx%d", value / 256, value % 256)
           : trait == ASPECT      ? fasst_phrase_of("an aspect ratio of %d:%d", value > 0 ? 1 << value : 1,
                                               value < 0 ? 1 << -value : 1)
           : trait == ORIENTATION ? fasst_phrase_of("a %s shape", value > 0   ? "wide"
                                                                  : value < 0 ? "tall"
                                                                              : "square")
           : trait == TRANSPOSED  ? fasst_phrase_of(value ? "a transposition" : "no transposition")
                                  : fasst_phrase_of("%s %d", names[trait], value);
}

static fasst_candidate describe(const fasst_evidence *evidence, const fasst_hypothesis *fault) {
    const example *like = evidence->context;
    const char *kind;
    fasst_phrase cause = mistake_phrase(evidence, fault, &kind);
    for (int i = 0; i < TRAITS; i++)
        if (fault->variant >> i & 1)
            cause = fasst_phrase_of("%s%s %s", cause.text,
                                    fault->variant % (1 << i) ? " and" : ", in blocks that should have",
                                    trait_phrase(i, like->traits.of[i]).text);
    fasst_candidate candidate = fasst_candidate_of("design", kind, cause);
    candidate.category = fault->type == STALE_PARAMETERS ? FASST_CATEGORY_PREVIOUS_BLOCK : FASST_NO_CATEGORY;
    return candidate;
}

static const fasst_fault_family family = {predict, describe, false};

/* Under each few of the traits that all samples share. Returns whether the mistake gives the example. */
static bool propose_mistake(fasst_trial *trial, unsigned shared, fasst_mistake mistake) {
    const example *like = trial->evidence->context;
    if (!gives(trial->evidence, mistake, &like->block, &like->selection))
        return false;
    for (unsigned scope = 0; scope < 1U << TRAITS; scope++)
        if ((scope & ~shared) == 0 && __builtin_popcount(scope) <= MOST_TRAITS)
            fasst_propose(trial, (fasst_hypothesis){&family, (int)mistake.type, mistake.a, mistake.b,
                                                    mistake.keeps_scan, (int)scope,
                                                    .rank = __builtin_popcount(scope)});
    return true;
}

/* The example is the sample with the most wrong words, which the fewest mistakes give by chance. */
static unsigned choose_example(const fasst_trial *trial, example *like) {
    const fasst_kernel_set *kernels = trial->evidence->spec->kernels;
    unsigned shared = ~0U;
    for (int k = 0, most = -1; k < trial->sample_count; k++) {
        const fasst_observation *block = &trial->samples[k].block;
        int count = 0;
        for (int i = 0; i < FASST_CORNER_SIZE; i++)
            count += (block->got.words[i] != block->expected.words[i]) + (block->input[i] != 0);
        like->block = count > most ? *block : like->block;
        most = count > most ? count : most;
    }
    like->selection = fasst_selection_of(kernels, &like->block.params);
    like->traits = traits_of(kernels, &like->block.params, &like->selection);
    for (int k = 0; k < trial->sample_count; k++) {
        const fasst_selection selection = fasst_selection_of(kernels, &trial->samples[k].block.params);
        shared &= shared_traits(like, kernels, &trial->samples[k].block.params, &selection);
    }
    return shared;
}

static void propose(fasst_trial *trial) {
    static const int counts[FASST_MISTAKE_TYPES][2] = {
        [FASST_OTHER_SET] = {MOST_SETS, 2},
        [FASST_OTHER_INDEX] = {FASST_MAX_INDEX + 1, 1},
        [FASST_OTHER_ROWS] = {FASST_CORNER_SIZE, 1},
        [FASST_WRONG_TRANSPOSITION] = {1, 1},
        [FASST_NEVER_TRANSPOSES] = {1, 1},
        [FASST_TRANSPOSES_SECONDARY] = {2, 1},
        [FASST_SWAPS_PRIMARY] = {FASST_CORNER_SIZE, FASST_CORNER_SIZE},
        [FASST_SWAPS_SECONDARY] = {FASST_CORNER_SIZE, FASST_CORNER_SIZE},
        [FASST_OTHER_PRIMARY_SCAN] = {FASST_SCAN_ORDERS, 1},
        [FASST_OTHER_SECONDARY_SCAN] = {FASST_SCAN_ORDERS, 1},
        [FASST_KEEPS_POSITION] = {FASST_CORNER_SIZE, 1},
        [FASST_KEEPS_REGION] = {FASST_REGIONS, 1},
        [FASST_NO_WIDE_ANGLES] = {2, 1}};
    const fasst_kernel_set *kernels = trial->evidence->spec->kernels;
    example *like = trial->evidence->context;
    const unsigned shared = choose_example(trial, like);
    for (fasst_mistake_type type = FASST_OTHER_SET; type < FASST_MISTAKE_TYPES; type++)
        for (int a = 0; a < counts[type][0]; a++)
            for (int b = counts[type][1] > 2 ? a + 1 : 0; b < counts[type][1]; b++)
                if (!(type == FASST_OTHER_SET && a == like->traits.of[SET] && (shared >> SET & 1)))
                    for (int keeps_scan = 0; keeps_scan <= (type <= FASST_OTHER_INDEX); keeps_scan++)
                        propose_mistake(trial, shared, (fasst_mistake){type, a, b, keeps_scan});
    for (int kernel = 0; kernel < kernels->count; kernel++)
        if (propose_mistake(trial, shared,
                            (fasst_mistake){FASST_OTHER_PRIMARY_SCAN, FASST_SCAN_ORDERS + kernel, 0, false}))
            break;
    for (const fasst_descriptor_field *field = fasst_standard_of(kernels)->fields; field->bits; field++)
        if (field->field >= FASST_BLOCK_CODING_WIDTH && field->field != FASST_BLOCK_SET &&
            field->field != FASST_BLOCK_CODING_HEIGHT)
            propose_mistake(trial, shared, (fasst_mistake){FASST_IGNORES_FIELD, (int)field->field, 0, false});
    for (int is_after = 0; is_after < 2; is_after++)
        fasst_propose(trial, (fasst_hypothesis){&family, STALE_PARAMETERS, .blocks_before = !is_after,
                                                .blocks_after = is_after});
    const fasst_mistake taken = selection_behind(trial->evidence, &like->block, &like->selection);
    if (taken.type)
        fasst_propose(trial, (fasst_hypothesis){&family, ANY_SELECTION, taken.a, taken.b, .rank = TRAITS});
}

fasst_status fasst_diagnose_whole_blocks(const fasst_evidence *evidence, fasst_diagnosis *diagnosis,
                                         fasst_error *error) {
    example like = {0};
    fasst_evidence own = *evidence;
    own.context = &like;
    return fasst_try_hypotheses(&own, propose, diagnosis, error);
}
