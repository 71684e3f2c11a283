#include "page.h"

#include "answer.h"
#include "html.h"
#include "model/core/kernel_set.h"
#include "model/files/documents.h"
#include "support/base/embedded.h"

#include <inttypes.h>

extern const fasst_embedded fasst_report_files[];

static void write_head(const report_page *page) {
    const fasst_precision *study = &page->found->precision;
    const cli_phrase subject = cli_subject_phrase(study->kernels);
    html_print(page->stream,
               "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
               "<meta http-equiv=\"Content-Security-Policy\" "
               "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n"
               "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
               "<title>FaSST report: %s</title>\n<style>\n",
               subject.text);
    fputs(fasst_report_files[0].text, page->stream);
    html_print(page->stream,
               "</style>\n</head>\n<body>\n<header>\n<p class=\"kind\">FaSST design report</p>\n<h1>%s</h1>\n"
               "<p>%s.</p>\n</header>\n<main>\n",
               subject.text, cli_engine_phrase(study).text);
}

static void write_answer(FILE *stream, const report_answer *answer) {
    static const char *const tones[] = {
        [REPORT_PLAIN] = "plain", [REPORT_GOOD] = "good", [REPORT_BAD] = "bad"};
    html_print(stream, "<div class=\"%s\"><a href=\"#%s\">%s</a><strong>%s</strong><p>%s <em>%s</em></p>",
               tones[answer->tone], answer->section, answer->question, answer->brief.text,
               answer->reason.text, answer->verdict.text);
    for (const char *option = answer->options.text; *option;) {
        const char *next = strstr(option, " --");
        const int length = (int)(next ? (size_t)(next + 1 - option) : strlen(option));
        html_print(stream, "<code>%s</code>", cli_phrase_of("%.*s", length, option).text);
        option += length;
    }
    html_print(stream, "<small>%s</small></div>\n", answer->basis.text);
}

static void write_answers(const report_page *page) {
    static const char *const groups[] = {[REPORT_IMPACT] = "impact",
                                         [REPORT_ANGLES] = "angles",
                                         [REPORT_PROOFS] = "proofs",
                                         [REPORT_HARDWARE] = "hardware"};
    static const char *const headings[] = {
        [REPORT_IMPACT] = "Would a viewer or a codec notice the fixed-point arithmetic?",
        [REPORT_ANGLES] = NULL,
        [REPORT_PROOFS] = "What is the worst that can happen?",
        [REPORT_HARDWARE] = "What does it cost, and how well is it tested?"};
    const fasst_sample_source *source = &page->found->source;
    report_answer answers[REPORT_MOST_ANSWERS];
    const int count = report_answer_all(page->found, answers);
    html_print(page->stream, "<section id=\"answer\" aria-label=\"The answers\">\n");
    for (int i = 0; i < count;) {
        const report_group group = answers[i].group;
        if (headings[group])
            html_print(page->stream, "<h2>%s</h2>\n", headings[group]);
        if (group == REPORT_IMPACT)
            html_print(page->stream,
                       "<p class=\"key\">An LSB is the last bit of a coefficient, and a level is one step of "
                       "a pixel's value.%s</p>\n",
                       source->picture || source->residuals
                           ? ""
                           : " Noise is far louder than any picture, so these figures overstate the error: "
                             "give --image.");
        html_print(page->stream, "<div class=\"cards\" id=\"%s\">\n", groups[group]);
        for (; i < count && answers[i].group == group; i++)
            write_answer(page->stream, &answers[i]);
        html_print(page->stream, "</div>\n");
    }
    html_print(page->stream, "</section>\n");
}

static void write_settings(const report_page *page) {
    const fasst_config *settings = &page->found->precision.settings;
    html_print(page->stream, "<details><summary>All settings</summary><table>\n"
                             "<tr><th>setting<th class=\"text\">value<th class=\"text\">meaning\n");
    for (int i = 0; i < fasst_setting_count; i++) {
        const fasst_setting *setting = &fasst_setting_table[i];
        html_print(page->stream, "<tr><td><code>%s</code><td class=\"text\">%s<td class=\"text\">%s\n",
                   setting->name, cli_setting_phrase(settings, setting->name).text, setting->help);
    }
    html_print(page->stream, "</table></details>\n");
}

static void write_kernels(const report_page *page) {
    const fasst_precision *study = &page->found->precision;
    html_print(page->stream, "<details><summary>Each kernel</summary><table>\n"
                             "<tr><th>kernel<th>rotations<th>guard bits<th>bound<th>worst found<th>blocks"
                             "<th>RMS error\n");
    for (int entry = 0; entry < study->kernels->count; entry++) {
        const fasst_kernel_precision *kernel = &study->entries[entry];
        const fasst_kernel *cascade = study->kernels->entries[entry].kernel;
        char label[FASST_LABEL_ROOM];
        html_print(page->stream, "<tr><td>%s %s<td>%d<td>%s<td>%s<td>%s<td>%d<td>%s\n",
                   fasst_entry_label(study->kernels, entry, label), cascade ? cascade->name : "",
                   cascade ? cascade->rotation_count : 0, cli_guard_figure(kernel->guard_bits_both_ways).text,
                   cli_bound_figure(kernel->worst.bound).text, cli_figure(kernel->worst.found).text,
                   (int)kernel->loss.blocks,
                   kernel->loss.blocks > 0 ? cli_figure(fasst_sums_rms(&kernel->loss.error)).text : "");
    }
    html_print(page->stream, "</table></details>\n");
}

/* Quoted for a shell where it has to be. */
static void write_argument(FILE *stream, const char *argument) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_=./,:+";
    if (*argument && !argument[strspn(argument, plain)]) {
        html_print(stream, " %s", argument);
        return;
    }
    fputs(" '", stream);
    for (const char *at = argument; *at;) {
        const size_t length = strcspn(at, "'");
        html_print(stream, "%s%s", cli_phrase_of("%.*s", (int)length, at).text, at[length] ? "'\\''" : "");
        at += length + (at[length] != '\0');
    }
    fputc('\'', stream);
}

static void write_origin(const report_page *page) {
    const fasst_kernel_set *kernels = page->found->precision.kernels;
    html_print(page->stream,
               "<section id=\"origin\"><h2>How this page was made</h2>\n"
               "<p>By FaSST " FASST_VERSION
               ", from kernels with the checksum <code>%s</code>:</p>\n<pre>fasst report",
               cli_phrase_of("%016" PRIx64, fasst_kernel_set_checksum(kernels)).text);
    for (char *const *argument = page->arguments; *argument; argument++)
        write_argument(page->stream, *argument);
    html_print(page->stream, "</pre>\n");
    write_settings(page);
    if (kernels->count > 1)
        write_kernels(page);
    html_print(page->stream, "</section>\n");
}

void report_write_page(const report_page *page) {
    write_head(page);
    write_answers(page);
    report_write_precision(page);
    if (page->found->request->tradeoff)
        report_write_tradeoff(page);
    report_write_hardware(page);
    write_origin(page);
    html_print(page->stream, "</main>\n</body>\n</html>\n");
}
