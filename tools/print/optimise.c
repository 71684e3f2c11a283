#include "optimise.h"

#include "design_words.h"
#include "ref/precision/precision_json.h"
#include "ref/sweep/record.h"
#include "support/base/names.h"
#include "support/files/json.h"

#include <stdio.h>
#include <string.h>

static bool misses(const fasst_limits *limits, const fasst_sweep_point *point, int figure) {
    return fasst_limit_miss(limits, figure, point->figures[figure]) > 0;
}

static cli_phrase missed_limits(const fasst_limits *limits, const fasst_sweep_point *point) {
    cli_phrase names = {""};
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (misses(limits, point, figure))
            names = cli_phrase_of("%s%s%s", names.text, *names.text ? ", " : "", fasst_figure_names[figure]);
    return names;
}

static void print_figures(const fasst_limits *limits, const fasst_optimum *optimum) {
    static const bool is_always_shown[FASST_FIGURES] = {
        [FASST_RMS_ERROR] = true, [FASST_LATENCY] = true,        [FASST_INTERVAL] = true,
        [FASST_AREA] = true,      [FASST_ARITHMETIC_RMS] = true, [FASST_PIXEL_RMS] = true,
        [FASST_BOUND] = true,     [FASST_MAY_OVERFLOW] = true};
    printf("\n  %-18s %10s %10s %14s  %s\n", "", "present",
           optimum->design.within_limits ? "chosen" : "nearest",
           optimum->unused_blocks ? "unused blocks" : "", "limit");
    for (int figure = 0; figure < FASST_FIGURES; figure++) {
        if (!is_always_shown[figure] && !fasst_is_limited(limits, figure))
            continue;
        const bool is_measured =
            optimum->unused_blocks && !fasst_figure_is_cost(figure) && figure < FASST_BOUND;
        printf("  %-18s %10s %10s", fasst_figure_names[figure],
               cli_point_figure(&optimum->present, figure).text,
               cli_point_figure(&optimum->design, figure).text);
        if (is_measured || fasst_is_limited(limits, figure))
            printf(" %14s", is_measured ? cli_point_figure(&optimum->confirmation, figure).text : "");
        if (fasst_is_limited(limits, figure))
            printf("  %s%s",
                   figure == FASST_MAY_OVERFLOW &&
                           misses(limits, &(fasst_sweep_point){.figures[FASST_MAY_OVERFLOW] = 1}, figure)
                       ? "no"
                       : cli_limit_phrase(limits, figure).text,
                   misses(limits, &optimum->design, figure) ? ": MISSED"
                   : optimum->binds[figure]                 ? ": binds"
                                                            : "");
        putchar('\n');
    }
}

static void print_neighbours(const fasst_limits *limits, const fasst_optimum *optimum) {
    bool is_shown[FASST_FIGURES];
    printf("\nOne bit more or less\n  %-22s %7s", "", "area");
    for (int figure = 0; figure < FASST_FIGURES; figure++) {
        is_shown[figure] =
            figure >= FASST_BOUND || (!fasst_figure_is_cost(figure) && fasst_is_limited(limits, figure));
        if (is_shown[figure])
            printf("  %10s", fasst_figure_names[figure]);
    }
    puts("  misses");
    for (const fasst_neighbour *own = optimum->neighbours;
         own < optimum->neighbours + optimum->neighbour_count; own++) {
        const fasst_sweep_point *point = &own->point;
        printf("  %-22s %+6.1f%%",
               cli_phrase_of("%s=%d", own->setting->name, fasst_setting_get(&point->settings, own->setting))
                   .text,
               100 * (point->figures[FASST_AREA] / optimum->design.figures[FASST_AREA] - 1));
        for (int figure = 0; figure < FASST_FIGURES; figure++)
            if (is_shown[figure])
                printf("  %*s", (int)fmax(10, (double)strlen(fasst_figure_names[figure])),
                       cli_point_figure(point, figure).text);
        printf("  %s\n", point->within_limits ? "-" : missed_limits(limits, point).text);
    }
}

static void print_remarks(const fasst_optimisation *request, const fasst_optimum *optimum,
                          const fasst_sample_source *source) {
    const fasst_sweep_point *design = &optimum->design, *present = &optimum->present;
    printf("\n%s\n",
           cli_price_sentences(design, present, request->parts->direction, &request->parts->samples->range)
               .text);
    if (design->figures[FASST_INTERVAL] > present->figures[FASST_INTERVAL] &&
        !request->limits.has_max[FASST_INTERVAL])
        printf("It is slower than the present design; --max interval=%.0f keeps that speed.\n",
               present->figures[FASST_INTERVAL]);
    if (optimum->keeps_angles)
        puts("angle_bits was not searched: only rms_error, largest_error, sqnr_db and the BD-rate notice "
             "coarser angles.");
    printf("The search measured %d designs, on %s.\n", optimum->evaluations,
           cli_source_phrase(optimum->searched_blocks, source).text);
    if (optimum->rounds > 1)
        printf("%d earlier choice%s failed on fresh blocks, which then joined the search.\n",
               optimum->rounds - 1, fasst_plural(optimum->rounds - 1));
    if (optimum->unused_blocks)
        printf("The choice also meets the limits on %zu blocks that the search did not use.\n",
               optimum->unused_blocks);
    else if (design->within_limits)
        puts("NOT CONFIRMED: no unused blocks are left to try the choice on. Give more blocks, or leave more "
             "margin.");
}

static void print_optimum(const fasst_optimisation *request, const fasst_optimum *optimum,
                          const fasst_sample_source *source, const char *path) {
    const fasst_sweep_point *design = &optimum->design;
    const double change = 100 * (design->figures[FASST_AREA] / optimum->present.figures[FASST_AREA] - 1);
    const cli_phrase changes = cli_changes_phrase(&request->present, &design->settings, "--set ");
    printf("%s, %s\n\n", cli_subject_phrase(request->parts->kernels).text,
           fasst_direction_name(request->parts->direction));
    if (design->within_limits)
        fputs("The smallest design found within the limits", stdout);
    else
        printf("No design meets the limits. The nearest misses %s, and",
               missed_limits(&request->limits, design).text);
    if (!*changes.text)
        puts(" is the present one.");
    else if (*optimum->present.refusal)
        printf(" is:\n  %s\n", changes.text);
    else
        printf(" is %.1f%% %s than the present one:\n  %s\n", fabs(change), change < 0 ? "smaller" : "larger",
               changes.text);
    print_figures(&request->limits, optimum);
    print_neighbours(&request->limits, optimum);
    print_remarks(request, optimum, source);
    if (path)
        printf("Use it with --config %s\n", path);
}

static json_t *design_to_json(const fasst_limits *limits, const fasst_sweep_point *point) {
    json_t *object = fasst_point_to_json(point), *missed = json_array();
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (misses(limits, point, figure))
            json_array_append_new(missed, json_string(fasst_figure_names[figure]));
    json_object_set_new(object, "within_limits", json_boolean(json_array_size(missed) == 0));
    json_object_set_new(object, "missed", missed);
    return object;
}

static json_t *optimum_to_json(const fasst_optimisation *request, const fasst_optimum *optimum,
                               const char *path) {
    const fasst_limits *limits = &request->limits;
    json_t *root = fasst_json_document("fasst-optimum", 1), *binding = json_array(),
           *neighbours = json_array(), *confirmation = NULL;
    json_object_update_new(root, design_to_json(limits, &optimum->design));
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (optimum->binds[figure])
            json_array_append_new(binding, json_string(fasst_figure_names[figure]));
    for (const fasst_neighbour *own = optimum->neighbours;
         own < optimum->neighbours + optimum->neighbour_count; own++) {
        json_t *object = json_pack("{ss si}", "setting", own->setting->name, "change", own->change);
        json_object_update_new(object, design_to_json(limits, &own->point));
        json_array_append_new(neighbours, object);
    }
    if (optimum->unused_blocks) {
        confirmation = json_pack("{sI}", "blocks", (json_int_t)optimum->unused_blocks);
        json_object_update_new(confirmation, design_to_json(limits, &optimum->confirmation));
    }
    json_object_update_new(
        root,
        json_pack("{so? ss so so so sI si si si si so? so so}", "out", path ? fasst_json_text(path) : NULL,
                  "direction", fasst_direction_name(request->parts->direction), "range",
                  fasst_range_to_json(&request->parts->samples->range), "limits",
                  fasst_limits_to_json(limits), "binding", binding, "blocks",
                  (json_int_t)optimum->searched_blocks, "rounds", optimum->rounds, "evaluations",
                  optimum->evaluations, "other_evaluations", optimum->other_evaluations, "cost_estimates",
                  optimum->cost_estimates, "confirmation", confirmation, "present",
                  design_to_json(limits, &optimum->present), "neighbours", neighbours));
    return root;
}

fasst_status cli_report_optimum(cli_context *cli, const fasst_optimisation *request,
                                const fasst_optimum *optimum, const fasst_sample_source *source,
                                const char *path) {
    cli->comparison_failed = !optimum->design.within_limits;
    if (cli->json)
        return cli_print_json(cli, optimum_to_json(request, optimum, path));
    print_optimum(request, optimum, source, path);
    return FASST_OK;
}
