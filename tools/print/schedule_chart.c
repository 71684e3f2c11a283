#include "schedule_chart.h"

#include "model/timing/estimate.h"
#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>

/* Past these sizes a cell stands for several cycles or layers, so that the picture stays small. */
enum { MOST_COLUMNS = 600, MOST_ROWS = 128, MOST_BLOCKS = 131, MOST_LABELS = 16 };

/* Row 0 is the input, the last is the output, and between them are the rotators, or else the layers. */
typedef struct timeline {
    int units, units_per_row, rows, columns;
    int64_t cycles, cycles_per_column;
    uint8_t *cells; /* the block's number plus one */
} timeline;

static void mark(timeline *line, int row, int64_t cycle, int block) {
    if (cycle < line->cycles)
        line->cells[row * line->columns + cycle / line->cycles_per_column] = (uint8_t)(block + 1);
}

static void mark_block(timeline *line, const fasst_schedule *schedule, fasst_passage passage, int block) {
    const fasst_kernel_schedule *shown = &schedule->kernels[passage.kernel];
    for (int beat = 0;
         beat < fasst_beats(schedule, shown->inputs[passage.direction]) || beat <= passage.loading; beat++)
        mark(line, 0, passage.first_beat_in + beat, block);
    for (int64_t cycle = passage.first_beat_out; cycle <= passage.last_beat_out; cycle++)
        mark(line, line->rows - 1, cycle, block);
    for (int i = 0; i < shown->rotation_count; i++) {
        const fasst_slot *slot = &shown->slots[passage.direction][i];
        const int unit =
            fasst_is_unrolled(schedule) ? slot->cycle / schedule->settings.stages : slot->rotator;
        const int64_t start = passage.first_rotation + slot->cycle +
                              (int64_t)(slot->cycle / shown->period) * schedule->handover;
        for (int cycle = 0; slot->cycle >= 0 && cycle < schedule->rotation_cycles; cycle++)
            mark(line, 1 + unit / line->units_per_row, start + cycle, block);
    }
}

static void write_boxes(FILE *script, const timeline *line) {
    fputs("$boxes << END\n", script);
    for (int row = 0; row < line->rows; row++) {
        const uint8_t *cells = &line->cells[row * line->columns];
        for (int first = 0, end = 0; first < line->columns; first = end) {
            while (end < line->columns && cells[end] == cells[first])
                end++;
            if (cells[first])
                fprintf(script, "%" PRId64 " %" PRId64 " %d %d\n", first * line->cycles_per_column,
                        end * line->cycles_per_column, row, (cells[first] - 1) % 8 + 1);
        }
    }
    fputs("END\n", script);
}

static void write_axes(FILE *script, const timeline *line, const char *unit, const fasst_cycles *cycles) {
    fprintf(script, "set ytics scale 0 ('input' 0, 'output' %d", line->rows - 1);
    const int step = fasst_divide_up(line->rows, MOST_LABELS);
    for (int row = step; row <= line->rows - 1 - step; row += step)
        fprintf(script, ", '%s %d' %d", unit, (row - 1) * line->units_per_row, row);
    fprintf(script,
            ")\nunset grid\nunset key\nset xrange [0:%" PRId64 "]\nset yrange [%d.6:-0.6]\nset rmargin 3\n"
            "set xlabel 'clock cycle; a colour for each block. Latency %" PRId64 ", interval %" PRId64 "'\n",
            line->cycles, line->rows - 1, cycles->latency, cycles->interval);
}

fasst_status cli_chart_schedule(fasst_chart *chart, const fasst_schedule *schedule, int kernel,
                                fasst_direction direction, fasst_error *error) {
    const fasst_cycles cycles = fasst_estimate_block(schedule, kernel, direction);
    const bool is_unrolled = fasst_is_unrolled(schedule);
    timeline line = {.units = is_unrolled ? schedule->shape.block_stages / schedule->settings.stages
                                          : schedule->rotators,
                     .cycles = cycles.latency + 1 + cycles.interval};
    line.units_per_row = fasst_divide_up(line.units, MOST_ROWS);
    line.rows = 2 + fasst_divide_up(line.units, line.units_per_row);
    line.cycles_per_column = (line.cycles + MOST_COLUMNS - 1) / MOST_COLUMNS;
    line.columns = (int)((line.cycles + line.cycles_per_column - 1) / line.cycles_per_column);
    line.cells = calloc((size_t)line.rows, (size_t)line.columns);
    if (!line.cells)
        return FASST_FAIL_MEMORY(error);
    fasst_passage burst[MOST_BLOCKS];
    for (int block = 0; block < MOST_BLOCKS; block++)
        burst[block] = (fasst_passage){.kernel = kernel, .direction = direction};
    fasst_estimate_run(schedule, burst, MOST_BLOCKS);
    /* The first block comes last, so that it shows where cells are shared. */
    for (int block = MOST_BLOCKS - 1; block >= 0; block--)
        mark_block(&line, schedule, burst[block], block);
    chart->height = 90 + (line.rows <= MOST_LABELS ? 26 * line.rows : 26 * MOST_LABELS);
    write_boxes(chart->script, &line);
    write_axes(chart->script, &line, is_unrolled ? "layer" : "rotator", &cycles);
    fputs("plot $boxes using 1:3:1:2:($3 - 0.38):($3 + 0.38):4 with boxxyerror linecolor variable\n",
          chart->script);
    free(line.cells);
    return FASST_OK;
}
