#include "verdict.h"

#include "model/core/kernel_set.h"
#include "support/base/fail.h"
#include "support/files/json.h"
#include "support/files/output.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

static void write_first(FILE *stream, const fasst_verdict *verdict) {
    const fasst_difference *first = &verdict->first;
    static const char *const readings[] = {[FASST_GOT_UNKNOWN] = "x or z",
                                           [FASST_GOT_TOO_WIDE] = "a value that is too wide",
                                           [FASST_GOT_NOTHING] = "nothing"};
    fprintf(stream, " First: block %" PRId64 ", ", first->block);
    if (first->index == FASST_FLAG_INDEX)
        fputs("overflow flag", stream);
    else if (*verdict->first_block)
        fprintf(stream, "column %d of row %d", first->index % FASST_CORNER_SIDE,
                first->index / FASST_CORNER_SIDE);
    else
        fprintf(stream, "sample %d", first->index);
    fprintf(stream, ", expected %" PRId32 ", got ", first->expected);
    if (first->reading == FASST_GOT_VALUE)
        fprintf(stream, "%" PRId32, first->got);
    else
        fputs(readings[first->reading], stream);
    fprintf(stream, " (%s, kernel %d", fasst_direction_name(fasst_control_direction(first->control)),
            fasst_control_kernel(first->control));
    fprintf(stream, "%s%s%s%s).", *verdict->first_entry ? ", " : "", verdict->first_entry,
            *verdict->first_block ? "; " : "", verdict->first_block);
}

void fasst_verdict_write(FILE *stream, const fasst_verdict *verdict) {
    if (verdict->pass) {
        fprintf(stream, "PASS %" PRId64 " of %" PRId64 " blocks agree%s", verdict->blocks, verdict->blocks,
                verdict->flags_checked ? ", overflow flags included." : ".");
    } else if (verdict->mismatches > 0) {
        fprintf(stream, "FAIL %" PRId64 " of %" PRId64 " blocks differ%s.", verdict->mismatches,
                verdict->blocks,
                verdict->flag_mismatches == verdict->mismatches ? ", in the overflow flag alone" : "");
        write_first(stream, verdict);
    } else {
        fputs("FAIL The output is not that of the set.", stream);
    }
    fputs(verdict->flags_checked ? "\n" : " Overflow flags were not checked.\n", stream);
    for (int i = 0; i < verdict->problem_count; i++)
        fprintf(stream, "%s.\n", verdict->problems[i].message);
    for (int i = 0; i < verdict->remark_count; i++)
        fprintf(stream, "%s.\n", verdict->remarks[i].message);
}

static json_t *first_to_json(const fasst_difference *first) {
    return json_pack("{sI so si so ss si}", "block", (json_int_t)first->block, "index",
                     first->index == FASST_FLAG_INDEX ? json_null() : json_integer(first->index), "expected",
                     first->expected, "got",
                     first->reading == FASST_GOT_VALUE ? json_integer(first->got) : json_null(), "direction",
                     fasst_direction_name(fasst_control_direction(first->control)), "kernel",
                     fasst_control_kernel(first->control));
}

static json_t *messages_to_json(const fasst_error *messages, int count) {
    json_t *list = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(list, fasst_json_text(messages[i].message));
    return list;
}

json_t *fasst_verdict_to_json(const fasst_verdict *verdict) {
    return json_pack("{sb sI sI sb sI so so so s[] sn}", "pass", verdict->pass, "blocks",
                     (json_int_t)verdict->blocks, "mismatches", (json_int_t)verdict->mismatches,
                     "flags_checked", verdict->flags_checked, "flag_only_mismatches",
                     (json_int_t)verdict->flag_mismatches, "first",
                     verdict->mismatches > 0 ? first_to_json(&verdict->first) : json_null(), "problems",
                     messages_to_json(verdict->problems, verdict->problem_count), "remarks",
                     messages_to_json(verdict->remarks, verdict->remark_count), "candidates", "suspect");
}

/* XML 1.0 has no way to write most control characters, U+FFFE or U+FFFF. `text` is UTF-8. */
static void write_xml_text(FILE *stream, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        const unsigned char c = (unsigned char)text[i];
        if (strncmp(text + i, "\xef\xbf\xbe", 3) == 0 || strncmp(text + i, "\xef\xbf\xbf", 3) == 0) {
            fputc('?', stream);
            i += 2;
        } else if (strchr("&<>\"", c)) {
            fprintf(stream, "&#%d;", c);
        } else {
            fputc(c < ' ' && c != '\n' && c != '\t' ? '?' : c, stream);
        }
    }
}

static void write_case(FILE *stream, const char *command, const char *name, fasst_junit_outcome outcome,
                       const char *text) {
    static const char *const elements[] = {"system-out", "failure", "error"};
    fprintf(stream, "    <testcase classname=\"fasst.%s\" name=\"", command);
    write_xml_text(stream, name, strlen(name));
    fprintf(stream, "\">\n      <%s", elements[outcome]);
    if (outcome != FASST_JUNIT_PASS) {
        fprintf(stream, " type=\"%s\" message=\"", outcome == FASST_JUNIT_FAILURE ? "mismatch" : "bad input");
        write_xml_text(stream, text, strcspn(text, "\n"));
        fputc('"', stream);
    }
    fputc('>', stream);
    write_xml_text(stream, text, strlen(text));
    fprintf(stream, "</%s>\n    </testcase>\n", elements[outcome]);
}

fasst_status fasst_junit_save_cases(const char *path, const char *command, const fasst_junit_case *cases,
                                    size_t count, fasst_error *error) {
    size_t counts[FASST_JUNIT_ERROR + 1] = {0};
    for (size_t i = 0; i < count; i++)
        counts[cases[i].outcome]++;
    fasst_output output = {0};
    FASST_TRY(fasst_output_open(&output, path, error));
    fprintf(output.stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
            "  <testsuite name=\"fasst %s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"0\">\n",
            command, count, counts[FASST_JUNIT_FAILURE], counts[FASST_JUNIT_ERROR]);
    fasst_status status = FASST_OK;
    for (size_t i = 0; i < count && status == FASST_OK; i++) {
        json_t *name = fasst_json_text(cases[i].name), *text = fasst_json_text(cases[i].text);
        if (name && text)
            write_case(output.stream, command, json_string_value(name), cases[i].outcome,
                       json_string_value(text));
        else
            status = FASST_FAIL_MEMORY(error);
        json_decref(name);
        json_decref(text);
    }
    fputs("  </testsuite>\n</testsuites>\n", output.stream);
    return fasst_output_finish(&output, status, error);
}

fasst_status fasst_junit_save(const char *path, const char *case_name, fasst_junit_outcome outcome,
                              const char *text, fasst_error *error) {
    return fasst_junit_save_cases(path, "check", &(fasst_junit_case){case_name, outcome, text}, 1, error);
}

fasst_status fasst_junit_retire(const char *path, const char *case_name, const char *reason,
                                fasst_error *error) {
    struct stat old;
    char start[256] = "";
    FILE *report = path && stat(path, &old) == 0 && S_ISREG(old.st_mode) ? fopen(path, "re") : NULL;
    if (!report)
        return FASST_OK;
    const bool is_ours =
        fread(start, 1, sizeof start - 1, report) > 0 && strstr(start, "<testsuite name=\"fasst ");
    fclose(report);
    return is_ours ? fasst_junit_save(path, case_name, FASST_JUNIT_ERROR, reason, error) : FASST_OK;
}
