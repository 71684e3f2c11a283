/* The sections about cost, timing and verification. */
#include "answer.h"
#include "html.h"
#include "page.h"
#include "support/base/names.h"
#include "tools/print/datapath.h"
#include "tools/print/design_words.h"

/* `guarantee` is NULL for a point that has its own proofs. */
static void write_point(const report_page *page, const fasst_sweep_point *point,
                        const fasst_guarantee *guarantee) {
    const report_findings *found = page->found;
    const cli_phrase changes = cli_changes_phrase(&found->precision.settings, &point->settings, "");
    const double *figures = point->figures;
    html_print(page->stream, "<tr class=\"%s\"><td><code>%s</code>%s%s<td>%s<td>%d<td>%s<td>%s<td>%s<td>%s",
               guarantee ? "total" : "", changes.text, *changes.text ? "" : "this design",
               point == found->advised ? " (cheapest)" : "", report_area_figure(figures[FASST_AREA]).text,
               (int)fmin(figures[FASST_INTERVAL], INT32_MAX), cli_figure(figures[FASST_SQNR_DB]).text,
               cli_point_figure(point, FASST_PIXEL_RMS).text,
               cli_bound_figure(guarantee ? guarantee->bound[FASST_INVERSE] : figures[FASST_BOUND]).text,
               (guarantee ? guarantee->may_overflow : figures[FASST_MAY_OVERFLOW] != 0) ? "yes" : "no");
    if (found->sweep_has_bd_rate)
        html_print(page->stream, "<td>%s", cli_point_figure(point, FASST_BD_LOSS).text);
    html_print(page->stream, "\n");
}

static void write_front_table(const report_page *page) {
    const report_findings *found = page->found;
    html_print(page->stream, "<div class=\"wide\"><table>\n<tr><th>changes to this design<th>area<th>cycles "
                             "a block<th>SQNR dB<th>pixel RMS"
                             "<th>decoder's bound<th>may overflow");
    if (found->sweep_has_bd_rate)
        html_print(page->stream, "<th>BD-rate loss");
    if (found->own)
        write_point(page, found->own, &found->impact.guarantee);
    if (found->advised && found->advised != found->own)
        write_point(page, found->advised, &found->advised_guarantee);
    html_print(page->stream, "<tr><th colspan=\"%d\">along the front, smallest first\n",
               7 + found->sweep_has_bd_rate);
    for (int i = 0; i < found->front_count; i++)
        write_point(page, &found->front[i], NULL);
    html_print(page->stream, "</table></div>\n");
}

static void write_front(const report_page *page) {
    const report_findings *found = page->found;
    html_print(page->stream, "<section id=\"front\"><h2>The Pareto front</h2>\n<p>%d designs ",
               found->sweep.count);
    if (found->request->sweep)
        html_print(page->stream, "from the sweep in <code>%s</code>, with errors as it measured them",
                   found->request->sweep);
    else
        html_print(page->stream, "with other rotators and word lengths");
    html_print(
        page->stream,
        ". Each faint one is beaten by another in %s, area and speed together. Areas come from a model "
        "fitted to Yosys; <code>fasst cost</code> synthesises a design, and <code>fasst optimise</code> "
        "finds the smallest within limits of your own.</p>\n",
        found->sweep_has_bd_rate ? "BD-rate loss" : "SQNR");
    html_picture(page->stream, page->charts->svg[REPORT_FRONT_CHART],
                 "Accuracy against area, with the Pareto front");
    write_front_table(page);
    html_print(page->stream, "</section>\n");
}

static void write_schedule(const report_page *page) {
    const report_findings *found = page->found;
    const fasst_schedule *schedule = found->schedule;
    const fasst_cycles *cycles = &found->cycles;
    if (!schedule) {
        html_print(page->stream,
                   "<section id=\"schedule\"><h2>The schedule</h2>\n<p>There is none: %s.</p>\n</section>\n",
                   found->no_schedule.message);
        return;
    }
    html_print(page->stream,
               "<section id=\"schedule\"><h2>The schedule</h2>\n"
               "<p>The datapath is %s, with %d rotator%s of %d stage%s. The initiation interval is %d "
               "cycles, and no "
               "schedule could beat %d; the latency is %d, and none could beat %d.",
               cli_setting_phrase(&schedule->settings, "architecture").text, schedule->rotators,
               fasst_plural(schedule->rotators), schedule->settings.stages,
               fasst_plural(schedule->settings.stages), (int)cycles->interval, (int)cycles->interval_bound,
               (int)cycles->latency, (int)cycles->latency_bound);
    if (schedule->kernel_count > 1)
        html_print(page->stream,
                   " These are the slowest kernel's, and the picture shows a burst of blocks%s.",
                   cli_entry_phrase(found->precision.kernels, found->slowest_entry).text);
    html_print(page->stream, "</p>\n");
    html_picture(page->stream, page->charts->svg[REPORT_SCHEDULE_CHART],
                 "What the ports and the rotators do in each cycle");
    html_print(page->stream, "</section>\n");
}

static void write_score_row(FILE *stream, const char *style, const char *name,
                            const fasst_fault_counts *counts) {
    html_print(stream, "<tr class=\"%s\"><td>%s<td>%lld<td>%lld<td>%lld<td>%lld\n", style, name,
               (long long)fasst_fault_total(counts), (long long)counts->detected,
               (long long)counts->untestable, (long long)counts->undetected);
}

static void write_score(const report_page *page) {
    const report_findings *found = page->found;
    html_print(page->stream,
               "<p>Each fault is one mistake that RTL could have, put into the model. It is detected "
               "if an output or a flag of some block changes. ");
    if (found->request->vectors)
        html_print(
            page->stream,
            "The blocks are the %lld in <code>%s</code>, and faults count in the directions that they use.",
            (long long)found->score.blocks, found->request->vectors);
    else
        html_print(page->stream,
                   "The blocks are the %lld directed ones%s, as <code>fasst vectors</code> writes them for "
                   "that kernel.",
                   (long long)found->score.blocks,
                   cli_entry_phrase(found->precision.kernels, found->slowest_entry).text);
    if (found->score.options.with_random)
        html_print(page->stream, " As many random blocks miss %lld.",
                   (long long)found->score.random.undetected);
    html_print(
        page->stream,
        "</p>\n<table>\n<tr><th>kind of fault<th>faults<th>detected<th>proved untestable<th>undetected\n");
    write_score_row(page->stream, "total", "all", &found->score.all);
    for (const fasst_fault_counts *kind = found->score.kinds; kind->name; kind++)
        write_score_row(page->stream, "part", kind->name, kind);
    html_print(page->stream, "</table>\n");
    if (found->score.all.undetected > 0)
        html_print(page->stream, "<p><code>fasst score</code> lists the faults that are undetected.</p>\n");
}

void report_write_hardware(const report_page *page) {
    if (report_has_rivals(page->found))
        write_front(page);
    write_schedule(page);
    html_print(page->stream, "<section id=\"vectors\"><h2>The vectors' score</h2>\n");
    if (page->found->score.blocks > 0)
        write_score(page);
    else
        html_print(page->stream, "<p>A kernel is too long for the fault library.</p>\n");
    html_print(page->stream, "</section>\n");
}
