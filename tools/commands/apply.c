#include "support/tables/rows.h"
#include "tools/cli.h"
#include "tools/spool.h"

#include "model/traffic/traffic.h"
#include <fasst/reference.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

typedef struct request {
    bool inverse, in_float, quantised, with_flags, is_live, whole_blocks;
    int64_t steps; /* -1 for the outputs */
} request;

typedef struct job {
    cli_context *cli;
    request request;
    int inputs, outputs; /* of a line */
    fasst_direction direction;
    fasst_plan_set plans;
    fasst_reference *reference;
    fasst_rows *rows;
    FILE *out;
    int64_t blocks, overflows;
} job;

/* printf would take most of the command's time. */
static char *put_decimal(char *at, int32_t value) {
    char digits[10];
    int count = 0;
    for (uint32_t rest = value < 0 ? 0U - (uint32_t)value : (uint32_t)value; rest || count == 0; rest /= 10)
        digits[count++] = (char)('0' + rest % 10);
    if (value < 0)
        *at++ = '-';
    while (count > 0)
        *at++ = digits[--count];
    return at;
}

static void begin_block(const job *work) {
    if (work->cli->json)
        fprintf(work->out, "%s\n    {\"output\": [", work->blocks ? "," : "");
}

static fasst_status apply_whole_block(const job *work, int32_t *words, bool *overflow) {
    const fasst_block_params block = fasst_params_of_row(fasst_standard_of(work->cli->kernels), words);
    FASST_TRY_AT(
        fasst_apply_8x8(&work->plans, work->direction, &block, words + work->inputs - FASST_CORNER_SIZE,
                        words, overflow, &work->cli->error),
        &work->cli->error, "%s: line %" PRId64,
        work->cli->operand_count ? work->cli->operands[0] : "standard input", fasst_rows_line(work->rows));
    return FASST_OK;
}

static fasst_status next_integer_block(job *work, bool *got) {
    int32_t words[FASST_MAX_SIZE + 1];
    bool overflow = false;
    const bool json = work->cli->json;
    const fasst_plan *plan = work->plans.plans[0];
    FASST_TRY(
        fasst_rows_next_integers(work->rows, work->cli->settings.data_bits, words, got, &work->cli->error));
    if (!*got)
        return FASST_OK;
    if (work->request.whole_blocks)
        FASST_TRY(apply_whole_block(work, words, &overflow));
    else if (work->request.steps < 0)
        fasst_apply(plan, work->direction, words, words, &overflow);
    else
        fasst_apply_steps(plan, work->direction, words, (int)work->request.steps, words, &overflow);
    work->overflows += overflow;
    words[work->outputs] = overflow;
    char line[(FASST_MAX_SIZE + 1) * sizeof "-2147483648"], *at = line;
    for (int i = 0; i < work->outputs + (work->request.with_flags && !json); i++) {
        if (i)
            *at++ = json ? ',' : ' ';
        at = put_decimal(at, words[i]);
    }
    begin_block(work);
    fwrite(line, 1, (size_t)(at - line), work->out);
    fputs(!json ? "\n" : overflow ? "], \"overflow\": true}" : "], \"overflow\": false}", work->out);
    return FASST_OK;
}

/* An integer matrix at its own scale, without rounding or clamp. */
static void apply_real_matrix(const job *work, double *values) {
    const fasst_kernel_set *kernels = work->cli->kernels;
    double sums[FASST_MAX_SIZE] = {0};
    for (int output = 0; output < work->outputs; output++)
        for (int input = 0; input < work->inputs; input++)
            sums[output] += values[input] * ldexp(fasst_matrix_weight(kernels->entries->integers,
                                                                      work->direction, output, input),
                                                  -kernels->arithmetic.shift);
    memcpy(values, sums, sizeof sums);
}

static fasst_status next_real_block(job *work, bool *got) {
    double values[FASST_MAX_SIZE] = {0};
    const bool json = work->cli->json;
    FASST_TRY(fasst_rows_next(work->rows, values, got, &work->cli->error));
    if (!*got)
        return FASST_OK;
    if (work->reference)
        fasst_reference_apply(work->reference, work->direction, values, values);
    else
        apply_real_matrix(work, values);
    for (int i = 0; i < work->outputs; i++)
        if (!isfinite(values[i]))
            return FASST_FAIL(&work->cli->error, "block %" PRId64 ": output %d is too large for a double",
                              work->blocks, i);
    begin_block(work);
    for (int i = 0; i < work->outputs; i++)
        fprintf(work->out, "%s%.17g", !i ? "" : json ? "," : " ", values[i]);
    fputs(json ? "]}" : "\n", work->out);
    return FASST_OK;
}

static fasst_status transform_all(job *work) {
    if (work->cli->json)
        fputs("{\n  \"results\": [", work->out);
    for (bool got = true; got && !ferror(work->out); work->blocks += got)
        FASST_TRY(work->request.in_float ? next_real_block(work, &got) : next_integer_block(work, &got));
    if (work->cli->json)
        fprintf(work->out, "\n  ],\n  \"blocks\": %" PRId64 ",\n  \"overflows\": %" PRId64 "\n}\n",
                work->blocks, work->overflows);
    return FASST_OK;
}

static fasst_status prepare_and_run(job *work, const fasst_kernel *kernel) {
    cli_context *cli = work->cli;
    const request *asked = &work->request;
    const fasst_kernel_shape shape = fasst_entry_shape(cli->kernels, 0);
    work->inputs = fasst_input_count(shape, work->direction);
    work->outputs = asked->steps >= 0 ? shape.primary : fasst_output_count(shape, work->direction);
    if (asked->whole_blocks) {
        work->outputs = FASST_CORNER_SIZE;
        work->inputs =
            fasst_descriptor_field_count(fasst_standard_of(cli->kernels)->fields) + FASST_CORNER_SIZE;
    }
    if (asked->in_float && kernel)
        FASST_TRY(fasst_reference_create(kernel,
                                         asked->quantised ? cli->settings.angle_bits : FASST_REAL_ANGLES,
                                         &work->reference, &cli->error));
    else if (!asked->in_float)
        FASST_TRY(fasst_plan_set_init(&work->plans, cli->kernels, &cli->settings, &cli->error));
    FASST_TRY(
        fasst_rows_open(cli->operand_count ? cli->operands[0] : "-", work->inputs, &work->rows, &cli->error));
    cli_spool spool;
    FASST_TRY(
        cli_spool_open(&spool, asked->is_live || (!cli->operand_count && isatty(STDIN_FILENO)), &cli->error));
    work->out = spool.stream;
    FASST_TRY(cli_spool_finish(&spool, transform_all(work), &cli->error));
    if (work->overflows > 0 && !cli->json && !asked->with_flags)
        cli_note("note: %" PRId64 " of %" PRId64 " blocks overflowed; --flags shows which", work->overflows,
                 work->blocks);
    return FASST_OK;
}

static fasst_status check_request(const request *asked, const fasst_kernel *kernel, fasst_error *error) {
    if (asked->in_float && (asked->steps >= 0 || asked->with_flags))
        return FASST_FAIL(error,
                          "--steps and --flags belong to the integer model, and do not go with --float");
    if (asked->quantised && !asked->in_float)
        return FASST_FAIL(error,
                          "--quantised-angles goes with --float; the integer model always quantises them");
    if (asked->whole_blocks && (asked->in_float || asked->steps >= 0))
        return FASST_FAIL(error, "--whole-blocks does not go with --float or --steps");
    if (!kernel && (asked->steps >= 0 || asked->quantised))
        return FASST_FAIL(error,
                          "--steps and --quantised-angles need a cascade, and this kernel is a matrix");
    if (kernel && asked->steps > kernel->rotation_count)
        return FASST_FAIL(error, "--steps: the kernel has only %d rotations", kernel->rotation_count);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    request asked = {.steps = -1};
    const cli_option options[] = {
        CLI_FLAG("inverse", &asked.inverse, "The decoder's direction"),
        CLI_FLAG(
            "whole-blocks", &asked.whole_blocks,
            "For VVC and AV2: a line is a block's parameters and its top-left 8x8, as in docs/standards.md"),
        CLI_FLAG("float", &asked.in_float, "Use the double-precision reference, at the kernel's real angles"),
        CLI_FLAG("quantised-angles", &asked.quantised, "With --float, round the angles to angle_bits first"),
        CLI_FLAG("flags", &asked.with_flags, "End each line with the block's overflow flag, 0 or 1"),
        CLI_INTEGER("steps", "N", &asked.steps, 0, FASST_MAX_ROTATIONS,
                    "Print the registers after the first N rotations that run"),
        CLI_FLAG("live", &asked.is_live,
                 "Answer each line at once; a bad line then leaves the answers before it"),
        CLI_END};
    const cli_usage usage = {
        .operands = "[FILE]",
        .max_operands = 1,
        .about =
            "Transform blocks of decimal numbers, a block a line, from FILE or standard input to "
            "standard output. The forward direction takes N numbers and gives R, and the inverse R and N.",
        .example = "seq -s ' ' 48 | fasst apply --entry 8x8/D135/dct\n"
                   "seq -s ' ' 20 | fasst apply --bank av2-seeded --entry n48r20/3/1 --inverse\n"
                   "fasst apply --kernel kernel.json --inverse --set rotator=cordic < blocks.txt",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_MATRICES | CLI_SHAPES,
        .options = options};
    const fasst_kernel *kernel = NULL;
    FASST_TRY(cli_parse(cli, &usage));
    if (!asked.whole_blocks)
        FASST_TRY(cli_one_kernel(cli, &kernel));
    else if (!fasst_standard_of(cli->kernels))
        return FASST_FAIL(&cli->error, "--whole-blocks needs a kernel set under VVC's or AV2's rule");
    FASST_TRY(check_request(&asked, kernel, &cli->error));
    job work = {.cli = cli, .request = asked, .direction = asked.inverse ? FASST_INVERSE : FASST_FORWARD};
    const fasst_status status = prepare_and_run(&work, kernel);
    fasst_rows_close(work.rows);
    fasst_plan_set_release(&work.plans);
    fasst_reference_free(work.reference);
    return status;
}

const cli_command cli_command_apply = {
    "run blocks of numbers through the integer model or the float reference", run};
