/* The sections about error and overflow. */
#include "answer.h"
#include "html.h"
#include "page.h"

static void write_bits(const report_page *page) {
    html_print(page->stream,
               "<section id=\"bits\"><h2>Error against bits</h2>\n"
               "<p>Each solid line changes one word length and leaves the others as set. Where it is flat, "
               "more bits buy nothing. A dashed line is the error of that length alone, with the others "
               "ample; rounding to the ports leaves about 0.29 LSB at best.</p>\n");
    html_picture(page->stream, page->charts->svg[REPORT_BITS_CHART],
                 "RMS error against each word length, for the three rotators");
    html_print(page->stream, "</section>\n");
}

static void write_sums(FILE *stream, const char *style, const char *name, const fasst_sums *sums) {
    html_print(stream, "<tr class=\"%s\"><td>%s<td>%s<td>%s<td>%s\n", style, name,
               cli_figure(fasst_sums_rms(sums)).text, cli_figure(sums->largest).text,
               cli_figure(fasst_sums_mean(sums)).text);
}

static void write_split(const report_page *page) {
    static const char *const remedies[FASST_LOSS_PARTS] = {
        [FASST_LOSS_ANGLES] = "Quantising the angles loses most; angle_bits decides that.",
        [FASST_LOSS_CONSTANTS] =
            "The constants lose most; coef_bits decides that, and for CORDIC its iterations too.",
        [FASST_LOSS_ROUNDING] = "Rounding loses most; frac_bits and the rounding mode decide that.",
        [FASST_LOSS_CLIPPING] = "Overflow loses most; guard_bits and the overflow mode decide that."};
    const fasst_loss *loss = &page->found->precision.loss;
    html_print(
        page->stream,
        "<section id=\"split\"><h2>The split of the loss</h2>\n"
        "<p>%s Rounding measures %s LSB RMS, and the noise model predicts %s.</p>\n<div class=\"pair\">\n",
        loss->error.squares > 0 ? remedies[report_largest_part(loss)] : "Nothing is lost.",
        cli_figure(fasst_sums_rms(&loss->parts[FASST_LOSS_ROUNDING])).text,
        cli_figure(fasst_predicted_rounding_rms(loss)).text);
    html_picture(page->stream, page->charts->svg[REPORT_SPLIT_CHART],
                 "RMS error from angles, constants, rounding and clipping");
    html_print(page->stream, "<table>\n<tr><th>in LSB<th>RMS<th>largest<th>bias\n");
    write_sums(page->stream, "total", "error against float", &loss->error);
    for (int part = 0; part < FASST_LOSS_PARTS; part++)
        write_sums(page->stream, "part", fasst_loss_part_names[part], &loss->parts[part]);
    write_sums(page->stream, "", "round trip", &loss->round_trip);
    html_print(page->stream, "</table>\n</div>\n<p>The loss of orthogonality is %s. ",
               cli_figure(loss->orthogonality).text);
    if (loss->port_clipping.squares > 0)
        html_print(page->stream,
                   "The overflow flag is set in %d of %d blocks. Some outputs pass the ports' range even in "
                   "float, which costs %s LSB RMS at any word length and is no part of the error. If nothing "
                   "were clipped, the round trip would be off by %s LSB RMS.",
                   (int)loss->flagged_blocks, (int)loss->blocks,
                   cli_figure(fasst_sums_rms(&loss->port_clipping)).text,
                   cli_figure(fasst_sums_rms(&loss->round_trip_unclipped)).text);
    else
        html_print(page->stream, "The overflow flag is set in %d of %d blocks.", (int)loss->flagged_blocks,
                   (int)loss->blocks);
    html_print(page->stream, "</p>\n</section>\n");
}

static void write_input(FILE *stream, const char *summary, const int32_t *words, int size) {
    html_print(stream, "<details><summary>%s</summary><pre>", summary);
    for (int i = 0; i < size; i++)
        html_print(stream, "%s%d", i ? " " : "", words[i]);
    html_print(stream, "</pre></details>\n");
}

static void write_headroom(const report_page *page) {
    const fasst_precision *study = &page->found->precision;
    const fasst_headroom *headroom = &study->entries[study->guard_entry].headroom;
    html_print(page->stream,
               "<section id=\"headroom\"><h2>Headroom</h2>\n<p>%s An output that does not fit data_bits is "
               "another matter: it is %s, and raises the flag.</p>\n",
               cli_overflow_verdict(study).text,
               study->settings.overflow == FASST_WRAP ? "wrapped" : "clamped");
    html_picture(page->stream, page->charts->svg[REPORT_HEADROOM_CHART],
                 "Growth of the registers along the cascade, proved and measured");
    if (headroom->witness_guard_bits > 0)
        write_input(page->stream, cli_witness_verdict(study).text, headroom->witness, study->kernels->size);
    else
        html_print(page->stream, "<p>%s</p>\n", cli_witness_verdict(study).text);
    html_print(page->stream, "<h3 id=\"bound\">The worst case</h3>\n<p>%s</p>\n",
               cli_bound_verdict(study).text);
    write_input(page->stream, cli_worst_verdict(study).text, study->entries[study->worst_entry].worst.input,
                study->kernels->size);
    html_print(page->stream, "</section>\n");
}

void report_write_precision(const report_page *page) {
    write_bits(page);
    write_split(page);
    write_headroom(page);
}
