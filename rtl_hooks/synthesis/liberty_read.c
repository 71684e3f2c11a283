#include "liberty.h"

#include "support/files/path.h"
#include "support/files/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

typedef struct parser {
    char *at;
    int line;
    fasst_error *error;
} parser;

static bool starts_comment(const char *at) {
    return at[0] == '/' && (at[1] == '*' || at[1] == '/');
}

/* Comments and continued lines become blanks, so that no later step meets them. */
static void blank_comments(char *at) {
    for (bool in_string = false; *at; at++) {
        if (*at == '\\' && at[1 + strspn(at + 1, " \t")] == '\n') {
            *at = ' ';
            at = strchr(at, '\n');
            *at = '\v'; /* counts as a line, and ends nothing */
        } else if (*at == '"') {
            in_string = !in_string;
        } else if (!in_string && starts_comment(at)) {
            const char *end = at[1] == '*' ? strstr(at + 2, "*/") : strchr(at, '\n');
            for (end = !end ? at + strlen(at) : at[1] == '*' ? end + 2 : end; at < end; at++)
                *at = *at == '\n' ? '\v' : ' ';
            at--;
        }
    }
}

static void advance(parser *from) {
    from->line += *from->at == '\n' || *from->at == '\v';
    from->at++;
}

static void skip_blanks(parser *from) {
    while (isspace((unsigned char)*from->at))
        advance(from);
}

static void skip_to(parser *from, const char *ends) {
    for (bool in_string = false; *from->at && (in_string || !strchr(ends, *from->at)); advance(from))
        in_string ^= *from->at == '"';
}

static fasst_liberty *new_node(const char *name, size_t name_length, const char *value, const char *end) {
    while (end > value && isspace((unsigned char)end[-1]))
        end--;
    size_t length = (size_t)(end - value);
    const bool is_quoted = length > 1 && *value == '"' && memchr(value + 1, '"', length - 1) == end - 1;
    length -= is_quoted ? 2 : 0;
    fasst_liberty *node = calloc(1, sizeof *node + name_length + length + 2);
    if (!node)
        return NULL;
    memcpy(node->name, name, name_length);
    char *copy = node->name + name_length + 1;
    for (size_t i = 0; i < length; i++)
        copy[i] = (char)(isspace((unsigned char)value[i + is_quoted]) ? ' ' : value[i + is_quoted]);
    node->value = copy;
    node->is_quoted = is_quoted;
    return node;
}

static fasst_status parse_statement(parser *from, int depth, fasst_liberty **node);

static fasst_status parse_children(parser *from, int depth, fasst_liberty *group) {
    if (depth == FASST_MAX_LIBERTY_DEPTH)
        return FASST_FAIL(from->error, "groups are nested more than %d deep", FASST_MAX_LIBERTY_DEPTH);
    for (fasst_liberty **child = &group->children;; child = &(*child)->next) {
        while (*from->at == ';' || isspace((unsigned char)*from->at))
            advance(from);
        if (!*from->at)
            return FASST_FAIL(from->error, "the file ends inside the group `%.40s` of line %d", group->name,
                              group->line);
        if (*from->at == '}')
            break;
        FASST_TRY(parse_statement(from, depth + 1, child));
    }
    advance(from);
    return FASST_OK;
}

static fasst_status parse_statement(parser *from, int depth, fasst_liberty **node) {
    const char *name = from->at;
    const int line = from->line;
    while (isalnum((unsigned char)*from->at) || *from->at == '_' || *from->at == '.')
        advance(from);
    const size_t name_length = (size_t)(from->at - name);
    skip_blanks(from);
    const bool is_simple = *from->at == ':';
    if (!name_length || (!is_simple && *from->at != '('))
        return *from->at ? FASST_FAIL(from->error, "expected `name : value;` or `name (...)`")
                         : FASST_FAIL(from->error, "the file ends early");
    advance(from);
    skip_blanks(from);
    const char *value = from->at;
    skip_to(from, is_simple ? ";\n}" : ")");
    if (!*from->at)
        return FASST_FAIL(from->error, "the file ends inside the value that starts in line %d", line);
    if (!(*node = new_node(name, name_length, value, from->at)))
        return FASST_FAIL_MEMORY(from->error);
    (*node)->line = line;
    if (is_simple)
        return FASST_OK;
    advance(from);
    skip_blanks(from);
    (*node)->form = *from->at == '{' ? FASST_LIBERTY_GROUP : FASST_LIBERTY_COMPLEX;
    if (*from->at != '{')
        return FASST_OK;
    advance(from);
    return parse_children(from, depth, *node);
}

/* zlib copies a file that is not compressed as it is. */
static fasst_status decompress(const char *path, const char *plain, fasst_error *error) {
    FILE *input = NULL, *output = NULL;
    FASST_TRY(fasst_open_input(path, &input, error));
    gzFile packed = gzdopen(dup(fileno(input)), "rb");
    fclose(input);
    if (!packed || !(output = fopen(plain, "wb"))) {
        gzclose(packed);
        return FASST_FAIL_ERRNO(error, plain, "write");
    }
    char buffer[1 << 16];
    int64_t total = 0;
    for (int size; total <= FASST_MAX_LIBERTY_BYTES && (size = gzread(packed, buffer, sizeof buffer)) > 0;
         total += size)
        fwrite(buffer, 1, (size_t)size, output);
    int cause = Z_OK;
    gzerror(packed, &cause);
    gzclose(packed);
    FASST_TRY(fasst_close_output(output, plain, error));
    if (total > FASST_MAX_LIBERTY_BYTES)
        return FASST_FAIL(error, "%s: a Liberty file may have at most %d MB", path,
                          FASST_MAX_LIBERTY_BYTES >> 20);
    return cause == Z_OK ? FASST_OK : FASST_FAIL(error, "%s: the gzip data is cut short or damaged", path);
}

static fasst_status read_text(const char *path, char **text, fasst_error *error) {
    char scratch[FASST_PATH_ROOM], plain[FASST_PATH_ROOM];
    size_t length = 0;
    FASST_TRY(fasst_scratch_create(scratch, error));
    fasst_status status = fasst_path_format(plain, error, "%s/plain", scratch);
    if (status == FASST_OK)
        status = decompress(path, plain, error);
    if (status == FASST_OK &&
        fasst_text_read(plain, FASST_MAX_LIBERTY_BYTES, text, &length, error) != FASST_OK)
        status = FASST_FAIL(
            error, "%s: this is not the text of a Liberty file (a compiled .db cannot be read)", path);
    fasst_remove_tree(scratch);
    return status;
}

fasst_status fasst_liberty_load(const char *path, fasst_liberty **library, fasst_error *error) {
    char *text = NULL;
    *library = NULL;
    FASST_TRY(read_text(path, &text, error));
    blank_comments(text);
    parser from = {text, 1, error};
    skip_blanks(&from);
    fasst_status status = strncmp(from.at, "library", strlen("library")) == 0
                              ? parse_statement(&from, 0, library)
                              : FASST_FAIL(error, "a Liberty file starts with `library (NAME) {`");
    if (status != FASST_OK) {
        fasst_error_prefix(error, "%s:%d", path, from.line);
        fasst_liberty_free(*library);
        *library = NULL;
    }
    free(text);
    return status;
}
