#include "cascade_proof.h"

#include "equivalence.h"
#include "specification.h"
#include "support/base/random.h"

/* A case is a run of blocks from a reset: its own, at full rate, and then others under seeded gaps and
 * stalls. Small kernel sets get longer runs. */
enum { MIN_RUN_BLOCKS = 2, MAX_RUN_BLOCKS = 8, WANTED_BLOCKS = 64 };

typedef struct cascade {
    const fasst_datapath_harness *datapath;
    fasst_plan_set plans;
    int cases, run_blocks;
    bool is_uninterpreted;
} cascade;

typedef struct block {
    int kernel, inputs, outputs;
    fasst_direction direction;
    fasst_term in[FASST_MAX_SIZE], out[FASST_MAX_SIZE], flag;
} block;

/* Where a port is in the run. */
typedef struct position {
    int block, coefficient;
} position;

static fasst_term level(bool is_high) {
    return is_high ? FASST_ONE : FASST_ZERO;
}

static void make_block(const cascade *subject, int index, fasst_terms *terms, block *made) {
    const fasst_config *settings = &subject->datapath->schedule->settings;
    const fasst_plan *plan = subject->plans.plans[index % subject->plans.count];
    made->kernel = index % subject->plans.count;
    made->direction = fasst_direction_taken(settings, index < subject->plans.count);
    made->inputs = fasst_plan_inputs(plan, made->direction);
    made->outputs = fasst_plan_outputs(plan, made->direction);
    for (int i = 0; i < made->inputs; i++)
        made->in[i] = fasst_term_variable(terms, settings->data_bits);
    made->flag =
        fasst_specify_block(terms, plan, made->direction, subject->is_uninterpreted, made->in, made->out);
}

static void offer_beat(fasst_case_run *run, const fasst_config *settings, const block *sent, int first) {
    const int lanes = settings->samples_per_beat;
    fasst_case_drive(run, "in_kernel", 0, 0, fasst_term_constant(&run->simulator.terms, sent->kernel));
    fasst_case_drive(run, "in_inverse", 0, 0, level(sent->direction == FASST_INVERSE));
    fasst_case_drive(run, "in_last", 0, 0, level(first + lanes >= sent->inputs));
    for (int lane = 0; lane < lanes && first + lane < sent->inputs; lane++)
        fasst_case_drive(run, "in_data", lane * settings->data_bits, settings->data_bits,
                         sent->in[first + lane]);
}

static void expect_beat(fasst_case_run *run, const fasst_datapath_harness *datapath, const block *due,
                        int first) {
    const int lanes = datapath->schedule->settings.samples_per_beat, bits = datapath->output_bits;
    const bool is_last = first + lanes >= due->outputs;
    for (int lane = 0; lane < lanes && first + lane < due->outputs; lane++)
        fasst_case_expect(run, "out_data", lane * bits, bits, due->out[first + lane]);
    fasst_case_expect(run, "out_last", 0, 0, level(is_last));
    if (is_last)
        fasst_case_expect(run, "out_overflow", 0, 0, due->flag);
}

static void advance(position *at, int lanes, int length) {
    *at = at->coefficient + lanes < length ? (position){at->block, at->coefficient + lanes}
                                           : (position){at->block + 1, 0};
}

static fasst_term read_level(fasst_case_run *run, const char *port) {
    return fasst_symbolic_read(&run->simulator, fasst_circuit_bus(run->simulator.circuit, port), false);
}

static bool is_level(fasst_term term) {
    return term == FASST_ZERO || term == FASST_ONE;
}

static void run_stream(const cascade *subject, const block *blocks, fasst_random *random,
                       fasst_case_run *run) {
    const fasst_config *settings = &subject->datapath->schedule->settings;
    position in = {0, 0}, out = {0, 0};
    bool offers = false;
    for (int waited = 0; out.block < subject->run_blocks; fasst_case_clock(run)) {
        const bool takes = out.block == 0 || fasst_random_word(random) % 2;
        offers = in.block < subject->run_blocks && (offers || in.block == 0 || fasst_random_word(random) % 4);
        fasst_case_drive(run, "rst_n", 0, 0, FASST_ONE);
        fasst_case_drive(run, "in_valid", 0, 0, level(offers));
        fasst_case_drive(run, "out_ready", 0, 0, level(takes));
        if (offers)
            offer_beat(run, settings, &blocks[in.block], in.coefficient);
        fasst_symbolic_settle(&run->simulator);
        const fasst_term ready = offers ? read_level(run, "in_ready") : FASST_ZERO;
        const fasst_term valid = read_level(run, "out_valid");
        run->trace.is_stuck = !is_level(ready) || !is_level(valid);
        if (run->trace.is_stuck)
            return;
        waited =
            ready == FASST_ONE || valid == FASST_ONE || (!offers && in.block == out.block) ? 0 : waited + 1;
        if (waited > subject->datapath->max_wait) {
            fasst_case_expect(run, "out_valid", 0, 0, FASST_ONE);
            return;
        }
        if (valid == FASST_ONE && takes) {
            expect_beat(run, subject->datapath, &blocks[out.block], out.coefficient);
            advance(&out, settings->samples_per_beat, blocks[out.block].outputs);
        }
        if (ready == FASST_ONE) {
            advance(&in, settings->samples_per_beat, blocks[in.block].inputs);
            offers = false;
        }
    }
}

static void run_case(const void *context, int index, fasst_case_run *run) {
    const cascade *subject = context;
    fasst_random random = fasst_random_start(1, (uint64_t)index);
    block blocks[MAX_RUN_BLOCKS] = {{0}};
    /* Every case also comes second in some run, after a block of the other direction if there is one. */
    for (int i = 0; i < subject->run_blocks; i++)
        make_block(subject,
                   i < 2 ? (index + i * (subject->cases / 2 + (subject->cases > 2))) % subject->cases
                         : fasst_random_between(&random, 0, subject->cases - 1),
                   &run->simulator.terms, &blocks[i]);
    snprintf(run->trace.title, sizeof run->trace.title, "The run of %d blocks that starts with kernel %d, %s",
             subject->run_blocks, blocks[0].kernel, fasst_direction_name(blocks[0].direction));
    fasst_case_drive(run, "rst_n", 0, 0, FASST_ZERO);
    fasst_symbolic_settle(&run->simulator);
    fasst_case_clock(run);
    run_stream(subject, blocks, &random, run);
}

static void state_claim(const cascade *subject, fasst_proof *proof) {
    fasst_proof_say(proof->claim,
                    "For all data, each kernel (%d in all) gives the model's outputs and flag%s%s",
                    subject->plans.count, subject->cases > subject->plans.count ? " in both directions" : "",
                    subject->is_uninterpreted         ? ", if fasst_rotator is right."
                    : subject->plans.plans[0]->matrix ? ": the exact sum, its rounding and its clamp."
                                                      : ", the rotations' arithmetic included.");
    fasst_proof_say(
        proof->limits,
        "Other stall patterns and other sequences of kernels than those of these %d runs of %d blocks.",
        subject->cases, subject->run_blocks);
}

void fasst_prove_cascade(const fasst_workspace *workspace, const fasst_datapath_harness *datapath,
                         fasst_proof *proof) {
    const fasst_proof_request *request = workspace->request;
    const fasst_word_circuit *circuit = &datapath->harness.circuit;
    cascade subject = {datapath,
                       .cases = request->kernels->count * fasst_direction_count(datapath->schedule)};
    fasst_error error;
    subject.run_blocks = fasst_larger(
        MIN_RUN_BLOCKS, WANTED_BLOCKS / fasst_larger(subject.cases, WANTED_BLOCKS / MAX_RUN_BLOCKS));
    for (int n = 0; n < circuit->node_count; n++)
        subject.is_uninterpreted |= circuit->nodes[n].operation == FASST_OP_ROTATION;
    if (fasst_plan_set_init(&subject.plans, request->kernels, &request->settings, &error) != FASST_OK) {
        fasst_proof_say(proof->finding, "%s", error.message);
        return;
    }
    state_claim(&subject, proof);
    const bool has_inverse = fasst_has_direction(&request->settings, FASST_INVERSE);
    const fasst_equivalence equivalence = {
        workspace,
        &datapath->harness,
        &subject,
        subject.cases,
        run_case,
        subject.plans.count,
        {has_inverse ? "inverse kernels" : "forward kernels", "forward kernels"}};
    fasst_prove_equivalence(&equivalence, proof);
    fasst_plan_set_release(&subject.plans);
}
