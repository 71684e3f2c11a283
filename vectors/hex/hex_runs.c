#include "hex_runs.h"

#include "hex_words.h"
#include "model/core/batch_paths.h"

#include <string.h>

/* In a shuffle, an index with its top bit set gives zero. */
enum { NO_BYTE = 0x80, ALL_BITS = 0xff, WORDS_IN_VECTOR = 4 };

static const char digit_names[] = "0123456789abcdef";

static size_t word_bytes(const fasst_hex_form *form) {
    return (size_t)fasst_hex_digits(form->layout.bits) + 1;
}

static uint32_t word_mask(const fasst_hex_form *form) {
    return UINT32_MAX >> (32 - form->layout.bits);
}

static uint32_t sign_bit(const fasst_hex_form *form) {
    return form->layout.is_unsigned ? 0 : 1U << (form->layout.bits - 1);
}

fasst_hex_form fasst_hex_form_of(fasst_hex_layout layout) {
    fasst_hex_form form = {.layout = layout};
    const int digits = fasst_hex_digits(layout.bits), fitting = FASST_HEX_VECTOR_BYTES / (digits + 1);
    const int words = fitting < WORDS_IN_VECTOR ? fitting : WORDS_IN_VECTOR;
    memset(form.low_digit, NO_BYTE, sizeof form.low_digit);
    memset(form.high_digit, NO_BYTE, sizeof form.high_digit);
    for (int word = 0, at = 0; word < words; word++) {
        for (int digit = digits - 1; digit >= 0; digit--, at++) {
            const int byte = 4 * word + digit / 2;
            form.word_byte[at] = (uint8_t)byte;
            form.is_high[at] = digit % 2 ? ALL_BITS : 0;
            (digit % 2 ? form.high_digit : form.low_digit)[byte] = (uint8_t)at;
        }
        form.is_separator[at++] = ALL_BITS;
    }
    form.vector_words = fasst_batch_fastest_path() >= FASST_BATCH_AVX2 ? (size_t)words : 0;
    return form;
}

#if FASST_HAS_X86_PATHS
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,popcnt")))

/* Each half of a register takes `vector_words` words. A half moves 16 bytes whatever it uses of them, so the
 * last few words of a run are left to the plain loop. */
static size_t vector_end(const fasst_hex_form *form, size_t count) {
    const size_t reach = form->vector_words + FASST_HEX_VECTOR_BYTES / 2;
    return form->vector_words > 0 && count > reach ? count - reach : 0;
}

AVX2 static inline __m256i in_both_halves(const void *bytes) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes));
}

AVX2 static inline __m256i load_halves(const void *low, const void *high) {
    return _mm256_loadu2_m128i(high, low);
}

AVX2 static inline void store_halves(void *low, void *high, __m256i halves) {
    _mm_storeu_si128(low, _mm256_castsi256_si128(halves));
    _mm_storeu_si128(high, _mm256_extracti128_si256(halves, 1));
}

AVX2 static size_t format_vectors(const fasst_hex_form *form, size_t count, const int32_t *words,
                                  char *text) {
    const __m256i names = in_both_halves(digit_names), word_byte = in_both_halves(form->word_byte);
    const __m256i is_high = in_both_halves(form->is_high), is_separator = in_both_halves(form->is_separator);
    const __m256i high = is_high & _mm256_set1_epi8(15), low = ~is_high & _mm256_set1_epi8(15);
    const __m256i spaces = is_separator & _mm256_set1_epi8(' ');
    const __m256i mask = _mm256_set1_epi32((int)word_mask(form));
    const size_t half = form->vector_words, bytes = half * word_bytes(form), end = vector_end(form, count);
    size_t done = 0;
    for (; done < end; done += 2 * half, text += 2 * bytes) {
        const __m256i pairs =
            _mm256_shuffle_epi8(load_halves(words + done, words + done + half) & mask, word_byte);
        const __m256i digits = (_mm256_srli_epi16(pairs, 4) & high) | (pairs & low);
        store_halves(text, text + bytes, _mm256_shuffle_epi8(names, digits | is_separator) | spaces);
    }
    return done;
}

AVX2 static size_t parse_vectors(const fasst_hex_form *form, size_t count, const char *text, int32_t *words,
                                 int64_t *newlines) {
    const __m256i names = in_both_halves(digit_names);
    const __m256i low_digit = in_both_halves(form->low_digit), high_digit = in_both_halves(form->high_digit);
    const __m256i unused_bits = _mm256_set1_epi32((int)~word_mask(form));
    const __m256i sign = _mm256_set1_epi32((int)sign_bit(form));
    const size_t half = form->vector_words, bytes = half * word_bytes(form), end = vector_end(form, count);
    const uint32_t separators = (uint32_t)_mm256_movemask_epi8(in_both_halves(form->is_separator));
    const uint32_t digit_places = ((1U << bytes) - 1) * 0x10001 & ~separators;
    size_t done = 0;
    int64_t lines = 0;
    for (; done < end; done += 2 * half, text += 2 * bytes) {
        /* Any character gives some digit, and is that digit only if the digit spells it again. */
        const __m256i found = load_halves(text, text + bytes);
        const __m256i is_letter = _mm256_cmpgt_epi8(found, _mm256_set1_epi8('9'));
        const __m256i lower_case = found | (is_letter & _mm256_set1_epi8('a' - 'A'));
        const __m256i digits = _mm256_add_epi8(found, is_letter & _mm256_set1_epi8(9)) & _mm256_set1_epi8(15);
        const __m256i is_digit = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(names, digits), lower_case);
        const uint32_t ends =
            (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_set1_epi8('\n')));
        const uint32_t gaps = (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_set1_epi8(' ')));
        const __m256i values = _mm256_shuffle_epi8(digits, low_digit) |
                               _mm256_slli_epi16(_mm256_shuffle_epi8(digits, high_digit), 4);
        if ((digit_places & ~(uint32_t)_mm256_movemask_epi8(is_digit)) | (separators & ~(ends | gaps)) ||
            !_mm256_testz_si256(values, unused_bits))
            break;
        lines += __builtin_popcount(ends & separators);
        store_halves(words + done, words + done + half, _mm256_sub_epi32(values ^ sign, sign));
    }
    *newlines = lines;
    return done;
}
#endif

void fasst_hex_format_run(const fasst_hex_form *form, size_t count, const int32_t *words, char *text) {
    const size_t bytes = word_bytes(form);
    const uint32_t mask = word_mask(form);
    size_t done = 0;
#if FASST_HAS_X86_PATHS
    if (form->vector_words > 0)
        done = format_vectors(form, count, words, text);
#endif
    for (text += done * bytes; done < count; done++, text += bytes) {
        uint32_t word = (uint32_t)words[done] & mask;
        for (size_t i = bytes - 1; i-- > 0; word >>= 4)
            text[i] = digit_names[word & 15];
        text[bytes - 1] = ' ';
    }
}

size_t fasst_hex_parse_run(const fasst_hex_form *form, size_t count, const char *text, int32_t *words,
                           int64_t *newlines) {
    const size_t bytes = word_bytes(form);
    const uint32_t mask = word_mask(form), sign = sign_bit(form);
    size_t done = 0;
    *newlines = 0;
#if FASST_HAS_X86_PATHS
    if (form->vector_words > 0)
        done = parse_vectors(form, count, text, words, newlines);
#endif
    for (text += done * bytes; done < count; done++, text += bytes) {
        uint32_t word = 0, common_kind = FASST_HEX_DIGIT;
        for (size_t i = 0; i + 1 < bytes; i++) {
            const uint32_t kind = fasst_hex_character_kinds[(uint8_t)text[i]];
            common_kind &= kind;
            word = word << 4 | (kind & 15);
        }
        const char after = text[bytes - 1];
        if (!common_kind || word > mask || (after != ' ' && after != '\n'))
            break;
        words[done] = (int32_t)((int64_t)(word ^ sign) - sign);
        *newlines += after == '\n';
    }
    return done;
}

size_t fasst_hex_format(fasst_hex_layout layout, size_t lines, const int32_t *words, char *text) {
    const fasst_hex_form form = fasst_hex_form_of(layout);
    const size_t line_bytes = fasst_hex_line_bytes(layout);
    fasst_hex_format_run(&form, lines * (size_t)layout.columns, words, text);
    for (size_t line = 1; line <= lines; line++)
        text[line * line_bytes - 1] = '\n';
    return lines * line_bytes;
}
