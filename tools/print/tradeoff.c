#include "tradeoff.h"

#include "support/files/json.h"
#include "support/files/path.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#define FIGURE(name)                                                                                         \
    { #name, offsetof(cli_candidate, name) }
static const struct {
    const char *key;
    size_t offset;
} figures[] = {FIGURE(bd_rate),          FIGURE(interval),  FIGURE(area),
               FIGURE(area_without_rom), FIGURE(energy_pj), FIGURE(path_ns)};

enum { FIGURES = sizeof figures / sizeof *figures };

void cli_name_candidate(cli_candidate *candidate, const char *name, size_t length) {
    length = length < sizeof candidate->name ? length : sizeof candidate->name - 1;
    for (size_t i = 0; i < length; i++)
        candidate->name[i] =
            (char)(isalnum((unsigned char)name[i]) || strchr(" .-+", name[i]) ? name[i] : '_');
    candidate->name[length] = '\0';
}

json_t *cli_tradeoff_json(const cli_tradeoff *study) {
    json_t *root = fasst_json_document("fasst-tradeoff", 1), *list = json_array();
    for (const cli_candidate *at = study->candidates; at < study->candidates + study->count; at++) {
        json_t *item = json_pack(
            "{s:s, s:o, s:o}", "name", at->name, "design", fasst_json_text(at->design), "meets_clock",
            isnan(at->path_ns) ? json_null() : json_boolean(!cli_candidate_misses_clock(study, at)));
        for (int i = 0; i < FIGURES; i++) {
            double value;
            memcpy(&value, (const char *)at + figures[i].offset, sizeof value);
            json_object_set_new(item, figures[i].key, fasst_json_number(value));
        }
        json_array_append_new(list, item);
    }
    json_object_update_new(root, json_pack("{s:i, s:i, s:f, s:f, s:o, s:s, s:o}", "width", study->width,
                                           "height", study->height, "fps", study->fps, "clock_mhz",
                                           study->clock_mhz, "library",
                                           *study->library ? fasst_json_text(study->library) : json_null(),
                                           "area_unit", cli_tradeoff_unit(study), "candidates", list));
    return root;
}

static fasst_status read_study(json_t *root, cli_tradeoff *study, fasst_error *error) {
    json_t *list = NULL, *library = NULL;
    FASST_TRY(fasst_json_check_format(root, "fasst-tradeoff", 1, error));
    if (json_unpack(root, "{s:i, s:i, s:F, s:F, s:o, s:o}", "width", &study->width, "height", &study->height,
                    "fps", &study->fps, "clock_mhz", &study->clock_mhz, "library", &library, "candidates",
                    &list) != 0 ||
        json_array_size(list) > CLI_MOST_CANDIDATES || !(study->clock_mhz > 0))
        return FASST_FAIL(error, "a member is missing or wrong; run `fasst tradeoff` again");
    snprintf(study->library, sizeof study->library, "%s",
             json_is_string(library) ? json_string_value(library) : "");
    for (; study->count < (int)json_array_size(list); study->count++) {
        const json_t *item = json_array_get(list, (size_t)study->count);
        cli_candidate *at = &study->candidates[study->count];
        const char *name = NULL, *design = NULL;
        FASST_TRY(fasst_json_get_string(item, "name", &name, error));
        FASST_TRY(fasst_json_get_string(item, "design", &design, error));
        cli_name_candidate(at, name, strlen(name));
        snprintf(at->design, sizeof at->design, "%s", design);
        for (int i = 0; i < FIGURES; i++) {
            const json_t *member = json_object_get(item, figures[i].key);
            const double value = json_is_number(member) ? json_number_value(member) : NAN;
            memcpy((char *)at + figures[i].offset, &value, sizeof value);
        }
    }
    return FASST_OK;
}

fasst_status cli_tradeoff_load(const char *folder, cli_tradeoff *study, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    json_t *root = NULL;
    *study = (cli_tradeoff){0};
    FASST_TRY(fasst_path_format(path, error, "%s/" CLI_TRADEOFF_FILE, folder));
    FASST_TRY(fasst_json_load(path, &root, error));
    const fasst_status status = read_study(root, study, error);
    json_decref(root);
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}

static void print_figure(int width, int decimals, double value) {
    if (isnan(value))
        printf("%*s", width, "-");
    else
        printf("%*.*f", width, decimals, value);
}

void cli_print_tradeoff(const cli_tradeoff *study) {
    printf("%dx%d luma at %g fps and %g MHz. Areas are in %s%s%s.\n\n", study->width, study->height,
           study->fps, study->clock_mhz, cli_tradeoff_unit(study), *study->library ? " of " : "",
           study->library);
    printf("%-20s%11s%8s%13s%10s%12s%9s\n", "kernel set", "BD-rate, %", "cycles", "without ROM", "with ROM",
           "pJ a block", "path, ns");
    for (const cli_candidate *at = study->candidates; at < study->candidates + study->count; at++) {
        printf("%-20s", at->name);
        print_figure(11, 2, at->bd_rate);
        print_figure(8, 1, at->interval);
        print_figure(13, 1, at->area_without_rom);
        print_figure(10, 1, at->area);
        print_figure(12, 0, at->energy_pj);
        print_figure(9, 2, at->path_ns);
        puts(cli_candidate_misses_clock(study, at) ? "  MISSES the clock" : "");
    }
    putchar('\n');
    for (const cli_candidate *at = study->candidates; at < study->candidates + study->count; at++)
        printf("%-20s%s\n", at->name, at->design);
}

static bool has_point(const cli_candidate *candidate) {
    return candidate->area > 0 && !isnan(candidate->bd_rate);
}

bool cli_tradeoff_has_points(const cli_tradeoff *study) {
    bool has_any = false;
    for (int i = 0; i < study->count; i++)
        has_any |= has_point(&study->candidates[i]);
    return has_any;
}

static void plot_panel(FILE *script, const cli_tradeoff *study, bool of_energy) {
    double least = INFINITY, most = 0;
    for (const cli_candidate *at = study->candidates; at < study->candidates + study->count; at++)
        if (has_point(at)) {
            least = fmin(least, of_energy ? at->energy_pj : at->area_without_rom);
            most = fmax(most, of_energy ? at->energy_pj : at->area);
        }
    fprintf(script, "set xrange [%g:%g]\nplot ", least / 1.5, most * 1.5);
    for (int i = 0; i < study->count; i++) {
        const cli_candidate *at = &study->candidates[i];
        if (!has_point(at))
            continue;
        if (!of_energy)
            fprintf(script, "$c%d using 2:1:($3 - $2):(0) with vectors nohead lt %d lw 1.5 notitle, ", i,
                    i + 1);
        fprintf(script, "$c%d using %d:1 with points lt %d ps 1.2 title '%s%s', ", i, of_energy ? 4 : 3,
                i + 1, at->name, cli_candidate_misses_clock(study, at) ? " (misses the clock)" : "");
    }
    fputs("NaN notitle\n", script);
}

void cli_chart_tradeoff(fasst_chart *chart, const cli_tradeoff *study) {
    FILE *script = chart->script;
    bool has_energy = false;
    double least = 0, most = 0.1;
    for (int i = 0; i < study->count; i++) {
        const cli_candidate *at = &study->candidates[i];
        fprintf(script, "$c%d << END\n%g %g %g %g\nEND\n", i, -at->bd_rate, at->area_without_rom, at->area,
                at->energy_pj);
        has_energy |= has_point(at) && at->energy_pj > 0;
        least = fmin(least, -at->bd_rate);
        most = fmax(most, -at->bd_rate);
    }
    fprintf(script,
            "set multiplot layout 1, %d margins 0.09, 0.98, 0.17, 0.86 spacing 0.05\n"
            "set logscale x\nset xtics (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000, "
            "50000, 100000)\n"
            "set yrange [%g:%g]\nset ylabel 'rate saved (%%)'\nset key at screen 0.5, 0.98 center top "
            "vertical maxrows 2\n"
            "set xlabel 'area, from without ROM to with it (%s)'\n",
            1 + has_energy, 1.15 * least, 1.15 * most, *study->library ? "kGE" : "thousands of transistors");
    plot_panel(script, study, false);
    if (has_energy) {
        fputs("unset key\nunset ylabel\nset xlabel 'energy (pJ a block)'\n", script);
        plot_panel(script, study, true);
    }
    fputs("unset multiplot\n", script);
}
