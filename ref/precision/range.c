#include "range.h"

#include "support/base/fail.h"
#include "support/base/names.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RESIDUAL_BITS, MAX_QP, MAX_STEP, LIMIT, FIRST, NONZERO, PROMISES, USUAL_MAX_QP = 51 };

static const char *const names[PROMISES + 1] = {"residual_bits", "max_qp", "max_step",
                                                "limit",         "first",  "nonzero"};
static const int least[PROMISES] = {8, 0, 0, 0, 1, 1};
static const int most[PROMISES] = {12, 63, 1 << 16, 1 << 23, FASST_MAX_SIZE, FASST_MAX_SIZE};

double fasst_step_of_qp(int qp, int bit_depth) {
    return ldexp(exp2((qp - 4) / 6.0), bit_depth - 8);
}

static fasst_status read_number(int promise, const char *text, double *value, fasst_error *error) {
    char *end = NULL;
    *value = strtod(text, &end);
    if (end == text || *end || !(*value >= least[promise] && *value <= most[promise]) ||
        (promise != MAX_STEP && *value != floor(*value)))
        return FASST_FAIL(error, "%s is \"%.64s\", not a %snumber from %d to %d", names[promise], text,
                          promise == MAX_STEP ? "" : "whole ", least[promise], most[promise]);
    return FASST_OK;
}

static fasst_status read_promise(char *text, fasst_input_range *range, double *values, fasst_error *error) {
    char *rest = strchr(text, '=');
    if (!rest)
        return FASST_FAIL(error, "\"%.64s\" is not NAME=VALUE, as in residual_bits=8 or limit=4000", text);
    *rest++ = '\0';
    int promise = 0;
    FASST_TRY(fasst_name_choose(names, text, "range", &promise, error));
    if (!isnan(values[promise]))
        return FASST_FAIL(error, "%s is given twice", names[promise]);
    if (promise != LIMIT)
        return read_number(promise, rest, &values[promise], error);
    while (rest) {
        if (range->limit_count == FASST_MAX_SIZE)
            return FASST_FAIL(error, "limit has more than %d values", FASST_MAX_SIZE);
        FASST_TRY(read_number(LIMIT, strsep(&rest, ","), &values[LIMIT], error));
        range->limits[range->limit_count++] = (int32_t)values[LIMIT];
    }
    return FASST_OK;
}

fasst_status fasst_range_parse(fasst_input_range *range, const char *const *texts, int count,
                               fasst_error *error) {
    *range = (fasst_input_range){0};
    double values[PROMISES] = {NAN, NAN, NAN, NAN, NAN, NAN};
    for (int i = 0; i < count; i++) {
        char copy[FASST_RANGE_TEXT_ROOM], *rest = NULL;
        if (snprintf(copy, sizeof copy, "%s", texts[i]) >= FASST_RANGE_TEXT_ROOM)
            return FASST_FAIL(error, "longer than %d characters", FASST_RANGE_TEXT_ROOM - 1);
        for (char *item = strtok_r(copy, " ", &rest); item; item = strtok_r(NULL, " ", &rest))
            FASST_TRY(read_promise(item, range, values, error));
    }
    range->residual_bits = (int)fmax(0, values[RESIDUAL_BITS]);
    range->first = (int)fmax(0, values[FIRST]);
    range->nonzero = (int)fmax(0, values[NONZERO]);
    const int steps = !isnan(values[MAX_QP]) + !isnan(values[MAX_STEP]);
    if (steps > (range->residual_bits > 0))
        return FASST_FAIL(error, "give one of max_qp and max_step, together with residual_bits");
    if (range->residual_bits && (range->limit_count || range->nonzero))
        return FASST_FAIL(error, "residual_bits goes with first, but not with limit or nonzero");
    const int qp = isnan(values[MAX_QP]) ? USUAL_MAX_QP : (int)values[MAX_QP];
    const double step =
        isnan(values[MAX_STEP]) ? fasst_step_of_qp(qp, range->residual_bits) : values[MAX_STEP];
    /* In sixteenths, so that it is the same number on every machine and in a file. */
    range->max_step = range->residual_bits ? ceil(16 * step) / 16 : 0;
    return FASST_OK;
}

const char *fasst_range_text(const fasst_input_range *range, char text[FASST_RANGE_TEXT_ROOM]) {
    char *end = text;
    if (range->residual_bits)
        end += sprintf(end, "residual_bits=%d max_step=%.10g ", range->residual_bits, range->max_step);
    if (range->first)
        end += sprintf(end, "first=%d ", range->first);
    if (range->nonzero)
        end += sprintf(end, "nonzero=%d ", range->nonzero);
    for (int i = 0; i < range->limit_count; i++)
        end += sprintf(end, "%s%d%c", i ? "" : "limit=", range->limits[i],
                       i + 1 < range->limit_count ? ',' : ' ');
    end[end > text ? -1 : 0] = '\0';
    return text;
}
