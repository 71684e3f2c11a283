/* Writing HTML so that text stays text. */
#ifndef FASST_TOOLS_REPORT_HTML_H
#define FASST_TOOLS_REPORT_HTML_H

#include "support/base/fail.h"

#include <stdio.h>

/* Like fprintf, but with only %s, %d and %lld, and every %s is escaped: markup can come from the format
 * alone.
 */
void html_print(FILE *page, const char *format, ...) FASST_PRINTF(2);

/* As an image, so that nothing in it can run, or clash with the names in another. */
void html_picture(FILE *page, const char *svg, const char *description);

#endif
