#include "area.h"

#include "architecture.h"

#include <math.h>

/* `./run bench area_model` fits these again. */
#define WEIGHT(term, transistors) [FASST_TERM_##term] = {#term, transistors}
const fasst_area_weight fasst_area_weights[FASST_AREA_TERMS] = {
    WEIGHT(PRODUCT, 27.67),         WEIGHT(CONSTANT_PRODUCT, 23.92),
    WEIGHT(ADDER, 34.72),           WEIGHT(ADDER_SUBTRACTOR, 48.08),
    WEIGHT(QUARTER_TURN, 64.16),    WEIGHT(INCREMENTER, 41.81),
    WEIGHT(SATURATION, 7.95),       WEIGHT(PIPELINE, 20.95),
    WEIGHT(ANGLE_TABLE, 8.12),      WEIGHT(BEAT, 139.70),
    WEIGHT(BEAT_INDEX, 7.54),       WEIGHT(TICKET, 42.66),
    WEIGHT(STEERING, 13.50),        WEIGHT(COUNTER, 73.71),
    WEIGHT(REGISTER_FILE, 29.39),   WEIGHT(WRITE_PORT, 10.77),
    WEIGHT(READ_PORT, 9.55),        WEIGHT(DECODER, 25.93),
    WEIGHT(DELAY, 27.86),           WEIGHT(ROM_LEAF, 8.71),
    WEIGHT(ROM_BRANCH, 6.80),       WEIGHT(ROM_OUTPUT, 4.21),
    WEIGHT(RECODED_PRODUCT, 59.12), WEIGHT(SERIAL_OPERAND, 15.17),
    WEIGHT(STEPPER, 16.61),         WEIGHT(STREAM_LANE, 8.65),
    WEIGHT(STREAM_CONTROL, 49.23),  WEIGHT(PAGE_STATE, 50.10),
    WEIGHT(BUFFER_BIT, 37.19),      WEIGHT(LATCH, 20.57),
    WEIGHT(BUFFER_WORD, 25.68),     WEIGHT(CROSSBAR, 6.47),
    WEIGHT(BUFFER_REGISTER, 39.03), WEIGHT(MATRIX_PRODUCT, 62.52),
    WEIGHT(ACCUMULATOR, 52.83),     WEIGHT(MATRIX_CONTROL, 48.48),
};

static int64_t weigh(const fasst_area_terms *terms, int first, int end) {
    double sum = 0;
    for (int term = first; term < end; term++)
        sum += fasst_area_weights[term].transistors * terms->counts[term];
    return llround(sum);
}

fasst_area fasst_estimate_area(const fasst_schedule *schedule) {
    fasst_area_terms terms = {{0}};
    schedule->architecture->count_area(schedule, &terms);
    return (fasst_area){.logic = weigh(&terms, FASST_ROTATOR_TERMS, FASST_STORAGE_TERMS),
                        .storage = weigh(&terms, FASST_STORAGE_TERMS, FASST_ROM_TERMS),
                        .rom = weigh(&terms, FASST_ROM_TERMS, FASST_AREA_TERMS)};
}
