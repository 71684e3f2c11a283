#include "options.h"

#include "model/codec/quantiser.h"
#include "support/base/fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { PAPER_FIRST_QP = 26, DEFAULT_ROTATIONS = 128 };

const int fasst_mirror_modes[] = {0, 2, 1, -1, 4, 6, 5, 8, 7, 9, 11, 10};

const char *const fasst_method_names[] = {"klt",         "lfnst", "sot",     "lf-sot", "klt-gr",
                                          "fasst-paper", "fasst", "layered", NULL};
const char *const fasst_reading_names[] = {"product", "collapsed", "right", NULL};

const char *const fasst_fallback_causes[] = {"", "fewer than 48 blocks prefer this primary transform",
                                             "fewer than 48 blocks have a coefficient to code",
                                             "every block is zero, or quantises to zero",
                                             "there are no blocks"};
const char *const fasst_fallback_remedies[] = {
    "", "trained on all of the mode's blocks", "identity kernel and diagonal scan",
    "identity kernel and diagonal scan", "identity kernel and diagonal scan"};

fasst_train_options fasst_train_defaults(fasst_method method, const char *residuals) {
    return (fasst_train_options){.residuals = residuals,
                                 .seed = 1,
                                 .first_qp = PAPER_FIRST_QP,
                                 .method = method,
                                 .level = method >= FASST_METHOD_FASST,
                                 .rotations = DEFAULT_ROTATIONS,
                                 .effort = 1,
                                 .inputs = FASST_TAPS,
                                 .spacing = 1};
}

int fasst_kept_outputs(const fasst_train_options *options) {
    const bool is_cut = options->method == FASST_METHOD_CUT_KLT || options->method == FASST_METHOD_CUT_SOT;
    return options->keep ? options->keep : is_cut ? FASST_KEPT_TAPS : 0;
}

static fasst_status check_ranges(const fasst_train_options *options, fasst_error *error) {
    const int last_first_qp = FASST_MAX_QP + 1 - FASST_TRAINED_QPS;
    if (options->first_qp < 0 || options->first_qp > last_first_qp)
        return FASST_FAIL(error, "--first-qp %d is outside 0 to %d", options->first_qp, last_first_qp);
    if (options->rotations < 0 || options->rotations > FASST_MAX_TRAINED_ROTATIONS)
        return FASST_FAIL(error, "--rotations %d is outside 0 to %d", options->rotations,
                          FASST_MAX_TRAINED_ROTATIONS);
    if (options->angle_bits != 0 && (options->angle_bits < 3 || options->angle_bits > 16))
        return FASST_FAIL(error, "--angle-bits %d is outside 3 to 16", options->angle_bits);
    if (!(options->tau >= 0 && options->tau <= 1 && options->borrow >= 0 && options->borrow <= 1))
        return FASST_FAIL(error, "--tau and --borrow are from 0 to 1");
    if (options->max_blocks != 0 && options->max_blocks < FASST_TAPS)
        return FASST_FAIL(error, "--max-blocks is at least %d, the fewest that train a kernel", FASST_TAPS);
    if (options->inputs < 2 || options->inputs > FASST_TAPS)
        return FASST_FAIL(error, "--inputs %d is outside 2 to %d", options->inputs, FASST_TAPS);
    if (options->keep < 0 || options->keep >= options->inputs)
        return FASST_FAIL(error,
                          "--keep %d is outside 1 to %d: a kernel has %d outputs, and keeps all without it",
                          options->keep, options->inputs - 1, options->inputs);
    return FASST_OK;
}

static fasst_status check_for_codec(const fasst_train_options *options, fasst_error *error) {
    const struct {
        bool is_given;
        const char *name;
    } others[] = {{options->method != FASST_METHOD_LAYERED, "any --method but layered"},
                  {options->block_size, "--size"},
                  {options->max_blocks, "--max-blocks"},
                  {!options->level, "--no-level"},
                  {options->borrow > 0, "--borrow"},
                  {options->strict, "--strict"},
                  {options->tau > 0, "--tau"},
                  {options->share, "--share"},
                  {options->fixed_clusters, "--fixed-clusters"},
                  {options->keep, "--keep, as the rule sets the outputs"},
                  {options->inputs < FASST_TAPS, "--inputs, as the rule sets them"},
                  {options->in_order, "--in-order"},
                  {options->spacing > 1, "--spacing"}};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (others[i].is_given)
            return FASST_FAIL(error, "training under %s's rule does not go with %s", options->standard->title,
                              others[i].name);
    if (options->from && options->indices)
        return FASST_FAIL(error, "--from gives the set its kernels, so it does not go with --indices");
    return FASST_OK;
}

fasst_status fasst_train_check(const fasst_train_options *options, fasst_error *error) {
    const char *method = fasst_method_names[options->method];
    FASST_TRY(check_ranges(options, error));
    if (options->standard)
        FASST_TRY(check_for_codec(options, error));
    else if (options->from || options->small_rotations || options->indices || options->choices)
        return FASST_FAIL(error,
                          "--from, --rotations-16, --indices and --choices need --rule av2 or --rule vvc");
    if (!fasst_method_is_cascade(options->method) &&
        (options->tau > 0 || options->share || options->angle_bits))
        return FASST_FAIL(error, "%s gives dense matrices: --tau, --share and --angle-bits are for cascades",
                          method);
    if (options->tau > 0 && options->share)
        return FASST_FAIL(error, "--tau and --share both decide the number of rotations: give one of them");
    if (options->method != FASST_METHOD_PAPER && options->reading != FASST_READING_PRODUCT)
        return FASST_FAIL(error, "--reading is for fasst-paper, not %s", method);
    const bool is_for_hardware = options->inputs < FASST_TAPS || options->in_order || options->spacing > 1;
    if (options->method != FASST_METHOD_LAYERED &&
        (options->depth || options->fixed_clusters || options->effort > 1 || is_for_hardware))
        return FASST_FAIL(
            error,
            "--depth, --fixed-clusters, --effort, --inputs, --in-order and --spacing are for layered, not %s",
            method);
    if (is_for_hardware && (options->tau > 0 || options->share))
        return FASST_FAIL(
            error, "--inputs, --in-order and --spacing need a fixed --rotations, not --tau or --share");
    if (options->spacing > options->inputs / 2)
        return FASST_FAIL(error, "--spacing %d needs %d different coefficients, and a kernel has %d",
                          options->spacing, 2 * options->spacing, options->inputs);
    if (options->depth && options->tau == 0 && options->rotations > options->depth * (options->inputs / 2))
        return FASST_FAIL(error, "%d rotations do not fit in --depth %d: a layer holds at most %d",
                          options->rotations, options->depth, options->inputs / 2);
    return FASST_OK;
}

static FASST_PRINTF(4) void append_if(bool wanted, char *text, size_t room, const char *format, ...) {
    if (!wanted)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + strlen(text), room - strlen(text), format, arguments);
    va_end(arguments);
}

/* As one word of a shell command; a placeholder stands for a path that is very long or not plain ASCII. */
static void append_folder(const char *path, char *text, size_t room) {
    bool is_plain = true, is_printable = strlen(path) < room / 5;
    for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
        is_printable = is_printable && *at >= ' ' && *at <= '~' && *at != '\'';
        is_plain = is_plain && !strchr(" !\"#$&()*;<>?[\\]^`{|}~", *at);
    }
    append_if(true, text, room, is_plain || !is_printable ? "%s" : "'%s'", is_printable ? path : "RESIDUALS");
}

void fasst_train_command(const fasst_train_options *options, char *text, size_t room) {
    const fasst_train_options usual = fasst_train_defaults(options->method, NULL);
    snprintf(text, room, "fasst train --residuals ");
    append_folder(options->residuals, text, room);
    append_if(options->also, text, room, " --also ");
    if (options->also)
        append_folder(options->also, text, room);
    append_if(true, text, room, " --method %s", fasst_method_names[options->method]);
    append_if(options->method == FASST_METHOD_PAPER, text, room, " --reading %s",
              fasst_reading_names[options->reading]);
    append_if(options->block_size, text, room, " --size %d", options->block_size);
    append_if(fasst_method_is_cascade(options->method), text, room, " --rotations %d", options->rotations);
    if (options->standard)
        append_if(true, text, room, " --rotations-16 %d --rule %s", options->small_rotations,
                  options->standard->rule.name);
    append_if(options->from, text, room, " --from ");
    if (options->from)
        append_folder(options->from, text, room);
    append_if(options->indices, text, room, " --indices %d", options->indices);
    append_if(options->choices, text, room, " --choices %d", options->choices);
    append_if(options->tau > 0, text, room, " --tau %.15g", options->tau);
    append_if(options->share, text, room, " --share");
    append_if(options->depth, text, room, " --depth %d", options->depth);
    append_if(options->keep, text, room, " --keep %d", options->keep);
    append_if(options->inputs != usual.inputs, text, room, " --inputs %d", options->inputs);
    append_if(options->in_order, text, room, " --in-order");
    append_if(options->spacing > 1, text, room, " --spacing %d", options->spacing);
    append_if(options->effort > 1, text, room, " --effort %d", options->effort);
    append_if(options->angle_bits, text, room, " --angle-bits %d", options->angle_bits);
    append_if(options->level != usual.level, text, room, " --%slevel", options->level ? "" : "no-");
    append_if(options->mirror, text, room, " --mirror");
    append_if(options->borrow > 0, text, room, " --borrow %.15g", options->borrow);
    append_if(options->fixed_clusters, text, room, " --fixed-clusters");
    append_if(options->first_qp != usual.first_qp, text, room, " --first-qp %d", options->first_qp);
    append_if(options->hold_out.runs, text, room, " --hold-out %lld/%lld", (long long)options->hold_out.run,
              (long long)options->hold_out.runs);
    append_if(options->max_blocks, text, room, " --max-blocks %lld", (long long)options->max_blocks);
    append_if(options->max_blocks || options->effort > 1 || options->standard, text, room, " --seed %llu",
              (unsigned long long)options->seed);
}
