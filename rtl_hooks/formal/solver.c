#include "solver.h"

#include <stdlib.h>
#include <string.h>

enum { WIDE_QUOTIENT = 64 };

static void write_number(FILE *stream, fasst_int128 value) {
    char digits[48] = {0}, *first = digits + sizeof digits - 1;
    fasst_int128 left = value < 0 ? -value : value;
    do
        *--first = (char)('0' + left % 10);
    while ((left /= 10) > 0);
    fprintf(stream, value < 0 ? " (- %s)" : " %s", first);
}

static bool is_wide_quotient(const fasst_term_node *node) {
    return node->kind == FASST_TERM_FLOOR && node->high - node->low > WIDE_QUOTIENT;
}

static bool is_free(const fasst_query *query, const fasst_term_node *node) {
    return node->kind == FASST_TERM_VARIABLE || node->kind == FASST_TERM_ROTATION ||
           (query->rigour == FASST_FREE_QUOTIENTS && is_wide_quotient(node));
}

static void write_definition(FILE *stream, fasst_term term, const fasst_term_node *node,
                             const fasst_part *parts) {
    switch (node->kind) {
    case FASST_TERM_FLOOR:
        fprintf(stream, "(assert (<= 0 (- t%u (* t%u", parts->term, term);
        write_number(stream, fasst_two_to((int)node->number));
        fputs("))", stream);
        write_number(stream, fasst_two_to((int)node->number) - 1);
        break;
    case FASST_TERM_WRAP:
        fprintf(stream, "(declare-const w%u Int)(assert (= (- t%u t%u) (* w%u", term, parts->term, term,
                term);
        write_number(stream, fasst_two_to((int)node->number));
        fputs(")", stream);
        break;
    case FASST_TERM_NOT_NEGATIVE:
        fprintf(stream, "(assert (= t%u (ite (>= t%u 0) 1 0)", term, parts->term);
        break;
    case FASST_TERM_CHOICE:
        fprintf(stream, "(assert (= t%u (ite (>= t%u 1) t%u t%u)", term, parts[0].term, parts[1].term,
                parts[2].term);
        break;
    case FASST_TERM_ALL:
        fprintf(stream, "(assert (= t%u (ite (and true", term);
        for (uint32_t i = 0; i < node->part_count; i++)
            fprintf(stream, " (>= t%u 1)", parts[i].term);
        fputs(") 1 0)", stream);
        break;
    default:
        fprintf(stream, "(assert (= t%u (+ 0", term);
        write_number(stream, node->number);
        for (uint32_t i = 0; i < node->part_count; i++) {
            fprintf(stream, " (* t%u", parts[i].term);
            write_number(stream, parts[i].factor);
            fputs(")", stream);
        }
        fputs(")", stream);
    }
    fputs("))\n", stream);
}

static void write_query(FILE *stream, const fasst_query *query, bool *is_needed) {
    const fasst_terms *terms = query->terms;
    is_needed[query->truth] = true;
    for (fasst_term term = query->truth; term > 0; term--)
        for (uint32_t i = 0;
             is_needed[term] && !is_free(query, &terms->nodes[term]) && i < terms->nodes[term].part_count;
             i++)
            is_needed[fasst_term_parts(terms, term)[i].term] = true;
    for (fasst_term term = 1; term <= query->truth; term++) {
        const fasst_term_node *node = &terms->nodes[term];
        if (!is_needed[term])
            continue;
        const bool is_real =
            query->rigour == FASST_REAL_QUOTIENTS &&
            (is_wide_quotient(node) || node->kind == FASST_TERM_SUM || node->kind == FASST_TERM_WRAP ||
             node->kind == FASST_TERM_CHOICE || node->kind == FASST_TERM_VARIABLE);
        fprintf(stream, "(declare-const t%u %s)(assert (<=", term, is_real ? "Real" : "Int");
        write_number(stream, node->low);
        fprintf(stream, " t%u", term);
        write_number(stream, node->high);
        fputs("))\n", stream);
        if (!is_free(query, node))
            write_definition(stream, term, node, fasst_term_parts(terms, term));
    }
    fprintf(stream, "(assert (= t%u 1))\n(check-sat-using (then simplify solve-eqs smt))\n", query->truth);
}

/* As in "5", "(- 5)", "5.0" or "(- (/ 11.0 2.0))". */
static fasst_int128 read_value(const char *text) {
    const size_t prefix = strcspn(text, "0123456789");
    char *end = NULL;
    double value = strtod(text + prefix, &end);
    if (memchr(text, '/', prefix))
        value /= strtod(end, NULL);
    return value < 0x1p62 ? (int64_t)(memchr(text, '-', prefix) ? -value : value) : 0;
}

/* z3 prints "(define-fun t12 () Int" and then the value. */
static void read_model(const char *text, const fasst_terms *terms, fasst_int128 *values) {
    static const char mark[] = "(define-fun t";
    while ((text = strstr(text, mark))) {
        char *end = NULL;
        const unsigned long term = strtoul(text + strlen(mark), &end, 10);
        text = end;
        if (term < terms->count && terms->nodes[term].kind == FASST_TERM_VARIABLE)
            values[term] = read_value(text);
    }
}

static fasst_status run_z3(const fasst_workspace *workspace, const fasst_query *query, const char *text,
                           size_t size, fasst_answer *answer, fasst_int128 *values, fasst_error *error) {
    char name[32], log[32], limit[32], *output = NULL;
    snprintf(name, sizeof name, "query%d.smt2", query->number);
    snprintf(log, sizeof log, "query%d.log", query->number);
    snprintf(limit, sizeof limit, "-T:%d", workspace->request->seconds);
    FASST_TRY(fasst_workspace_write(workspace, name, text, size, error));
    const fasst_status status = fasst_workspace_run(
        workspace, (const char *const[]){"z3", "-model", limit, name, NULL}, false, log, &output, error);
    if (status == FASST_OK && strcmp(output, "unsat\n") == 0) {
        *answer = query->rigour == FASST_REAL_QUOTIENTS ? FASST_UNDECIDED : FASST_IMPOSSIBLE;
    } else if (status == FASST_OK && strncmp(output, "sat\n", 4) == 0) {
        *answer = FASST_POSSIBLE;
        read_model(output, query->terms, values);
    }
    free(output);
    return status;
}

fasst_status fasst_solve(const fasst_workspace *workspace, const fasst_query *query, fasst_answer *answer,
                         fasst_int128 *values, fasst_error *error) {
    char *text = NULL;
    size_t size = 0;
    *answer = FASST_UNDECIDED;
    bool *is_needed = calloc(query->terms->count, sizeof *is_needed);
    FILE *stream = is_needed ? open_memstream(&text, &size) : NULL;
    if (stream)
        write_query(stream, query, is_needed);
    fasst_status status = stream && fclose(stream) == 0 ? FASST_OK : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK && fasst_query_was_proved(workspace, text, size))
        *answer = FASST_IMPOSSIBLE_BEFORE;
    else if (status == FASST_OK)
        status = run_z3(workspace, query, text, size, answer, values, error);
    if (*answer == FASST_IMPOSSIBLE)
        fasst_query_record_proved(workspace, text, size);
    free(is_needed);
    free(text);
    return status;
}
