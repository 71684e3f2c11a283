#include "function.h"

#include <ctype.h>
#include <string.h>

enum { ZERO = FASST_MAX_VARIABLES, NOT, OR, AND, XOR, MOST_DEPTH = 32 };

typedef struct parser {
    const char *at;
    const char *const *names;
    fasst_function *function;
} parser;

static bool emit(parser *from, int step) {
    if (from->function->count == FASST_MAX_FUNCTION_STEPS)
        return false;
    from->function->steps[from->function->count++] = (uint8_t)step;
    return true;
}

static bool take(parser *from, const char *marks) {
    from->at += strspn(from->at, " ");
    const bool is_there = *from->at && strchr(marks, *from->at);
    from->at += is_there;
    return is_there;
}

static bool is_of_name(char character) {
    return isalnum((unsigned char)character) || character == '_';
}

static bool parse_name(parser *from) {
    const char *name = from->at;
    while (is_of_name(*from->at))
        from->at++;
    const size_t length = (size_t)(from->at - name);
    if (length == 1 && (*name == '0' || *name == '1'))
        return emit(from, ZERO) && (*name == '0' || emit(from, NOT));
    for (int i = 0; length && i < FASST_MAX_VARIABLES; i++)
        if (from->names[i] && strlen(from->names[i]) == length && memcmp(from->names[i], name, length) == 0)
            return emit(from, i);
    return false;
}

/* From the loosest to the tightest: OR, AND (a blank too), XOR, and then the operands with their NOTs. */
static bool parse_level(parser *from, int level, int depth) {
    if (depth > MOST_DEPTH)
        return false;
    if (level > XOR) {
        bool is_good = take(from, "!")   ? parse_level(from, level, depth + 1) && emit(from, NOT)
                       : take(from, "(") ? parse_level(from, OR, depth + 1) && take(from, ")")
                                         : parse_name(from);
        while (is_good && take(from, "'"))
            is_good = emit(from, NOT);
        return is_good;
    }
    static const char *const marks[] = {"|+", "&*", "^"};
    bool is_good = parse_level(from, level + 1, depth);
    while (is_good && (take(from, marks[level - OR]) ||
                       (level == AND && (is_of_name(*from->at) || *from->at == '(' || *from->at == '!'))))
        is_good = parse_level(from, level + 1, depth) && emit(from, level);
    return is_good;
}

bool fasst_function_parse(const char *text, const char *const *names, fasst_function *function) {
    parser from = {text, names, function};
    function->count = 0;
    return parse_level(&from, OR, 0) && !*from.at;
}

uint64_t fasst_function_value(const fasst_function *function, const uint64_t *variables) {
    uint64_t stack[FASST_MAX_FUNCTION_STEPS + 1], top = 0;
    for (int i = 0, depth = 0; i < function->count; i++) {
        const int step = function->steps[i];
        if (step <= ZERO) {
            stack[depth++] = top;
            top = step == ZERO ? 0 : variables[step];
        } else if (step == NOT) {
            top = ~top;
        } else if (depth > 0) {
            const uint64_t other = stack[--depth];
            top = step == AND ? top & other : step == OR ? top | other : top ^ other;
        }
    }
    return top;
}

static const uint64_t patterns[FASST_MAX_VARIABLES] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                       0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                       0xffff0000ffff0000, 0xffffffff00000000};

uint64_t fasst_truth_table(const fasst_function *function) {
    return fasst_function_value(function, patterns);
}

int fasst_function_variable(const fasst_function *function, bool inverted) {
    const bool is_plain = function->count == 1 + inverted && (!inverted || function->steps[1] == NOT);
    return is_plain && function->steps[0] < ZERO ? function->steps[0] : -1;
}
