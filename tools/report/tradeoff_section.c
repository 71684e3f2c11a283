/* The section that sets kernel sets' coding gain against their area and energy. */
#include "html.h"
#include "page.h"
#include "tools/print/precision_words.h"

#include <math.h>

static void write_figure(FILE *stream, int decimals, double value) {
    html_print(stream, "<td>%s", isnan(value) ? "" : cli_phrase_of("%.*f", decimals, value).text);
}

void report_write_tradeoff(const report_page *page) {
    const cli_tradeoff *study = &page->found->tradeoff;
    html_print(page->stream,
               "<section id=\"tradeoff\"><h2>Coding gain against area and energy</h2>\n<p>Each kernel set "
               "has the smallest "
               "datapath that keeps up with %dx%d luma at %s. Areas are in %s%s%s. %s</p>\n",
               study->width, study->height,
               cli_phrase_of("%g fps and %g MHz", study->fps, study->clock_mhz).text,
               cli_tradeoff_unit(study), *study->library ? " of " : "", study->library,
               *study->library ? "Wires, the clock tree and glitches are left out."
                               : "Without a cell library, nothing shows that the clock is met.");
    if (page->charts->svg[REPORT_TRADEOFF_CHART])
        html_picture(page->stream, page->charts->svg[REPORT_TRADEOFF_CHART],
                     "Coding gain against area and energy");
    html_print(page->stream,
               "<div class=\"wide\"><table>\n<tr><th>kernel set<th>BD-rate<th>without ROM<th>with ROM"
               "<th>pJ a block<th>path, ns<th class=\"text\">datapath\n");
    for (const cli_candidate *at = study->candidates; at < study->candidates + study->count; at++) {
        html_print(page->stream, "<tr><td>%s", at->name);
        write_figure(page->stream, 2, at->bd_rate);
        write_figure(page->stream, 1, at->area_without_rom);
        write_figure(page->stream, 1, at->area);
        write_figure(page->stream, 0, at->energy_pj);
        write_figure(page->stream, 2, at->path_ns);
        html_print(page->stream, "%s<td class=\"text\">%s\n",
                   cli_candidate_misses_clock(study, at) ? ", misses the clock" : "", at->design);
    }
    html_print(page->stream, "</table></div>\n</section>\n");
}
