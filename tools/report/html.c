#include "html.h"

#include "support/files/json.h"

#include <stdarg.h>
#include <string.h>

static void print_text(FILE *page, const char *text) {
    json_t *valid_utf8 = fasst_json_text(text);
    for (const char *at = valid_utf8 ? json_string_value(valid_utf8) : ""; *at; at++) {
        if (strchr("<>&\"'", *at))
            fprintf(page, "&#%d;", *at);
        else
            fputc((unsigned char)*at < ' ' ? ' ' : *at, page);
    }
    json_decref(valid_utf8);
}

void html_print(FILE *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = format; *at; at++) {
        if (*at != '%') {
            fputc(*at, page);
        } else if (*++at == 's') {
            print_text(page, va_arg(arguments, const char *));
        } else {
            fprintf(page, "%lld", *at == 'l' ? va_arg(arguments, long long) : va_arg(arguments, int));
            at = strchr(at, 'd');
        }
    }
    va_end(arguments);
}

void html_picture(FILE *page, const char *svg, const char *description) {
    html_print(page, "<div class=\"chart\"><img alt=\"%s\" src=\"data:image/svg+xml,", description);
    for (const char *at = svg; *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        if (byte == '\t' || byte == '\n')
            fputc(' ', page);
        else if (byte < ' ' || byte > '~' || strchr("\"#%&<>", byte))
            fprintf(page, "%%%02X", byte);
        else
            fputc(byte, page);
    }
    fputs("\"></div>\n", page);
}
