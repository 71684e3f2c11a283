#include "support/files/output.h"
#include "tools/report/answer.h"
#include "tools/report/page.h"
#include "vectors/manifest.h"

static void print_answers(const report_findings *found, const char *path) {
    report_answer answers[REPORT_MOST_ANSWERS];
    const int count = report_answer_all(found, answers);
    for (const report_answer *answer = answers; answer < answers + count; answer++) {
        if (answer == answers)
            printf("%s:\n", answer->basis.text);
        printf("%-42s%s%s%s\n", answer->question, answer->brief.text, *answer->options.text ? ": " : "",
               answer->options.text);
        if (*answer->verdict.text)
            printf("    %s\n", answer->verdict.text);
    }
    printf("The report is %s\n", path);
}

static fasst_status publish(cli_context *cli, const report_findings *found, fasst_output *output,
                            const char *charts_path) {
    report_charts charts;
    fasst_status status = report_draw(found, &charts, &cli->error);
    if (status == FASST_OK)
        report_write_page(&(report_page){output->stream, found, &charts, cli->argv + 1});
    if (status == FASST_OK && charts_path)
        status = report_charts_save(&charts, charts_path, &cli->error);
    report_charts_release(&charts);
    return status;
}

static fasst_status run(cli_context *cli) {
    report_request request = {.samples = CLI_SAMPLE_DEFAULTS};
    const char *path = NULL, *charts_path = NULL;
    const cli_option options[] = {
        CLI_OUTPUT("out", "PAGE.html", &path, "The page to write"),
        CLI_SAMPLE_OPTIONS(&request.samples, "2304 among all"),
        CLI_INPUT("sweep", "DIR", &request.sweep,
                  "Take the Pareto front and the limits from `fasst sweep --out DIR` (default: nearby word "
                  "lengths)"),
        CLI_INPUT("vectors", "DIR", &request.vectors,
                  "Score this vector set (default: the directed blocks of the slowest kernel)"),
        CLI_INPUT("tradeoff", "DIR", &request.tradeoff,
                  "Add coding gain against area and energy, from `fasst tradeoff --out DIR`"),
        CLI_OUTPUT("charts", "DIR", &charts_path, "Also write each chart as an SVG file"),
        CLI_END};
    const cli_usage usage = {
        .about = "Write one HTML page for a design review: what a viewer or a codec would notice, overflow "
                 "and the error bound, "
                 "cheaper designs and their price, the schedule and the vectors' score. It works offline; "
                 "drawing it needs gnuplot.",
        .example = "fasst report --out report.html\n"
                   "fasst report --config chip.json --image photo.png --out report.html\n"
                   "fasst report --config s/cheapest.json --residuals train --sweep s --vectors set --out "
                   "report.html",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_MATRICES | CLI_SHAPES | CLI_THREADS | CLI_PICTURES,
        .options = options,
        .required = (const char *const[]){"out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    if (request.vectors && fasst_is_part_of_set(request.vectors, path))
        return FASST_FAIL(&cli->error, "--out: %s is part of the set, and would be overwritten", path);

    fasst_output output;
    FASST_TRY(fasst_output_open(&output, path, &cli->error));
    report_findings found;
    fasst_status status = report_gather(&found, &request, cli);
    if (status == FASST_OK)
        status = publish(cli, &found, &output, charts_path);
    status = fasst_output_finish(&output, status, &cli->error);
    if (status == FASST_OK && cli->json)
        status = cli_print_json(cli, report_to_json(&found, path));
    else if (status == FASST_OK)
        print_answers(&found, path);
    report_release(&found);
    return status;
}

const cli_command cli_command_report = {"write an HTML page for a design review", run};
