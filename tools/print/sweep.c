#include "sweep.h"

#include "design_words.h"
#include "ref/sweep/sweep_folder.h"
#include "support/base/names.h"

#include <stdlib.h>
#include <string.h>

/* A longer sweep shows only its front, and a longer front its cheapest part. */
enum { MOST_ROWS = 40, NARROWEST_COLUMN = 9 };

static const fasst_figure columns[] = {
    FASST_RMS_ERROR, FASST_LARGEST_ERROR, FASST_SQNR_DB, FASST_ARITHMETIC_RMS, FASST_PIXEL_RMS, FASST_BD_LOSS,
    FASST_BOUND,     FASST_MAY_OVERFLOW,  FASST_LATENCY, FASST_INTERVAL,       FASST_AREA};

static int width_of(const char *name) {
    return strlen(name) > NARROWEST_COLUMN ? (int)strlen(name) : NARROWEST_COLUMN;
}

/* The headings, if `point` is NULL. */
static void print_row(const fasst_sweep_record *record, const fasst_sweep_point *point) {
    const bool is_cheapest = point && point - record->points == record->cheapest;
    printf("%c%c", is_cheapest ? '>' : ' ', point && point->on_front ? '*' : ' ');
    for (int i = 0; i < record->grid.axis_count; i++) {
        const fasst_setting *setting = record->grid.axes[i].setting;
        char digits[16];
        printf(" %*s", setting->choices ? 12 : width_of(setting->name),
               point ? fasst_setting_text(setting, fasst_setting_get(&point->settings, setting), digits)
                     : setting->name);
    }
    if (point && *point->refusal) {
        printf("  impossible: %s\n", point->refusal);
        return;
    }
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        const char *name = fasst_figure_names[columns[i]];
        if (columns[i] == FASST_BD_LOSS && !fasst_record_has_bd_rate(record))
            continue;
        printf(" %*s", width_of(name), point ? cli_point_figure(point, (int)columns[i]).text : name);
    }
    /* Full-scale noise overflows the ports at any settings. */
    puts(point && !record->is_on_noise && point->figures[FASST_FLAGGED_BLOCKS] > 0 ? "  overflows" : "");
}

static int by_area(const void *left, const void *right, void *points) {
    const int a = *(const int *)left, b = *(const int *)right;
    const fasst_sweep_point *point = points;
    const double difference = point[a].figures[FASST_AREA] - point[b].figures[FASST_AREA];
    return difference != 0 ? (difference > 0) - (difference < 0) : a - b;
}

static fasst_status print_front(const fasst_sweep_record *record, fasst_error *error) {
    int *front = malloc((size_t)record->count * sizeof *front), count = 0;
    if (!front)
        return FASST_FAIL_MEMORY(error);
    for (int i = 0; i < record->count; i++)
        if (record->points[i].on_front)
            front[count++] = i;
    qsort_r(front, (size_t)count, sizeof *front, by_area, record->points);
    for (int i = 0; i < count && i < MOST_ROWS; i++)
        print_row(record, &record->points[front[i]]);
    if (count > MOST_ROWS)
        printf("   and %d more on the front\n", count - MOST_ROWS);
    free(front);
    return FASST_OK;
}

static void print_answer(const fasst_sweep_record *record, const char *folder) {
    if (!fasst_has_limits(&record->limits))
        return;
    if (record->cheapest < 0) {
        const fasst_sweep_point *nearest =
            fasst_nearest_point(record->points, record->count, &record->limits);
        fputs("No point is within the limits. The nearest misses", stdout);
        for (int figure = 0; figure < FASST_FIGURES; figure++)
            if (fasst_limit_miss(&record->limits, figure, nearest->figures[figure]) > 0)
                printf(" %s (%s)", fasst_figure_names[figure],
                       cli_limit_phrase(&record->limits, figure).text);
        puts(":");
        print_row(record, NULL);
        print_row(record, nearest);
        putchar('\n');
        return;
    }
    puts("The cheapest point within the limits:");
    print_row(record, NULL);
    print_row(record, &record->points[record->cheapest]);
    const fasst_sweep_point *cheapest = &record->points[record->cheapest];
    puts(cli_price_sentences(cheapest, &record->present, record->direction, &record->range).text);
    if (cheapest->figures[FASST_MAY_OVERFLOW] > 0)
        puts("To keep to designs that cannot overflow, add --max may_overflow=0, or a limit on bound_lsb.");
    if (folder)
        printf("Use it with --config %s/" FASST_CHEAPEST_NAME "\n\n", folder);
    else
        puts("With --out DIR, it is written as a file for --config.\n");
}

static fasst_status print_whole(const fasst_sweep_record *record, const char *folder, fasst_error *error) {
    int impossible = 0;
    for (int i = 0; i < record->count; i++)
        impossible += *record->points[i].refusal != '\0';
    print_answer(record, folder);
    printf("%d point%s", record->count, fasst_plural(record->count));
    if (impossible > 0)
        printf(", %d of them impossible", impossible);
    printf(". * marks the Pareto front of %s, interval and area%s.\n",
           fasst_record_has_bd_rate(record) ? "BD-rate loss" : "SQNR",
           record->count > MOST_ROWS ? "; only that is shown" : "");
    print_row(record, NULL);
    for (int i = 0; i < record->count && record->count <= MOST_ROWS; i++)
        print_row(record, &record->points[i]);
    if (record->count > MOST_ROWS)
        FASST_TRY(print_front(record, error));
    puts("\nErrors are in an output's last bit, pixel_rms in sample values, latency and interval in cycles, "
         "and area in transistors.");
    if (fasst_record_has_bd_rate(record))
        printf("bd_loss is in points of BD-rate, from %+.3f%% in float.\n", record->float_bd_rate);
    if (folder)
        printf("Every point is in %s/" FASST_SWEEP_CSV_NAME " and " FASST_SWEEP_NAME ".\n", folder);
    return FASST_OK;
}

fasst_status cli_report_sweep(cli_context *cli, const fasst_sweep_record *record, const char *folder) {
    cli->comparison_failed = record->shards == 0 && fasst_has_limits(&record->limits) && record->cheapest < 0;
    if (cli->json)
        return cli_print_json(cli, fasst_record_to_json(record));
    if (record->shards == 0)
        return print_whole(record, folder, &cli->error);
    printf("Shard %d/%d, with %d of %d points, is in %s. --merge joins the shards.\n", record->shard,
           record->shards, record->count, record->grid.size, folder);
    return FASST_OK;
}
