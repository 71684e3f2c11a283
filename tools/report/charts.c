#include "charts.h"

#include "support/chart.h"
#include "support/folder.h"
#include "tools/print/precision_words.h"
#include "tools/print/schedule_chart.h"

#include <stdlib.h>
#include <string.h>

enum { PAGE_WIDTH = 960, HALF_WIDTH = 440, MOST_FRONT_LINES = 5 };

/* A logarithmic axis shows a smaller error, or none, at this height. */
static const double LEAST_ERROR = 0.01;

static void name_rotators(FILE *script) {
    fprintf(script, "rotators = %d\nrotator(r) = word('", FASST_ROTATOR_COUNT);
    for (int i = 0; i < FASST_ROTATOR_COUNT; i++)
        fprintf(script, "%s ", fasst_rotators[i]->title);
    fputs("', r)\n", script);
}

static double shown_error(double rms) {
    return rms < LEAST_ERROR ? LEAST_ERROR : rms;
}

/* Columns: the value, then each rotator's error as set, then each one's alone. */
static void write_curve(FILE *script, int index, const fasst_error_curve *curve, double *least,
                        double *most) {
    fprintf(script, "$curve%d << END\n", index);
    for (const fasst_error_point *point = curve->points; point < curve->points + curve->count; point++) {
        fprintf(script, "%d", point->value);
        for (int column = 0; column < 2 * FASST_ROTATOR_COUNT; column++) {
            const double *errors = column < FASST_ROTATOR_COUNT ? point->as_set : point->alone;
            const double rms = shown_error(errors[column % FASST_ROTATOR_COUNT]);
            fprintf(script, " %g", rms);
            *least = fmin(*least, rms);
            *most = fmax(*most, rms);
        }
        fputc('\n', script);
    }
    fputs("END\n", script);
}

static void write_bits(fasst_chart *chart, const report_findings *found) {
    const fasst_precision *study = &found->precision;
    FILE *script = chart->script;
    double least = INFINITY, most = 0;
    for (int i = 0; i < FASST_CURVES; i++)
        write_curve(script, i, &found->curves[i], &least, &most);
    fprintf(script,
            "set logscale y\nset yrange [%g:%g]\nset format y '%%g'\nset xtics 2\n"
            "set ytics ()\ndo for [e = -2:7] for [m = 1:3:2] { set ytics add (m * 10.0**e) }\n"
            "set ylabel 'RMS error against float (LSB)'\n"
            "set key at screen 0.53, 0.985 center top vertical maxrows 1 samplen 2.5 width -3\n"
            "set multiplot layout 1,%d margins 0.08, 0.99, 0.17, 0.88 spacing 0.025\n",
            least / 1.5, most * 1.5, FASST_CURVES);
    for (int i = 0; i < FASST_CURVES; i++) {
        const fasst_error_curve *curve = &found->curves[i];
        const int own = fasst_setting_get(&study->settings, curve->setting);
        const bool is_used = !isnan(curve->points[0].as_set[study->settings.rotator]);
        fprintf(script,
                "set xlabel '%s'\nset xrange [%d - 0.5:%d + 0.5]\n"
                "plot for [r = 1:rotators] $curve%d using 1:(column(r + 1 + rotators)) with lines lt r lw "
                "1.3 dt (5, 5) notitle, "
                "for [r = 1:rotators] $curve%d using 1:(column(r + 1)) with linespoints lt r lw 4.4 - 1.1 * "
                "r ps 1.05 - "
                "0.15 * r "
                "title rotator(r), "
                "keyentry with lines lc rgb muted lw 1.3 dt (5, 5) title 'that length alone'",
                curve->setting->name, curve->points[0].value, curve->points[curve->count - 1].value, i, i);
        if (is_used)
            fprintf(script,
                    ", '+' every ::0::0 using (%d):(%g) with points pt 6 ps 1.7 lw 1.5 lc rgb ink "
                    "title 'this design'",
                    own, shown_error(fasst_sums_rms(&study->loss.error)));
        fputs("\nunset key\nunset ylabel\nset format y ''\n", script);
    }
    fputs("unset multiplot\n", script);
}

static void write_split(fasst_chart *chart, const report_findings *found) {
    const fasst_loss *loss = &found->precision.loss;
    double most = LEAST_ERROR;
    fputs("$parts << END\n", chart->script);
    for (int part = 0; part < FASST_LOSS_PARTS; part++) {
        const double rms = fasst_sums_rms(&loss->parts[part]);
        fprintf(chart->script, "%d %g \"%s\" \"%s\"\n", -part, rms, fasst_loss_part_names[part],
                cli_figure(rms).text);
        most = fmax(most, rms);
    }
    fprintf(chart->script,
            "END\nunset key\nunset grid\nunset xtics\nset border 2\nset ytics scale 0\nset bmargin 2\n"
            "set xlabel 'RMS error (LSB)'\nset xrange [0:%g]\nset yrange [-3.6:0.6]\n"
            "plot $parts using 2:1:(0):2:($1 - 0.32):($1 + 0.32):ytic(3) with boxxyerror lt 1, "
            "$parts using 2:1:4 with labels left offset 0.6, 0\n",
            1.25 * most);
}

/* Growth only rises, and a long kernel has few rises. */
static void write_rises(FILE *script, const char *name, const double *curve, int steps, double ceiling) {
    fprintf(script, "$%s << END\n", name);
    for (int step = 0; step <= steps; step++)
        if (step == 0 || step == steps || curve[step] > curve[step - 1])
            fprintf(script, "%d %g\n", step, fmin(fmax(curve[step], LEAST_ERROR), ceiling));
    fputs("END\n", script);
}

static void write_headroom(fasst_chart *chart, const report_findings *found) {
    const fasst_precision *study = &found->precision;
    const int set = study->settings.guard_bits,
              needed = study->entries[study->guard_entry].headroom.guard_bits;
    const int top = needed > set ? needed : set;
    const double ceiling = ldexp(1.5, top);
    write_rises(chart->script, "proved", study->proved_growth, study->steps, ceiling);
    write_rises(chart->script, "measured", study->measured_growth, study->steps, ceiling);
    fprintf(chart->script,
            "set logscale y 2\nset yrange [%g:%g]\nset format y '%%g'\nset xrange [0:%d]\nset rmargin 14\n"
            "set xlabel 'rotations done'\nset ylabel 'largest register / full scale'\n"
            "set key above left horizontal\n%s"
            "do for [g = 0:%d] { set label sprintf('%%d guard bit%%s', g, g == 1 ? '' : 's') "
            "at graph 1, first 2**g offset 1, 0 textcolor rgb (g == %d ? ink : muted) }\n"
            "plot $proved with steps lt 1 title 'proved limit', "
            "$measured with steps lt 3 title 'on the measured blocks', "
            "%d with lines lt 2 dt (8, 5) title 'what a register holds'\n",
            fmin(0.7, fmax(study->measured_growth[0], LEAST_ERROR) / 1.5), ceiling,
            study->steps > 0 ? study->steps : 1, study->steps < 10 ? "set xtics 1\n" : "",
            top < FASST_TOO_MANY_GUARD_BITS ? top : top - 1, set, 1 << set);
}

/* An SQNR without any error is drawn with the best of the others. */
static double height_of(const report_findings *found, const fasst_sweep_point *point, double best_sqnr) {
    return found->sweep_has_bd_rate ? point->figures[FASST_BD_LOSS]
                                    : fmin(point->figures[FASST_SQNR_DB], best_sqnr);
}

static double best_finite_sqnr(const fasst_sweep_record *sweep) {
    double best = 0;
    for (int i = 0; i < sweep->count; i++)
        if (isfinite(sweep->points[i].figures[FASST_SQNR_DB]))
            best = fmax(best, sweep->points[i].figures[FASST_SQNR_DB]);
    return best;
}

static void mark_point(FILE *script, const fasst_sweep_point *point, double height, int shape,
                       const char *title) {
    fprintf(script,
            ", '+' every ::0::0 using (%g):(%g) with points pt %d ps 1.9 lw 1.5 lc rgb ink title '%s'",
            point->figures[FASST_AREA] / 1000, height, shape, title);
}

/* Block `name` has the points on the front or off it: those of one interval, or with NaN all. */
static void write_points(FILE *script, const char *name, const report_findings *found, bool on_front,
                         double interval) {
    const fasst_sweep_record *sweep = &found->sweep;
    const double best_sqnr = best_finite_sqnr(sweep);
    fprintf(script, "$%s << END\n", name);
    for (const fasst_sweep_point *point = sweep->points; point < sweep->points + sweep->count; point++)
        if (!*point->refusal && point->on_front == on_front &&
            (isnan(interval) || point->figures[FASST_INTERVAL] == interval))
            fprintf(script, "%g %g %d\n", point->figures[FASST_AREA] / 1000,
                    height_of(found, point, best_sqnr), point->settings.rotator + 1);
    fputs("END\n", script);
}

/* The front is a line for each interval on it. Returns how many there are, or 0 if too many to draw. */
static int find_intervals(const fasst_sweep_record *sweep, double intervals[MOST_FRONT_LINES]) {
    int count = 0;
    for (const fasst_sweep_point *point = sweep->points; point < sweep->points + sweep->count; point++) {
        int known = 0;
        while (known < count && intervals[known] != point->figures[FASST_INTERVAL])
            known++;
        if (!point->on_front || known < count)
            continue;
        if (count == MOST_FRONT_LINES)
            return 0;
        intervals[count++] = point->figures[FASST_INTERVAL];
    }
    return count;
}

static void write_front(fasst_chart *chart, const report_findings *found) {
    const double best_sqnr = best_finite_sqnr(&found->sweep);
    FILE *script = chart->script;
    double intervals[MOST_FRONT_LINES];
    const int lines = find_intervals(&found->sweep, intervals);
    write_points(script, "front", found, true, NAN);
    write_points(script, "beaten", found, false, NAN);
    for (int i = 0; i < lines; i++)
        write_points(script, cli_phrase_of("line%d", i).text, found, true, intervals[i]);
    fprintf(script,
            "set xlabel 'area (thousands of transistors)'\nset ylabel '%s'\n"
            "set key outside right top\nset autoscale noextend\n"
            "set offsets graph 0.03, graph 0.03, graph 0.06, graph 0.06\n"
            "faint(r) = word('#a6cee4 #f0c7a6 #a6ddce', (r - 1) %% 3 + 1)\n"
            "plot for [r = 1:rotators] $beaten using 1:($3 == r ? $2 : NaN) with points lt r ps 0.5 "
            "lc rgb faint(r) notitle, ",
            found->sweep_has_bd_rate ? "BD-rate loss (points)" : "SQNR (dB)");
    for (int i = 0; i < lines; i++)
        fprintf(script,
                "$line%d using 1:2 smooth unique with steps lw 1 dt %d lc rgb muted title 'interval %.0f', ",
                i, i + 1, intervals[i]);
    fputs("for [r = 1:rotators] $front using 1:($3 == r ? $2 : NaN) with points lt r ps 0.8 title rotator(r)",
          script);
    if (found->own)
        mark_point(script, found->own, height_of(found, found->own, best_sqnr), 6, "this design");
    if (found->advised)
        mark_point(script, found->advised, height_of(found, found->advised, best_sqnr), 4, "cheapest");
    fputc('\n', script);
}

static void write_tradeoff(fasst_chart *chart, const report_findings *found) {
    cli_chart_tradeoff(chart, &found->tradeoff);
}

typedef struct chart_kind {
    const char *file_name;
    int width, height;
    void (*write)(fasst_chart *chart, const report_findings *found);
} chart_kind;

static const chart_kind kinds[REPORT_CHARTS] = {
    [REPORT_BITS_CHART] = {"error-against-bits.svg", PAGE_WIDTH, 380, write_bits},
    [REPORT_SPLIT_CHART] = {"split.svg", HALF_WIDTH, 210, write_split},
    [REPORT_HEADROOM_CHART] = {"headroom.svg", PAGE_WIDTH, 340, write_headroom},
    [REPORT_FRONT_CHART] = {"pareto-front.svg", PAGE_WIDTH, 400, write_front},
    [REPORT_SCHEDULE_CHART] = {"schedule.svg", PAGE_WIDTH, 0, NULL},
    [REPORT_TRADEOFF_CHART] = {"tradeoff.svg", PAGE_WIDTH, CLI_TRADEOFF_HEIGHT, write_tradeoff}};

fasst_status report_draw(const report_findings *found, report_charts *charts, fasst_error *error) {
    *charts = (report_charts){0};
    for (int i = 0; i < REPORT_CHARTS; i++) {
        fasst_chart chart;
        if (!(i == REPORT_SCHEDULE_CHART   ? found->schedule != NULL
              : i == REPORT_TRADEOFF_CHART ? cli_tradeoff_has_points(&found->tradeoff)
              : i == REPORT_FRONT_CHART    ? report_has_rivals(found)
                                           : report_has_cascades(found)))
            continue;
        FASST_TRY(fasst_chart_open(&chart, kinds[i].width, kinds[i].height, error));
        fasst_status status = FASST_OK;
        name_rotators(chart.script);
        if (i == REPORT_SCHEDULE_CHART)
            status = cli_chart_schedule(&chart, found->schedule, found->slowest_entry,
                                        found->precision.direction, error);
        else
            kinds[i].write(&chart, found);
        if (status == FASST_OK)
            status = fasst_chart_svg(&chart, &charts->svg[i], error);
        fasst_chart_discard(&chart);
        FASST_TRY(status);
    }
    return FASST_OK;
}

void report_charts_release(report_charts *charts) {
    for (int i = 0; i < REPORT_CHARTS; i++)
        free(charts->svg[i]);
    *charts = (report_charts){0};
}

fasst_status report_charts_save(const report_charts *charts, const char *path, fasst_error *error) {
    fasst_folder *folder = NULL;
    fasst_status status = fasst_folder_open(path, &folder, error);
    for (int i = 0; i < REPORT_CHARTS && status == FASST_OK; i++)
        status = !charts->svg[i] ? fasst_folder_claim(folder, "", kinds[i].file_name, error)
                                 : fasst_folder_write(folder, kinds[i].file_name, charts->svg[i],
                                                      strlen(charts->svg[i]), error);
    return fasst_folder_finish(folder, status, error);
}
