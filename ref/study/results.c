#include "results.h"

#include "figures.h"
#include "support/chart.h"
#include "support/files/json.h"
#include "support/files/path.h"
#include "support/folder.h"

#include <inttypes.h>

double fasst_study_baseline(const fasst_study *study, bool level) {
    int count = 0;
    return fasst_study_figure(fasst_study_sets_of(study, fasst_curve_named("lfnst", level), &count),
                              "bd_rate");
}

fasst_standing fasst_study_standing(const fasst_study *study, const fasst_curve *curve, bool baseline_level) {
    fasst_curve_point points[FASST_MAX_BUDGETS];
    int count = 0;
    const fasst_study_set *sets = fasst_study_sets_of(study, curve, &count);
    for (int i = 0; i < count; i++)
        points[i] = (fasst_curve_point){fasst_study_figure(&sets[i], "multiplications"),
                                        fasst_study_figure(&sets[i], "bd_rate")};
    return fasst_standing_of(points, count, fasst_study_baseline(study, baseline_level));
}

static json_t *standing_to_json(fasst_standing standing) {
    return json_pack("{so sb so}", "match", fasst_json_number(standing.match), "match_is_first",
                     standing.match_is_first, "lead", fasst_json_number(standing.lead));
}

static json_t *curves_to_json(const fasst_study *study) {
    json_t *curves = json_array();
    for (const fasst_curve *curve = fasst_curves; curve->name; curve++) {
        int count = 0;
        fasst_study_sets_of(study, curve, &count);
        if (count > 0 && curve->kind != FASST_NO_BUDGET)
            json_array_append_new(curves,
                                  json_pack("{ss sb so so}", "curve", curve->name, "levelled", curve->level,
                                            "against_lfnst",
                                            standing_to_json(fasst_study_standing(study, curve, false)),
                                            "against_levelled_lfnst",
                                            standing_to_json(fasst_study_standing(study, curve, true))));
    }
    return curves;
}

json_t *fasst_study_to_json(const fasst_study *study) {
    json_t *root = fasst_json_document("fasst-study", 1), *sets = json_array();
    for (const fasst_study_set *kernels = study->sets; kernels < study->sets + study->count; kernels++) {
        json_t *object =
            json_pack("{ss ss sb so so}", "name", kernels->name, "curve", kernels->curve->name, "levelled",
                      kernels->curve->level, "command", fasst_json_text(kernels->command), "checksum",
                      json_sprintf("%016" PRIx64, kernels->checksum));
        json_object_update(object, kernels->gain);
        json_array_append_new(sets, object);
    }
    json_object_set(root, "conditions", study->conditions);
    json_object_set_new(root, "curves", curves_to_json(study));
    json_object_set_new(root, "banks", sets);
    return root;
}

static void write_csv(FILE *stream, const fasst_study *study) {
    static const char *const columns[] = {"multiplications", "additions", "rom_bits",
                                          "depth",           "bd_rate",   NULL};
    fputs("bank,curve,levelled", stream);
    for (const char *const *column = columns; *column; column++)
        fprintf(stream, ",%s", *column);
    size_t index;
    const json_t *size;
    json_array_foreach(json_object_get(study->sets[0].gain, "sizes"), index, size) {
        fprintf(stream, ",bd_rate_%d", (int)json_integer_value(json_object_get(size, "size")));
    }
    for (const fasst_study_set *kernels = study->sets; kernels < study->sets + study->count; kernels++) {
        fprintf(stream, "\n%s,%s,%d", kernels->name, kernels->curve->name, kernels->curve->level);
        for (const char *const *column = columns; *column; column++)
            fprintf(stream, ",%.7g", fasst_study_figure(kernels, *column));
        json_array_foreach(json_object_get(kernels->gain, "sizes"), index, size) {
            fprintf(stream, ",%.7g", json_number_value(json_object_get(size, "bd_rate")));
        }
    }
    fputc('\n', stream);
}

static fasst_status add_tables(const fasst_study *study, fasst_folder *folder, fasst_error *error) {
    FASST_TRY(fasst_folder_claim(folder, "", "figures/?*", error));
    FILE *csv = NULL;
    FASST_TRY(fasst_folder_add(folder, "study.csv", &csv, error));
    write_csv(csv, study);
    return fasst_folder_write_json(folder, "study.json", fasst_study_to_json(study), error);
}

fasst_status fasst_study_write_tables(const fasst_study *study, fasst_error *error) {
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_folder_open(study->options.folder, &folder, error));
    return fasst_folder_finish(folder, add_tables(study, folder, error), error);
}

static const struct figure {
    const char *name;
    int width, height;
    fasst_figure_writer *write;
} figures[] = {{"figures/correlation.png", 1000, 250, fasst_figure_correlation},
               {"figures/kernels.png", 1000, 250, fasst_figure_kernels},
               {"figures/rotations.svg", 1100, 360, fasst_figure_rotations},
               {"figures/bases.png", 1000, 230, fasst_figure_bases},
               {"figures/gain.svg", 1000, 660, fasst_figure_gain}};

static fasst_status add_figure(const fasst_study *study, const struct figure *figure, fasst_folder *folder,
                               fasst_error *error) {
    FILE *placeholder = NULL; /* the chart takes its place */
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_folder_add(folder, figure->name, &placeholder, error));
    FASST_TRY(fasst_folder_close_file(folder, placeholder, error));
    FASST_TRY(fasst_path_format(path, error, "%s/%s", fasst_folder_staging(folder), figure->name));
    fasst_chart chart;
    FASST_TRY(fasst_chart_open(&chart, figure->width, figure->height, error));
    fasst_status status = figure->write(study, chart.script, error);
    if (status == FASST_OK)
        status = fasst_chart_save(&chart, path, error);
    fasst_chart_discard(&chart);
    if (status != FASST_OK)
        fasst_error_prefix(error, "%s", figure->name);
    return status;
}

fasst_status fasst_study_draw(const fasst_study *study, fasst_error *error) {
    fasst_folder *folder = NULL;
    fasst_status status = fasst_folder_open(study->options.folder, &folder, error);
    for (size_t i = 0; i < sizeof figures / sizeof *figures && status == FASST_OK; i++)
        status = add_figure(study, &figures[i], folder, error);
    return fasst_folder_finish(folder, status, error);
}
