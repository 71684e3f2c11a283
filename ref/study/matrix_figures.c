/* The figures that are pictures of matrices. They show levelled kernel sets on the training residuals. */
#include "figures.h"

#include "model/codec/primary.h"
#include "model/core/kernel_set.h"
#include "statistics.h"
#include "support/base/fail.h"

#include <math.h>

enum { PAPER_MODE = 4, PAPER_ROTATIONS = 128, TITLE_ROOM = 96 };
static const double PAPER_TAU = 0.05;

/* One size and mode, after the DCT. */
typedef struct subject {
    const fasst_study *study;
    int size, mode;
    fasst_residuals residuals;
} subject;

static fasst_status load_blocks(subject *shown, fasst_error *error) {
    return fasst_residuals_load(shown->study->options.training, shown->size, shown->mode, (fasst_hold_out){0},
                                FASST_TRAINING_PART, &shown->residuals, error);
}

/* The paper's 16x16 D135, or the nearest that has blocks. */
static fasst_status choose_subject(const fasst_study *study, subject *shown, fasst_error *error) {
    *shown = (subject){.study = study, .size = fasst_study_main_size(study)};
    for (int i = 0; i < FASST_MODES && shown->residuals.count == 0; i++) {
        fasst_residuals_release(&shown->residuals);
        shown->mode = (PAPER_MODE + i) % FASST_MODES;
        FASST_TRY(load_blocks(shown, error));
    }
    return FASST_OK;
}

static const fasst_study_set *nearest_set(const fasst_study *study, const char *curve, double budget) {
    int count = 0, best = 0;
    const fasst_study_set *sets = fasst_study_sets_of(study, fasst_curve_named(curve, true), &count);
    for (int i = 1; i < count; i++)
        best = fabs(sets[i].budget - budget) < fabs(sets[best].budget - budget) ? i : best;
    return &sets[best];
}

/* The subject's entry, of which only the place and the scan outlive the kernel set. */
static fasst_status fetch(const subject *shown, const fasst_study_set *which, fasst_entry *entry,
                          fasst_taps_matrix *matrix, fasst_error *error) {
    fasst_kernel_set *kernels = NULL;
    FASST_TRY(fasst_study_load(shown->study, which, &kernels, error));
    const int index = kernels->size == FASST_TAPS
                          ? fasst_kernel_set_find(kernels, shown->size, shown->mode, FASST_DCT)
                          : -1;
    const fasst_status status = index >= 0
                                    ? fasst_entry_matrix(&kernels->entries[index], matrix, error)
                                    : FASST_FAIL(error, "the kernel set %s lacks a kernel", which->name);
    if (status == FASST_OK) {
        *entry = kernels->entries[index];
        entry->kernel = NULL;
        entry->matrix = NULL;
    }
    fasst_kernel_set_free(kernels);
    return status;
}

/* A grid of panels over one colour scale from -1 to 1, on which exactly 0 is white. */
static void start_panels(FILE *script, int rows, int columns, double left) {
    fprintf(
        script,
        "unset key; unset xtics; unset ytics; unset grid; set border 15; set size ratio -1\n"
        "set autoscale fix; set yrange [*:*] reverse; set title offset 0,-0.7 font ',9' textcolor rgb ink\n"
        "set palette defined (-1 '#00325a', -0.4 '#0072b2', 0 'white', 0.4 '#d55e00', 1 '#6b1d00')\n"
        "set colorbox user origin 0.945,0.08 size 0.01,0.65; set cbrange [-1:1]\n"
        "set multiplot layout %d,%d margins %g,0.935,0.03,0.77 spacing 0.008,0.02\n",
        rows, columns, left);
}

static void use_linear_scale(FILE *script) {
    fputs("shade(v) = v; set cbtics 0.5 scale 0 offset -0.7,0\n", script);
}

/* A square root of the magnitude keeps the small entries visible. */
static void use_root_scale(FILE *script) {
    fputs("shade(v) = sgn(v) * sqrt(abs(v))\n"
          "set cbtics ('-1' -1, '-0.25' -0.5, '0' 0, '0.25' 0.5, '1' 1) scale 0 offset -0.7,0\n",
          script);
}

static void add_heading(FILE *script, const char *text) {
    fprintf(script, "set label 1 '%s' at screen 0.01,0.95 textcolor rgb ink\n", text);
}

static void add_panel(FILE *script, const char *title, const double *values, int side) {
    fputs("$panel << END\n", script);
    for (int i = 0; i < side * side; i++)
        fprintf(script, "%.3g%c", values[i], (i + 1) % side ? ' ' : '\n');
    fprintf(script,
            "END\nset title \"%s\"\nplot $panel matrix using 1:2:(shade($3)) with image\n"
            "unset colorbox; unset label\n",
            title);
}

static void add_kernel(FILE *script, const fasst_study_set *which, const fasst_taps_matrix *matrix) {
    char title[TITLE_ROOM], name[TITLE_ROOM / 2] = "KLT";
    if (which->curve->kind == FASST_BY_ROTATIONS)
        snprintf(name, sizeof name, "%g rotations", which->budget);
    snprintf(title, sizeof title, "%s: %.0f%% non-zero", name, 100 * fasst_non_zero_share(matrix));
    add_panel(script, title, matrix->at, FASST_TAPS);
}

static fasst_status write_correlation(subject *shown, FILE *script, fasst_error *error) {
    const fasst_study_set *const sets[] = {nearest_set(shown->study, "klt", 0),
                                           nearest_set(shown->study, "fasst", PAPER_ROTATIONS)};
    fasst_entry entries[2];
    fasst_taps_matrix matrices[2], correlation;
    for (int i = 0; i < 2; i++) {
        FASST_TRY(fetch(shown, sets[i], &entries[i], &matrices[i], error));
        fasst_keep_served(&shown->residuals, &entries[i], &matrices[i]);
    }
    char heading[2 * TITLE_ROOM];
    snprintf(heading, sizeof heading,
             "The first 48 DCT coefficients of the %zu %s blocks of %dx%d that both kernels make sparser",
             shown->residuals.count, fasst_mode_names[shown->mode], shown->size, shown->size);
    add_heading(script, heading);
    use_linear_scale(script);
    start_panels(script, 1, 5, 0.01);
    fasst_correlation(&shown->residuals, &entries[0], NULL, &correlation);
    add_panel(script, "correlation before", correlation.at, FASST_TAPS);
    for (int i = 0; i < 2; i++) {
        add_kernel(script, sets[i], &matrices[i]);
        fasst_correlation(&shown->residuals, &entries[i], &matrices[i], &correlation);
        add_panel(script, i == 0 ? "correlation after the KLT" : "after the rotations", correlation.at,
                  FASST_TAPS);
    }
    fputs("unset multiplot\n", script);
    return FASST_OK;
}

fasst_status fasst_figure_correlation(const fasst_study *study, FILE *script, fasst_error *error) {
    subject shown;
    fasst_status status = choose_subject(study, &shown, error);
    if (status == FASST_OK)
        status = write_correlation(&shown, script, error);
    fasst_residuals_release(&shown.residuals);
    return status;
}

fasst_status fasst_figure_kernels(const fasst_study *study, FILE *script, fasst_error *error) {
    subject shown;
    FASST_TRY(choose_subject(study, &shown, error));
    fasst_residuals_release(&shown.residuals);
    int count = 0;
    const fasst_study_set *sets = fasst_study_sets_of(study, fasst_curve_named("fasst", true), &count);
    char heading[2 * TITLE_ROOM];
    snprintf(heading, sizeof heading,
             "Levelled fasst kernels for %dx%d %s blocks after the DCT; a row is an output", shown.size,
             shown.size, fasst_mode_names[shown.mode]);
    add_heading(script, heading);
    use_root_scale(script);
    start_panels(script, 1, count, 0.01);
    for (int i = 0; i < count; i++) {
        fasst_entry entry;
        fasst_taps_matrix matrix;
        FASST_TRY(fetch(&shown, &sets[i], &entry, &matrix, error));
        add_kernel(script, &sets[i], &matrix);
    }
    fputs("unset multiplot\n", script);
    return FASST_OK;
}

fasst_status fasst_figure_bases(const fasst_study *study, FILE *script, fasst_error *error) {
    const fasst_study_set *which = nearest_set(study, "fasst-tau", PAPER_TAU);
    subject shown = {.study = study, .size = study->sizes[0]};
    char heading[2 * TITLE_ROOM];
    snprintf(heading, sizeof heading,
             "%dx%d blocks: the variance of each residual sample, and the first basis image of the DCT and a "
             "levelled fasst kernel at tau = %g",
             shown.size, shown.size, which->budget);
    add_heading(script, heading);
    fputs("set label 2 'variance' at screen 0.015,0.59 center rotate textcolor rgb ink\n"
          "set label 3 'basis' at screen 0.015,0.21 center rotate textcolor rgb ink\n",
          script);
    use_linear_scale(script);
    start_panels(script, 2, FASST_MODES, 0.03);
    double image[FASST_MAX_BLOCK_AREA];
    for (shown.mode = 0; shown.mode < FASST_MODES; shown.mode++) {
        FASST_TRY(load_blocks(&shown, error));
        fasst_variance_map(&shown.residuals, image);
        fasst_residuals_release(&shown.residuals);
        add_panel(script, fasst_mode_names[shown.mode], image, shown.size);
    }
    for (shown.mode = 0; shown.mode < FASST_MODES; shown.mode++) {
        fasst_entry entry;
        fasst_taps_matrix matrix;
        FASST_TRY(fetch(&shown, which, &entry, &matrix, error));
        fasst_first_basis(&entry, &matrix, image);
        add_panel(script, "", image, shown.size);
    }
    fputs("unset multiplot\n", script);
    return FASST_OK;
}
