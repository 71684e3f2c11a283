#include "rtl_hooks/formal/prove.h"
#include "model/files/documents.h"
#include "support/files/json.h"
#include "support/files/path.h"
#include "tools/cli.h"
#include "tools/progress_bar.h"

#include <unistd.h>

enum { DEFAULT_SECONDS = 120, MAX_LATENCY = 256 };

static const char *const verdict_names[] = {"no-verdict", "proved", "counterexample"};
static const char *const headings[] = {"NO VERDICT", "PROVED", "COUNTEREXAMPLE"};

/* The folder's own settings and kernels are the specification. */
static fasst_status load_design(cli_context *cli, const char *design) {
    char path[FASST_PATH_ROOM];
    if (cli->settings_given || cli->kernels_given)
        return FASST_FAIL(&cli->error, "%s has its own settings and kernels: give either a folder or those",
                          design);
    FASST_TRY(fasst_path_format(path, &cli->error, "%s/design.f", design));
    if (access(path, F_OK) != 0)
        return FASST_FAIL(&cli->error,
                          "%s has no design.f: give a folder with a SystemVerilog design from `fasst rtl`",
                          design);
    FASST_TRY(fasst_path_format(path, &cli->error, "%s/settings.json", design));
    FASST_TRY(fasst_config_load(path, &cli->settings, &cli->error));
    FASST_TRY(fasst_path_format(path, &cli->error, "%s/bank.json", design));
    fasst_kernel_set_free(cli->kernels);
    cli->kernels = NULL;
    return fasst_kernel_set_load(path, &cli->kernels, &cli->error);
}

static json_t *text_or_null(const char *text) {
    return *text ? fasst_json_text(text) : json_null();
}

static json_t *proof_to_json(const fasst_proof *proof) {
    return json_pack("{ss ss si si si si so so so so}", "name", proof->name, "verdict",
                     verdict_names[proof->verdict], "cases", proof->cases, "proved", proof->proved,
                     "by_solver", proof->by_solver, "resumed", proof->resumed, "claim",
                     text_or_null(proof->claim), "not_claimed", text_or_null(proof->limits), "finding",
                     text_or_null(proof->finding), "not_proved", text_or_null(proof->open));
}

static void print_proof(const fasst_proof *proof) {
    printf("%s: %s", proof->name, headings[proof->verdict]);
    if (proof->cases && proof->verdict != FASST_REFUTED)
        printf(" (%d of %d cases proved, %d by a solver, %d of those in an earlier run)", proof->proved,
               proof->cases, proof->by_solver, proof->resumed);
    putchar('\n');
    const char *const lines[][2] = {{proof->verdict == FASST_PROVED ? "" : "The claim was: ", proof->claim},
                                    {"Not claimed: ", proof->verdict == FASST_PROVED ? proof->limits : ""},
                                    {"", proof->finding},
                                    {"Not proved: ", proof->open}};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++)
        if (*lines[i][1])
            printf("  %s%s\n", lines[i][0], lines[i][1]);
}

static fasst_status report(cli_context *cli, const fasst_proof *proofs, int count) {
    fasst_proof_verdict verdict = count ? FASST_PROVED : FASST_NO_VERDICT;
    json_t *list = cli->json ? json_array() : NULL;
    cli_progress_clear();
    for (int i = 0; i < count; i++) {
        if (verdict != FASST_REFUTED && proofs[i].verdict != FASST_PROVED)
            verdict = proofs[i].verdict;
        if (cli->json)
            json_array_append_new(list, proof_to_json(&proofs[i]));
        else
            print_proof(&proofs[i]);
    }
    if (cli->json)
        FASST_TRY(cli_print_json(cli, json_pack("{ss so so}", "verdict", verdict_names[verdict], "proofs",
                                                list, "settings",
                                                fasst_config_to_json(&cli->settings, FASST_ALL_SETTINGS))));
    fflush(stdout);
    cli->comparison_failed = verdict == FASST_REFUTED;
    for (int i = 0; verdict == FASST_NO_VERDICT && i < count; i++)
        if (proofs[i].verdict == FASST_NO_VERDICT)
            return FASST_FAIL(&cli->error, "no verdict on the %s: %.300s", proofs[i].name, proofs[i].finding);
    return FASST_OK;
}

static fasst_words words_of(const cli_list *list) {
    return (fasst_words){list->items, list->count};
}

static fasst_status run(cli_context *cli) {
    static const char *const parts[] = {"rotator", "stream", "cascade", NULL};
    int part = FASST_PROVE_ALL;
    int64_t seconds = DEFAULT_SECONDS, max_wait = 0, latency = -1;
    const char *out = NULL, *module = NULL;
    cli_list files = {0}, ports = {0}, ties = {0}, parameters = {0};
    const cli_option options[] = {
        CLI_CHOICE("only", "PROOF", &part, parts, "One proof; cascade is also that of a matrix datapath"),
        CLI_OUTPUT("out", "FOLDER", &out,
                   "For counterexamples, and to resume from (default: DIR/proofs, or proofs)"),
        CLI_INTEGER("timeout", "SECONDS", &seconds, 1, 1000000, "For each run of a solver (default: 120)"),
        CLI_INTEGER("max-wait", "CYCLES", &max_wait, 1, 1000000,
                    "The longest wait for an output (default: twice the latency)"),
        CLI_TEXT("module", "NAME", &module, "Prove your own rotator module, and nothing else"),
        CLI_LIST("source", "FILE", &files, "One of its Verilog or SystemVerilog files"),
        CLI_INTEGER("latency", "CLOCKS", &latency, 0, MAX_LATENCY, "Its enabled clocks from input to output"),
        CLI_LIST("port", "ROLE=NAME", &ports,
                 "Its name for clk, enable, inverse, overflow, angle, x_in, y_in, x_out or y_out; the first "
                 "four may be none"),
        CLI_LIST("tie", "PORT=NUMBER", &ties, "Hold another of its inputs, such as a reset"),
        CLI_LIST("parameter", "NAME=NUMBER", &parameters, "Set one of its parameters"),
        CLI_END};
    const cli_usage usage = {
        .operands = "[DIR]",
        .max_operands = 1,
        .about =
            "Prove a design for every input, with Yosys, z3 and ABC: its rotator, its cascade and its stream "
            "rules. "
            "DIR is a folder from `fasst rtl`, edited or not; without it, the settings and kernels give the "
            "design. Exit status: 0 all proved, 1 a counterexample, 2 no verdict.",
        .example = "fasst prove design\n"
                   "fasst prove --only rotator --set rotator=cordic\n"
                   "fasst prove --module my_rotator --source my_rotator.sv --latency 3 --port enable=none",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_MATRICES | CLI_SHAPES | CLI_THREADS,
        .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    if (!module && (latency >= 0 || files.count || ports.count || ties.count || parameters.count))
        return FASST_FAIL(&cli->error, "--source, --latency, --port, --tie and --parameter need --module");
    if (module && (latency < 0 || (part != FASST_PROVE_ALL && part != FASST_PROVE_ROTATOR)))
        return FASST_FAIL(&cli->error, "--module needs --latency, and proves only the rotator");
    const char *design = cli->operand_count ? cli->operands[0] : NULL;
    char beside[FASST_PATH_ROOM];
    if (design)
        FASST_TRY(load_design(cli, design));
    FASST_TRY(fasst_path_format(beside, &cli->error, "%s%sproofs", design ? design : "", design ? "/" : ""));
    const fasst_proof_request request = {
        design,
        out ? out : beside,
        cli->kernels,
        cli->settings,
        (fasst_proof_part)part,
        {module, words_of(&files), words_of(&ports), words_of(&ties), words_of(&parameters), (int)latency},
        (int)seconds,
        (int)max_wait,
        &cli->progress};
    fasst_proof proofs[FASST_MAX_PROOFS];
    int count = 0;
    FASST_TRY(fasst_prove(&request, proofs, &count, &cli->error));
    return report(cli, proofs, count);
}

const cli_command cli_command_prove = {"prove a design's rotator, cascade and stream rules for every input",
                                       run};
