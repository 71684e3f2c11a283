/* The answers that open a report, as plain sentences, which the terminal shows too. */
#ifndef FASST_TOOLS_REPORT_ANSWER_H
#define FASST_TOOLS_REPORT_ANSWER_H

#include "findings.h"
#include "tools/print/precision_words.h"

typedef enum report_tone { REPORT_PLAIN, REPORT_GOOD, REPORT_BAD } report_tone;

/* Answers stand in groups, in this order. */
typedef enum report_group { REPORT_IMPACT, REPORT_ANGLES, REPORT_PROOFS, REPORT_HARDWARE } report_group;

typedef struct report_answer {
    report_group group;
    const char *question;
    const char *section; /* the id of the one that has the details */
    report_tone tone;
    cli_phrase brief, reason;
    cli_phrase verdict; /* whether it matters, or its price; may be empty */
    cli_phrase basis;   /* the input that it holds for; may be empty */
    cli_phrase options; /* for a command line; may be empty */
} report_answer;

enum { REPORT_MOST_ANSWERS = 10 };

/* Returns how many there are. */
int report_answer_all(const report_findings *found, report_answer answers[REPORT_MOST_ANSWERS]);

/* "734k". */
cli_phrase report_area_figure(double transistors);

#endif
