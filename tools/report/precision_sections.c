/* The sections about error and overflow. */
#include "answer.h"
#include "html.h"
#include "page.h"
#include "tools/print/impact_words.h"

static void write_yardstick(const report_page *page) {
    const fasst_impact *impact = &page->found->impact;
    html_print(page->stream, "<section id=\"yardstick\"><h2>Beside the standards' engines</h2>\n"
                             "<p>VVC's LFNST and AV2's IST round each exact sum once, which is the least "
                             "error that an integer transform can have. "
                             "Their round trip also counts how far their tables are from orthonormal. Seeded "
                             "matrices have a standard's shapes and "
                             "arithmetic, but not its tables: <code>--yardstick</code> takes imported "
                             "ones.</p>\n<div class=\"wide\"><table>\n<tr>");
    for (int column = 0; column < CLI_YARDSTICK_COLUMNS; column++)
        html_print(page->stream, "<th>%s", cli_yardstick_headings[column]);
    for (int row = 0; row <= impact->yardstick_count; row++) {
        html_print(page->stream, "\n<tr class=\"%s\">", row == 0 ? "total" : "");
        for (int column = 0; column < CLI_YARDSTICK_COLUMNS; column++)
            html_print(page->stream, "<td>%s", cli_yardstick_cell(impact, row, column).text);
    }
    html_print(page->stream, "\n</table></div>\n</section>\n");
}

static void write_bits(const report_page *page) {
    html_print(page->stream,
               "<section id=\"bits\"><h2>Error against bits</h2>\n"
               "<p>The %s direction's distance from float, with the angles' share. Each solid line changes "
               "one word length and leaves the others as set. Where it is flat, "
               "more bits buy nothing. A dashed line is the error of that length alone, with the others "
               "ample; rounding to the ports leaves about 0.29 LSB at best.</p>\n",
               fasst_direction_name(page->found->precision.direction));
    html_picture(page->stream, page->charts->svg[REPORT_BITS_CHART],
                 "RMS error against each word length, for each rotator");
    html_print(page->stream, "</section>\n");
}

static void write_sums(FILE *stream, const char *style, const char *name, const fasst_sums *sums) {
    html_print(stream, "<tr class=\"%s\"><td>%s<td>%s<td>%s<td>%s\n", style, name,
               cli_figure(fasst_sums_rms(sums)).text, cli_figure(sums->largest).text,
               cli_figure(fasst_sums_mean(sums)).text);
}

static fasst_loss_part largest_part(const fasst_loss *loss) {
    fasst_loss_part largest = FASST_LOSS_ANGLES;
    for (fasst_loss_part part = largest; part < FASST_LOSS_PARTS; part++)
        largest = loss->parts[part].squares > loss->parts[largest].squares ? part : largest;
    return largest;
}

static void write_split(const report_page *page) {
    static const char *const remedies[FASST_LOSS_PARTS] = {
        [FASST_LOSS_ANGLES] = "The quantised angles count most; angle_bits decides that. They add no noise.",
        [FASST_LOSS_CONSTANTS] =
            "The constants lose most; coef_bits decides that, and for CORDIC its iterations too.",
        [FASST_LOSS_ROUNDING] = "Rounding loses most; frac_bits and the rounding mode decide that.",
        [FASST_LOSS_CLIPPING] = "Overflow loses most; guard_bits and the overflow mode decide that."};
    const fasst_loss *loss = &page->found->precision.loss;
    html_print(page->stream,
               "<section id=\"split\"><h2>The distance from float, in parts</h2>\n"
               "<p>This is the %s direction. %s Rounding measures %s LSB RMS, and the noise model predicts "
               "%s.</p>\n<div class=\"pair\">\n",
               fasst_direction_name(page->found->precision.direction),
               loss->error.squares > 0 ? remedies[largest_part(loss)] : "Nothing is lost.",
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

static void write_input(FILE *stream, const char *summary, const int32_t *block, int size) {
    html_print(stream, "<details><summary>%s</summary><pre>", summary);
    for (int i = 0; i < size; i++)
        html_print(stream, "%s%d", i ? " " : "", block[i]);
    html_print(stream, "</pre></details>\n");
}

static void write_widths(const report_page *page) {
    const fasst_precision *study = &page->found->precision;
    const fasst_kernel *cascade = study->kernels->entries[study->guard_entry].kernel;
    html_print(page->stream,
               "<details><summary>The register bits that each rotation%s needs; the registers have "
               "%d</summary><pre>",
               cli_entry_phrase(study->kernels, study->guard_entry).text,
               fasst_register_bits(&study->settings));
    for (int i = 0; i < cascade->rotation_count; i++) {
        const int bits = study->entries[study->guard_entry].rotation_bits[i];
        html_print(page->stream, "%s%s", i ? " " : "", bits ? cli_phrase_of("%d", bits).text : "-");
    }
    html_print(page->stream, "</pre></details>\n");
}

static void write_headroom(const report_page *page) {
    const fasst_precision *study = &page->found->precision;
    const fasst_headroom *headroom = &study->entries[study->guard_entry].headroom;
    html_print(page->stream,
               "<section id=\"headroom\"><h2>Headroom</h2>\n<p>This is the %s direction, for %s. %s An "
               "output that does not fit its port is "
               "another matter: it is %s, and raises the flag.</p>\n",
               fasst_direction_name(study->direction), cli_inputs_phrase(&study->range).text,
               cli_overflow_verdict(study).text,
               study->settings.overflow == FASST_WRAP && report_has_cascades(page->found) ? "wrapped"
                                                                                          : "clamped");
    if (report_has_cascades(page->found)) {
        html_picture(page->stream, page->charts->svg[REPORT_HEADROOM_CHART],
                     "Growth of the registers along the cascade, proved and measured");
        if (headroom->witness_guard_bits > 0)
            write_input(page->stream, cli_witness_verdict(study).text, headroom->witness,
                        fasst_study_inputs(study, study->guard_entry));
        else
            html_print(page->stream, "<p>%s</p>\n", cli_witness_verdict(study).text);
        write_widths(page);
    }
    html_print(page->stream, "<h3 id=\"bound\">The worst case</h3>\n<p>%s</p>\n",
               cli_bound_verdict(study).text);
    write_input(page->stream, cli_worst_verdict(study).text, study->entries[study->worst_entry].worst.input,
                fasst_study_inputs(study, study->worst_entry));
    html_print(page->stream, "</section>\n");
}

static void write_trust(const report_page *page) {
    html_print(page->stream,
               "<section id=\"trust\"><h2>What is proved, and what is trusted</h2>\n<ul>\n<li>Proved: the "
               "overflow answer and the bounds, for %s. %s\n",
               cli_inputs_phrase(&page->found->precision.range).text,
               report_has_cascades(page->found) ? "Each is worked out in 128-bit integers that are rounded "
                                                  "outward, and rests on no floating-point margin."
                                                : "A matrix's sum is exact and is rounded once.");
    html_print(
        page->stream,
        "<li>Trusted: the argument behind those proofs, which no proof assistant has seen; the compiler; %s%s"
        "and that your RTL equals the model. This page checks no RTL; <code>fasst simulate</code> and "
        "<code>fasst prove</code> do, within the limits in the manual's proved.md.\n",
        report_has_cascades(page->found)
            ? "the C library's sines to 57 bits; that each rotator's description is its arithmetic; "
            : "",
        fasst_range_is_stated(&page->found->precision.range) ? "that your inputs keep to the stated range; "
                                                             : "");
    html_print(page->stream, "<li>Measured or estimated: every RMS, the pixels, the coding gain and the "
                             "area.\n</ul>\n</section>\n");
}

void report_write_precision(const report_page *page) {
    write_yardstick(page);
    if (report_has_cascades(page->found)) {
        write_bits(page);
        write_split(page);
    }
    write_headroom(page);
    write_trust(page);
}
