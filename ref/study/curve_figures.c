/* The figures that are curves. */
#include "figures.h"

#include "model/core/kernel_set.h"
#include "results.h"
#include "support/base/fail.h"

#include <math.h>
#include <string.h>

/* The directional modes, by rising angle. */
static const struct direction {
    int mode, degrees;
} directions[] = {{3, 45}, {8, 67}, {1, 90}, {5, 113}, {4, 135}, {6, 157}, {2, 180}, {7, 203}};
enum { DIRECTIONS = sizeof directions / sizeof *directions };

static double mean_rotations(const fasst_kernel_set *kernels, int mode) {
    int rotations = 0, count = 0;
    for (const fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++)
        if (entry->mode == mode && entry->kernel) {
            rotations += entry->kernel->rotation_count;
            count++;
        }
    return count ? (double)rotations / count : 0;
}

static fasst_status add_rotations_panel(const fasst_study *study, const fasst_curve *curve, FILE *script,
                                        fasst_error *error) {
    int count = 0;
    const fasst_study_set *sets = fasst_study_sets_of(study, curve, &count);
    for (int i = 0; i < count; i++) {
        fasst_kernel_set *kernels = NULL;
        FASST_TRY(fasst_study_load(study, &sets[i], &kernels, error));
        fprintf(script, "$tau%d << END\n", i);
        for (int d = 0; d < DIRECTIONS; d++)
            fprintf(script, "%d %g\n", directions[d].degrees, mean_rotations(kernels, directions[d].mode));
        fputs("END\n", script);
        fasst_kernel_set_free(kernels);
    }
    fprintf(script, "set title '%s, %s'\nplot ", fasst_method_names[curve->method],
            curve->level ? "levelled" : "plain");
    for (int i = 0; i < count; i++)
        fprintf(script, "$tau%d with linespoints lt %d title '%s%g'%s", i, i + 1,
                i ? "" : "tau = ", sets[i].budget, i + 1 < count ? ", " : "\n");
    return FASST_OK;
}

fasst_status fasst_figure_rotations(const fasst_study *study, FILE *script, fasst_error *error) {
    fputs("set xtics (", script);
    for (int d = 0; d < DIRECTIONS; d++)
        fprintf(script, "%s'%s' %d", d ? ", " : "", fasst_mode_names[directions[d].mode],
                directions[d].degrees);
    fputs(")\nset xrange [38:210]; set yrange [0:*]; set offsets 0, 0, 1, 0\n"
          "set xlabel 'prediction angle (V is 90 degrees, H is 180)'\n"
          "set ylabel 'mean rotations of a kernel'\n"
          "set key outside right top\nset multiplot layout 1,2\n",
          script);
    FASST_TRY(add_rotations_panel(study, fasst_curve_named("fasst-paper-tau", false), script, error));
    FASST_TRY(add_rotations_panel(study, fasst_curve_named("fasst-tau", true), script, error));
    fputs("unset multiplot\n", script);
    return FASST_OK;
}

/* A method keeps its colour in both panels, and tau makes a line dashed. */
static void write_style(FILE *script, const fasst_curve *curve) {
    static const int by_reading[] = {5, 8, 4};
    if (curve->kind == FASST_AS_SHIPPED) {
        fprintf(script, "points lc rgb ink pt %d ps 1.1 title 'shipped: %s'",
                strcmp(curve->name, "default") == 0 ? 13 : 12, curve->name);
    } else if (curve->kind == FASST_NO_BUDGET) {
        const char *title = curve->method == FASST_METHOD_CUT_KLT ? "trained 32x48" : curve->name;
        fprintf(script, "points lc rgb ink lw 1.5 pt %d ps 0.9 title '%s%s'",
                curve->mirror ? 9 : 4 + (int)curve->method, title, curve->mirror ? ", mirrored" : "");
    } else {
        const int type = curve->method == FASST_METHOD_PAPER     ? by_reading[curve->reading]
                         : curve->method == FASST_METHOD_LAYERED ? 2
                         : curve->method == FASST_METHOD_FASST   ? 1
                                                                 : 3;
        fprintf(script, "linespoints lt %d dt %d title '%s'", type, curve->kind == FASST_BY_TAU ? 2 : 1,
                curve->name);
    }
}

static void add_gain_panel(const fasst_study *study, bool level, FILE *script) {
    fprintf(script, "set title '%s'\nplot %.4f with lines lc rgb muted lw 1 dt 3 notitle",
            level ? "Trained on levelled blocks" : "Trained on plain blocks, as in the paper",
            fasst_study_baseline(study, level));
    for (const fasst_curve *curve = fasst_curves; curve->name; curve++) {
        int count = 0;
        fasst_study_sets_of(study, curve, &count);
        if (count == 0 || curve->level != level)
            continue;
        fprintf(script, ", $curve%d with ", (int)(curve - fasst_curves));
        write_style(script, curve);
    }
    fputc('\n', script);
}

fasst_status fasst_figure_gain(const fasst_study *study, FILE *script, fasst_error *error) {
    (void)error;
    double best = 0, worst = 0;
    for (const fasst_curve *curve = fasst_curves; curve->name; curve++) {
        int count = 0;
        const fasst_study_set *sets = fasst_study_sets_of(study, curve, &count);
        fprintf(script, "$curve%d << END\n", (int)(curve - fasst_curves));
        for (int i = 0; i < count; i++) {
            const double bd_rate = fasst_study_figure(&sets[i], "bd_rate");
            fprintf(script, "%g %.4f\n", fasst_study_figure(&sets[i], "multiplications"), bd_rate);
            best = fmin(best, bd_rate);
            worst = fmax(worst, bd_rate);
        }
        fputs("END\n", script);
    }
    const double margin = 0.04 * (worst - best) + 0.01;
    fprintf(script, "set yrange [%.3f:%.3f]\nset ylabel 'BD-rate in %% over", best - margin, worst + margin);
    for (int i = 0; i < study->size_count; i++)
        fprintf(script, "%s %dx%d", i ? "," : "", study->sizes[i], study->sizes[i]);
    fputs("'\n"
          "set logscale x 2; set xrange [45:2900]; set xtics (64, 128, 256, 512, 1024, 2048)\n"
          "set xlabel 'multiplications a kernel; the dotted line is at the trained 32x48 matrix'\n"
          "set bmargin at screen 0.35; set key at graph 0, -0.19 left top vertical maxrows 7 width -5\n"
          "set multiplot layout 1,2\n",
          script);
    add_gain_panel(study, false, script);
    add_gain_panel(study, true, script);
    fputs("unset multiplot\n", script);
    return FASST_OK;
}
