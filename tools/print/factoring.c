#include "factoring.h"

#include "model/standards/standard.h"
#include "support/base/fail.h"
#include "support/chart.h"
#include "support/files/json.h"

#include <math.h>

/* The entries of one shape. Errors are root mean squares over them. */
typedef struct group {
    fasst_kernel_shape shape;
    int count, rotations, depth, negated;
    double error, worst_error;
    int point_count;
    struct fasst_factor_point points[FASST_MAX_FACTOR_POINTS];
} group;

static bool has_shape(const cli_factoring *done, int index, fasst_kernel_shape shape) {
    const fasst_kernel_shape own = fasst_entry_shape(done->cascades, index);
    return own.primary == shape.primary && own.secondary == shape.secondary;
}

/* With the cascades that have at most so many rotations. */
static double error_within(const cli_factoring *done, const group *of, int rotations) {
    double sum = 0;
    for (int i = 0; i < done->cascades->count; i++) {
        const fasst_factor_result *result = &done->results[i];
        int point = result->point_count - 1;
        while (point > 0 && result->points[point].rotations > rotations)
            point--;
        sum += has_shape(done, i, of->shape) ? pow(result->points[point].weighted_error, 2) : 0;
    }
    return sqrt(sum / of->count);
}

/* False unless `first` is the first entry of its shape. The longest cascade gives the curve its points. */
static bool find_group(const cli_factoring *done, int first, group *found) {
    *found = (group){.shape = fasst_entry_shape(done->cascades, first), .rotations = -1};
    const fasst_factor_result *longest = &done->results[first];
    for (int i = 0; i < done->cascades->count; i++) {
        const fasst_kernel *kernel = done->cascades->entries[i].kernel;
        if (!has_shape(done, i, found->shape))
            continue;
        if (i < first)
            return false;
        found->count++;
        found->error += pow(done->results[i].error, 2);
        found->worst_error = fmax(found->worst_error, done->results[i].error);
        found->depth = fasst_kernel_depth(kernel) > found->depth ? fasst_kernel_depth(kernel) : found->depth;
        for (int row = 0; row < found->shape.secondary; row++)
            found->negated += done->results[i].negated[row];
        if (kernel->rotation_count > found->rotations) {
            found->rotations = kernel->rotation_count;
            longest = &done->results[i];
        }
    }
    found->error = sqrt(found->error / found->count);
    for (const struct fasst_factor_point *at = longest->points; at < longest->points + longest->point_count;
         at++)
        found->points[found->point_count++] =
            (struct fasst_factor_point){at->rotations, error_within(done, found, at->rotations)};
    return true;
}

static void print_curves(const cli_factoring *done) {
    printf("\n%s in %%, against rotations, as the search went:\n",
           done->is_weighted ? "Weighted error" : "Error");
    group shown;
    for (int i = 0; i < done->cascades->count; i++) {
        if (!find_group(done, i, &shown))
            continue;
        printf("%3dx%-4d rotations", shown.shape.secondary, shown.shape.primary);
        for (int k = 0; k < shown.point_count; k++)
            printf(" %6d", shown.points[k].rotations);
        printf("\n%8s %-9s", "", "error");
        for (int k = 0; k < shown.point_count; k++)
            printf(" %6.2f", 100 * shown.points[k].weighted_error);
        putchar('\n');
    }
}

void cli_print_factoring(const cli_factoring *done) {
    const fasst_standard *standard = fasst_standard_of(done->cascades);
    group shown;
    int negated = 0;
    printf("%-8s %8s %10s %6s %16s %10s %10s %8s\n", "R x N", "kernels", "rotations", "depth",
           "multiplications", "as matrix", "RMS error", "worst");
    for (int i = 0; i < done->cascades->count; i++) {
        if (!find_group(done, i, &shown))
            continue;
        printf("%3dx%-4d %8d %10d %6d %16d %10d %9.2f%% %7.2f%%\n", shown.shape.secondary,
               shown.shape.primary, shown.count, shown.rotations, shown.depth, 4 * shown.rotations,
               shown.shape.secondary * shown.shape.primary, 100 * shown.error, 100 * shown.worst_error);
        negated += shown.negated;
    }
    print_curves(done);
    if (negated)
        printf("\nOutputs that no rotation touches and that follow minus their row: %d. The error forgives "
               "that; "
               "--json lists them.",
               negated);
    printf("\nWrote %s. Its cascades are NOT bit-exact with %s%s: encoder and decoder must both use them.\n",
           done->path, standard ? standard->title : "the matrices", standard ? "'s transform" : "");
}

static json_t *curve_json(const struct fasst_factor_point *points, int count) {
    json_t *curve = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(
            curve, json_pack("{si sf}", "rotations", points[i].rotations, "error", points[i].weighted_error));
    return curve;
}

static json_t *entry_json(const cli_factoring *done, int index) {
    const fasst_kernel *kernel = done->cascades->entries[index].kernel;
    const fasst_kernel_shape shape = fasst_entry_shape(done->cascades, index);
    const fasst_factor_result *result = &done->results[index];
    char label[FASST_LABEL_ROOM];
    json_t *negated = json_array();
    for (int row = 0; row < shape.secondary; row++)
        if (result->negated[row])
            json_array_append_new(negated, json_integer(row));
    return json_pack("{ss si si si si sf so so so}", "name", fasst_entry_label(done->cascades, index, label),
                     "inputs", shape.primary, "outputs", shape.secondary, "rotations", kernel->rotation_count,
                     "depth", fasst_kernel_depth(kernel), "error", result->error, "weighted_error",
                     done->is_weighted ? json_real(result->weighted_error) : json_null(), "negated_outputs",
                     negated, "curve", curve_json(result->points, result->point_count));
}

json_t *cli_factoring_json(const cli_factoring *done) {
    json_t *root = fasst_json_document("fasst-factor", 1), *entries = json_array(), *shapes = json_array();
    group shown;
    for (int i = 0; i < done->cascades->count; i++) {
        json_array_append_new(entries, entry_json(done, i));
        if (find_group(done, i, &shown))
            json_array_append_new(shapes, json_pack("{si si si si si sf so}", "inputs", shown.shape.primary,
                                                    "outputs", shown.shape.secondary, "kernels", shown.count,
                                                    "rotations", shown.rotations, "depth", shown.depth,
                                                    "error", shown.error, "curve",
                                                    curve_json(shown.points, shown.point_count)));
    }
    json_object_update_new(root, json_pack("{so sb so so}", "bank", fasst_json_text(done->path), "bit_exact",
                                           false, "shapes", shapes, "entries", entries));
    return root;
}

fasst_status cli_draw_factoring(const cli_factoring *done, const char *path, fasst_error *error) {
    const double least_shown = 1e-4;
    fasst_chart chart;
    group shown;
    FASST_TRY(fasst_chart_open(&chart, 640, 400, error));
    for (int i = 0; i < done->cascades->count; i++) {
        if (!find_group(done, i, &shown))
            continue;
        fprintf(chart.script, "$shape%d << END\n", i);
        for (int k = 0; k < shown.point_count; k++)
            fprintf(chart.script, "%d %g\n", shown.points[k].rotations,
                    fmax(least_shown, 100 * shown.points[k].weighted_error));
        fputs("END\n", chart.script);
    }
    fprintf(chart.script,
            "set ytics (1e-4, 0.001, 0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100)\n"
            "set logscale y; set xrange [0:1<*]; set yrange [*<10:150]; set key top right\nset xlabel "
            "'rotations, of 4 multiplications each'\nset ylabel '%srelative error in %%, RMS over the "
            "kernels'\nplot",
            done->is_weighted ? "weighted " : "");
    for (int i = 0, line = 0; i < done->cascades->count; i++)
        if (find_group(done, i, &shown))
            fprintf(chart.script, "%s $shape%d with linespoints lt %d title '%dx%d'", i ? "," : "", i,
                    1 + line++ % 8, shown.shape.secondary, shown.shape.primary);
    fputc('\n', chart.script);
    return fasst_chart_save(&chart, path, error);
}
