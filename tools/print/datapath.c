#include "datapath.h"

#include "model/files/documents.h"
#include "model/timing/matrix.h"
#include "support/base/names.h"

#include <stdio.h>
#include <stdlib.h>

enum { DRAWING_WIDTH = 96, MOST_CELLS = 1 << 22 };

json_t *cli_design_json(const fasst_schedule *schedule) {
    const bool is_matrix = fasst_is_matrix(schedule);
    json_t *design =
        json_pack("{s:o, s:i, s:i, s:i, s:i, s:i}", "settings",
                  fasst_config_to_json(&schedule->settings, FASST_ALL_SETTINGS), "kernels",
                  schedule->kernel_count, "size", schedule->size, "beats", schedule->beats, "rotators",
                  is_matrix ? 0 : schedule->rotators, "stations", schedule->shape.block_stages);
    if (is_matrix)
        json_object_set_new(design, "multipliers", json_integer(schedule->rotators));
    return design;
}

json_t *cli_load_json(const fasst_kernel_set *kernels, const fasst_schedule *schedule) {
    const fasst_load load = fasst_worst_load(kernels, schedule);
    char label[FASST_LABEL_ROOM], other[FASST_LABEL_ROOM];
    return json_pack("{s:f, s:i, s:i, s:s, s:s?}", "cycles_per_sample", load.cycles_per_sample, "width",
                     load.block.width, "height", load.block.height, "entry",
                     fasst_entry_label(kernels, load.kernel, label), "mixed_with",
                     load.mixed_with < 0 ? NULL : fasst_entry_label(kernels, load.mixed_with, other));
}

json_t *cli_area_json(const fasst_area *area) {
    return json_pack("{s:I, s:I, s:I, s:I}", "logic", (json_int_t)area->logic, "storage",
                     (json_int_t)area->storage, "rom", (json_int_t)area->rom, "total",
                     (json_int_t)fasst_area_total(area));
}

void cli_describe_design(const fasst_schedule *schedule, char *text, size_t room) {
    const fasst_config *settings = &schedule->settings;
    static const char *const directions[] = {"", ", inverse only", ", forward only"};
    static const char *const storages[] = {"", ", latches", ", RAM", ", your RAM"};
    if (fasst_is_matrix(schedule)) {
        const fasst_matrix_datapath *own = fasst_matrix_datapath_of(schedule);
        snprintf(text, room,
                 "matrix, %d multiplier%s of %d by %d bits in %d lane%s, a store of %d block%s%s%s",
                 schedule->rotators, fasst_plural(schedule->rotators), settings->data_bits,
                 own->constant_bits, own->lanes, fasst_plural(own->lanes), own->pages,
                 fasst_plural(own->pages), directions[settings->directions], storages[settings->storage]);
        return;
    }
    char architecture[32], rotator[32];
    fasst_config_get(settings, "architecture", architecture, sizeof architecture, NULL);
    fasst_config_get(settings, "rotator", rotator, sizeof rotator, NULL);
    snprintf(text, room,
             "%s, %d %s rotator%s%s with %d stage%s, %d block%s in flight, %d sample%s a beat%s%s",
             architecture, schedule->rotators, rotator, fasst_plural(schedule->rotators),
             fasst_is_unrolled(schedule) && settings->directions == FASST_TWO_WAY ? " each way" : "",
             settings->stages, fasst_plural(settings->stages), schedule->shape.block_stages,
             fasst_plural(schedule->shape.block_stages), settings->samples_per_beat,
             fasst_plural(settings->samples_per_beat), directions[settings->directions],
             storages[settings->storage]);
}

void cli_print_design(const char *lead, const fasst_schedule *schedule) {
    char text[256];
    cli_describe_design(schedule, text, sizeof text);
    printf("%s%s\n", lead, text);
}

json_t *cli_schedule_json(const fasst_schedule *schedule, int kernel, fasst_direction direction) {
    const fasst_kernel_schedule *shown = &schedule->kernels[kernel];
    json_t *rotations = json_array();
    for (int i = 0; i < shown->rotation_count; i++) {
        const fasst_slot *slot = &shown->slots[direction][i];
        json_array_append_new(rotations, slot->cycle < 0 ? json_null()
                                                         : json_pack("{s:i, s:i, s:i}", "cycle", slot->cycle,
                                                                     "rotator", slot->rotator, "station",
                                                                     slot->cycle / shown->period));
    }
    return json_pack("{s:i, s:i, s:o}", "kernel", kernel, "frame", shown->period, "rotations", rotations);
}

static void draw_layers(const fasst_schedule *schedule, fasst_direction direction) {
    const fasst_kernel_schedule *kernel = &schedule->kernels[0];
    puts("The rotations that start in each cycle, each on its own rotator.\n\ncycle");
    for (int cycle = 0; cycle < schedule->shape.block_stages; cycle += schedule->settings.stages) {
        printf("%5d ", cycle);
        for (int i = 0; i < kernel->rotation_count; i++)
            if (kernel->slots[direction][i].cycle == cycle)
                printf(" %d", i);
        putchar('\n');
    }
}

/* `cells` has, for each rotator and phase, the rotation's index plus one. */
static void draw_phases(const fasst_schedule *schedule, const int *cells, int period, int first, int end,
                        int width) {
    const fasst_shape *shape = &schedule->shape;
    printf("\n%-12s", "cycle");
    for (int phase = first; phase < end; phase++)
        printf("%*d", width, phase);
    if (shape->turns > 1) {
        printf("\n%-12s", "turn");
        for (int phase = first; phase < end; phase++)
            printf("%*d", width, fasst_turn_at(shape->turns, phase));
    }
    for (int rotator = 0; rotator < schedule->rotators; rotator++) {
        printf("\nrotator %-4d", rotator);
        for (const int *cell = &cells[rotator * period + first]; cell < &cells[rotator * period + end];
             cell++)
            if (*cell)
                printf("%*d", width, *cell - 1);
            else
                printf("%*s", width, ".");
        const int block_stage = rotator / shape->lanes * shape->turns;
        if (shape->block_stages > 1)
            printf("   pipeline stage %d%s", block_stage, shape->turns > 1 ? " + turn" : "");
    }
    putchar('\n');
}

fasst_status cli_draw_schedule(const fasst_schedule *schedule, int kernel, fasst_direction direction,
                               fasst_error *error) {
    const fasst_kernel_schedule *shown = &schedule->kernels[kernel];
    const int period = shown->period;
    if (fasst_is_unrolled(schedule)) {
        draw_layers(schedule, direction);
        return FASST_OK;
    }
    if ((int64_t)period * schedule->rotators > MOST_CELLS)
        return FASST_FAIL(error, "%d cycles of %d rotators are too many to draw; --json lists the rotations",
                          period, schedule->rotators);
    int *cells = calloc((size_t)period * (size_t)schedule->rotators, sizeof *cells);
    if (!cells)
        return FASST_FAIL_MEMORY(error);
    for (int i = 0; i < shown->rotation_count; i++)
        if (shown->slots[direction][i].cycle >= 0)
            cells[shown->slots[direction][i].rotator * period + shown->slots[direction][i].cycle % period] =
                i + 1;
    const int width =
        1 + snprintf(NULL, 0, "%d", period > shown->rotation_count ? period : shown->rotation_count);
    const int columns = (DRAWING_WIDTH - 12) / width;
    printf("The rotation that each rotator starts in each cycle of a schedule period%s.\n",
           schedule->shape.block_stages > 1 ? "; each pipeline stage holds another block" : "");
    for (int first = 0; first < period; first += columns)
        draw_phases(schedule, cells, period, first, first + columns < period ? first + columns : period,
                    width);
    free(cells);
    return FASST_OK;
}
