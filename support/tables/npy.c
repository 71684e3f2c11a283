#include "npy.h"

#include "npz.h"
#include "support/base/bits.h"
#include "support/files/input.h"

#include <ctype.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char magic[] = "\x93NUMPY";
enum { MAGIC_BYTES = sizeof magic - 1, CHUNK_BYTES = 1 << 16 };

typedef struct layout {
    char kind; /* b, i, u or f */
    size_t bytes;
    bool is_big_endian, is_fortran;
    size_t header_bytes;
} layout;

static const char *skip_spaces(const char *text) {
    while (isspace((unsigned char)*text))
        text++;
    return text;
}

/* The header is a Python dictionary with three keys. */
static fasst_status find_value(const char *header, const char *key, const char **value, fasst_error *error) {
    const char *at = strstr(header, key);
    if (at && (at[strlen(key)] == '\'' || at[strlen(key)] == '"'))
        at = skip_spaces(at + strlen(key) + 1);
    if (!at || *at != ':')
        return FASST_FAIL(error, "the header has no '%s'", key);
    *value = skip_spaces(at + 1);
    return FASST_OK;
}

static bool host_is_big_endian(void) {
    const uint16_t one = 1;
    return *(const uint8_t *)&one == 0;
}

static fasst_status parse_type(const char *text, layout *type, fasst_error *error) {
    const char quote = *text++;
    if (quote != '\'' && quote != '"')
        return FASST_FAIL(error, "the array holds records, not plain numbers");
    const char *at = text;
    type->is_big_endian = *at == '>' || (*at != '<' && host_is_big_endian());
    if (*at && strchr("<>|=", *at))
        at++;
    type->kind = *at;
    char *end = NULL;
    const size_t bytes = type->bytes = *at ? strtoul(at + 1, &end, 10) : 0;
    const bool is_word = bytes == 2 || bytes == 4 || bytes == 8;
    const bool is_known = (*at == 'b' && bytes == 1) ||
                          ((*at == 'i' || *at == 'u') && (is_word || bytes == 1)) ||
                          (*at == 'f' && (is_word || bytes == 12 || bytes == 16));
    if (!is_known || *end != quote)
        return FASST_FAIL(error, "the type '%.*s' is not an integer or real type",
                          (int)fmin(20, (double)strcspn(text, "'\"")), text);
    return FASST_OK;
}

static fasst_status parse_shape(const char *text, fasst_array *array, fasst_error *error) {
    if (*text != '(')
        return FASST_FAIL(error, "the header's shape is not a tuple");
    array->count = 1;
    for (text = skip_spaces(text + 1); *text != ')'; text = skip_spaces(text + (*text == ','))) {
        if (!isdigit((unsigned char)*text))
            return FASST_FAIL(error, "the header's shape is not a tuple of whole numbers");
        if (array->rank == FASST_NPY_MAX_RANK)
            return FASST_FAIL(error, "the array has more than %d dimensions", FASST_NPY_MAX_RANK);
        char *end;
        const unsigned long long extent = strtoull(text, &end, 10);
        if (extent > SIZE_MAX / 32 / (array->count ? array->count : 1))
            return FASST_FAIL(error, "the header's shape is too large for any file");
        array->shape[array->rank++] = (size_t)extent;
        array->count *= (size_t)extent;
        text = skip_spaces(end + (*end == 'L')); /* Python 2 wrote 5L */
    }
    return FASST_OK;
}

static fasst_status parse_header(const char *header, layout *type, fasst_array *array, fasst_error *error) {
    const char *value;
    FASST_TRY(find_value(header, "descr", &value, error));
    FASST_TRY(parse_type(value, type, error));
    FASST_TRY(find_value(header, "fortran_order", &value, error));
    type->is_fortran = strncmp(value, "True", 4) == 0;
    if (!type->is_fortran && strncmp(value, "False", 5) != 0)
        return FASST_FAIL(error, "the header's fortran_order is neither True nor False");
    FASST_TRY(find_value(header, "shape", &value, error));
    return parse_shape(value, array, error);
}

static uint64_t little_endian(const uint8_t *bytes, size_t count) {
    uint64_t word = 0;
    while (count--)
        word = word << 8 | bytes[count];
    return word;
}

static fasst_status read_header(FILE *stream, layout *type, fasst_array *array, fasst_error *error) {
    uint8_t start[MAGIC_BYTES + 2], size[4];
    if (fread(start, sizeof start, 1, stream) != 1 || memcmp(start, magic, MAGIC_BYTES) != 0)
        return FASST_FAIL(error, "not an NPY or NPZ file: write it with numpy.save");
    const int version = start[MAGIC_BYTES];
    if (version < 1 || version > 3)
        return FASST_FAIL(error, "NPY version %d is not 1, 2 or 3", version);
    const size_t size_bytes = version == 1 ? 2 : 4;
    if (fread(size, size_bytes, 1, stream) != 1)
        return FASST_FAIL(error, "the file ends inside its header");
    const size_t length = (size_t)little_endian(size, size_bytes);
    if (length > FASST_NPY_MAX_HEADER)
        return FASST_FAIL(error, "the header is longer than %d bytes", FASST_NPY_MAX_HEADER);
    type->header_bytes = sizeof start + size_bytes + length;
    char *header = calloc(length + 1, 1);
    if (!header)
        return FASST_FAIL_MEMORY(error);
    const fasst_status status = fread(header, 1, length, stream) == length
                                    ? parse_header(header, type, array, error)
                                    : FASST_FAIL(error, "the file ends inside its header");
    free(header);
    return status;
}

/* An IEEE 754 number of 16, 32 or 64 bits. */
static double decode_real(uint64_t word, int exponent_bits, int fraction_bits) {
    const uint64_t one = (uint64_t)1 << fraction_bits, fraction = word & (one - 1);
    const int top = (1 << exponent_bits) - 1, exponent = (int)(word >> fraction_bits) & top;
    const int shift = (exponent ? exponent : 1) - top / 2 - fraction_bits;
    double magnitude = ldexp((double)(exponent ? one + fraction : fraction), shift);
    if (exponent == top)
        magnitude = fraction ? NAN : INFINITY;
    return word >> (exponent_bits + fraction_bits) ? -magnitude : magnitude;
}

/* x86's 80 bits. Other machines write other formats under the same name; most of their values lack the
 * explicit leading bit, and are read as NaN so that the file is refused and not misread. */
static double decode_extended(const uint8_t *bytes) {
    const uint64_t fraction = little_endian(bytes, 8), top = little_endian(bytes + 8, 2);
    const int exponent = (int)(top & 0x7fff);
    if (exponent == 0x7fff || (exponent != 0 && fraction >> 63 == 0))
        return NAN;
    return ldexp(top >> 15 ? -(double)fraction : (double)fraction, exponent - 16383 - 63);
}

static double decode(uint8_t *bytes, const layout *type) {
    for (size_t i = 0, j = type->bytes - 1; type->is_big_endian && i < j; i++, j--) {
        const uint8_t byte = bytes[i];
        bytes[i] = bytes[j];
        bytes[j] = byte;
    }
    const uint64_t word = little_endian(bytes, type->bytes < 8 ? type->bytes : 8);
    if (type->kind == 'i' && type->bytes == 8)
        return word >> 63 ? -(double)(0 - word) : (double)word;
    if (type->kind == 'i')
        return (double)fasst_sign_extend(word, 8 * (int)type->bytes);
    if (type->kind != 'f')
        return (double)word;
    return type->bytes == 2   ? decode_real(word, 5, 10)
           : type->bytes == 4 ? decode_real(word, 8, 23)
           : type->bytes == 8 ? decode_real(word, 11, 52)
                              : decode_extended(bytes);
}

/* Where the file's element `index` lies in C order, when the first axis runs fastest in the file. */
static size_t from_fortran(const fasst_array *array, size_t index) {
    size_t place = 0;
    for (int axis = 0; axis < array->rank; axis++) {
        place = place * array->shape[axis] + index % array->shape[axis];
        index /= array->shape[axis];
    }
    return place;
}

static void store(fasst_array *array, size_t place, double value) {
    if (array->exact)
        array->exact[place] = value;
    else
        array->values[place] = (float)(fabs(value) > FLT_MAX ? copysign(INFINITY, value) : value);
}

/* `size` is the NPY file's, so that a wrong header is refused before any memory is taken. */
static fasst_status read_array(FILE *stream, uint64_t size, bool is_exact, fasst_array *array,
                               fasst_error *error) {
    layout type;
    FASST_TRY(read_header(stream, &type, array, error));
    const size_t promised = array->count * type.bytes;
    if (size - type.header_bytes != promised)
        return FASST_FAIL(error, "the header promises %zu bytes of values, but %zu follow", promised,
                          (size_t)(size - type.header_bytes));
    array->is_unsigned = type.kind == 'u';
    if (is_exact)
        array->exact = malloc((array->count + 1) * sizeof *array->exact);
    else
        array->values = malloc((array->count + 1) * sizeof *array->values);
    if (!array->values && !array->exact)
        return FASST_FAIL_MEMORY(error);
    uint8_t chunk[CHUNK_BYTES];
    for (size_t done = 0; done < array->count;) {
        const size_t room = CHUNK_BYTES / type.bytes, left = array->count - done;
        const size_t got = fread(chunk, type.bytes, left < room ? left : room, stream);
        if (got == 0)
            return FASST_FAIL(error, "the file is damaged or ends after %zu of its %zu values", done,
                              array->count);
        for (size_t i = 0; i < got; i++, done++)
            store(array, type.is_fortran ? from_fortran(array, done) : done,
                  decode(chunk + i * type.bytes, &type));
    }
    /* An archive's checksum is compared at the end. */
    return getc(stream) == EOF && !ferror(stream) ? FASST_OK : FASST_FAIL(error, "the file is damaged");
}

static fasst_status read_npy_or_npz(FILE **file, const char *name, bool is_exact, fasst_array *array,
                                    fasst_error *error) {
    uint8_t start[2] = {0};
    struct stat about;
    fasst_input_peek(*file, start, sizeof start);
    const bool is_archive = memcmp(start, "PK", 2) == 0;
    if (!is_archive && memcmp(start, magic, 2) != 0)
        return read_array(*file, 0, is_exact, array, error);
    FASST_TRY(fasst_input_make_seekable(file, NULL, error));
    if (!is_archive)
        return read_array(*file, fstat(fileno(*file), &about) == 0 ? (uint64_t)about.st_size : 0, is_exact,
                          array, error);
    FILE *member = NULL;
    uint64_t size = 0;
    FASST_TRY(fasst_npz_open(*file, name, &member, &size, error));
    const fasst_status status =
        size > FASST_NPZ_MAX_BYTES
            ? FASST_FAIL(error, "the array unpacks to more than the limit of 4 GiB: save it as NPY")
            : read_array(member, size, is_exact, array, error);
    fclose(member);
    return status;
}

static fasst_status read_path(const char *path, bool is_exact, fasst_array *array, fasst_error *error) {
    *array = (fasst_array){0};
    const char *suffix = access(path, F_OK) == 0 ? NULL : strstr(fasst_path_name(path), ".npz:");
    const char *name = suffix ? suffix + strlen(".npz:") : NULL;
    char file_path[FASST_PATH_ROOM];
    FILE *file;
    FASST_TRY(fasst_path_format(file_path, error, "%.*s", name ? (int)(name - 1 - path) : INT_MAX, path));
    FASST_TRY(fasst_open_input(file_path, &file, error));
    const fasst_status status = read_npy_or_npz(&file, name, is_exact, array, error);
    fclose(file);
    if (status != FASST_OK) {
        free(array->values);
        free(array->exact);
        *array = (fasst_array){0};
        fasst_error_prefix(error, "%s", fasst_input_name(path));
    }
    return status;
}

fasst_status fasst_npy_read(const char *path, fasst_array *array, fasst_error *error) {
    return read_path(path, false, array, error);
}

fasst_status fasst_npy_read_exact(const char *path, fasst_array *array, fasst_error *error) {
    return read_path(path, true, array, error);
}

bool fasst_is_numpy_file(const char *path) {
    struct stat about;
    if (stat(path, &about) != 0 || !S_ISREG(about.st_mode))
        return strstr(fasst_path_name(path), ".np") != NULL;
    char start[MAGIC_BYTES] = {0};
    FILE *stream = fopen(path, "re");
    const bool has_start = stream && fread(start, 1, sizeof start, stream) == sizeof start;
    if (stream)
        fclose(stream);
    return has_start && (memcmp(start, magic, MAGIC_BYTES) == 0 || memcmp(start, "PK\3\4", 4) == 0);
}

void fasst_npy_write_header(FILE *stream, size_t blocks, int rows, int columns) {
    enum { LENGTH = FASST_NPY_HEADER_BYTES - MAGIC_BYTES - 4 };
    char header[LENGTH];
    snprintf(header, sizeof header, "{'descr': '<i2', 'fortran_order': False, 'shape': (%zu, %d, %d), }",
             blocks, rows, columns);
    fprintf(stream, "%s%c%c%c%c%-*s\n", magic, 1, 0, LENGTH, 0, LENGTH - 1, header);
}

void fasst_npy_write_values(FILE *stream, const int16_t *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        putc((uint16_t)values[i] & 0xff, stream);
        putc((uint16_t)values[i] >> 8, stream);
    }
}
