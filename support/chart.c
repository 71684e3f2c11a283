#include "chart.h"

#include "process.h"
#include "support/files/output.h"
#include "support/files/path.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LARGEST_PICTURE = 1 << 26 };

/* The colours are Okabe and Ito's, which colour-blind readers can tell apart. */
static const char house_style[] =
    "ink = '#222222'; muted = '#777777'; pale = '#e4e4e4'\n"
    "do for [i = 1:8] { set linetype i lw 2 ps 0.6 pt int(word('7 5 9 13 11 15 7 5', i)) "
    "lc rgb word('#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #444444 #999933', i) }\n"
    "set linetype cycle 8\n"
    "set border 3 lc rgb muted lw 1\n"
    "set tics nomirror out scale 0.5, 0.25 textcolor rgb ink\n"
    "set grid ytics back lt 1 lw 1 lc rgb pale\n"
    "set key Left reverse samplen 2 spacing 1.1\n"
    "set style fill solid 1 noborder\n";

fasst_status fasst_chart_open(fasst_chart *chart, int width, int height, fasst_error *error) {
    *chart = (fasst_chart){.width = width, .height = height};
    chart->script = open_memstream(&chart->text, &chart->size);
    return chart->script ? FASST_OK : FASST_FAIL_MEMORY(error);
}

void fasst_chart_discard(fasst_chart *chart) {
    if (chart->script)
        fclose(chart->script);
    free(chart->text);
    *chart = (fasst_chart){0};
}

static fasst_status write_script(fasst_chart *chart, bool is_png, const char *path, fasst_error *error) {
    if (fflush(chart->script) != 0 || ferror(chart->script))
        return FASST_FAIL_MEMORY(error);
    fasst_output output;
    FASST_TRY(fasst_output_open(&output, path, error));
    fputs("set encoding utf8\nset terminal ", output.stream);
    if (is_png)
        fprintf(output.stream, "pngcairo size %d,%d font 'sans,10' fontscale 2 linewidth 2 pointscale 2",
                2 * chart->width, 2 * chart->height);
    else
        fprintf(output.stream, "svg size %d,%d font 'Helvetica,13'", chart->width, chart->height);
    fprintf(output.stream, " noenhanced background 'white'\nset output 'picture'\n%s%s\nunset output\n",
            house_style, chart->text);
    return fasst_output_commit(&output, error);
}

/* gnuplot's last line says what went wrong. */
static fasst_status fail_with_log(const char *log, fasst_error *error) {
    uint8_t *text = NULL;
    size_t end = 0;
    FASST_TRY(fasst_read_file(log, LARGEST_PICTURE, &text, &end, error));
    while (end > 0 && text[end - 1] <= ' ')
        end--;
    size_t start = end;
    while (start > 0 && text[start - 1] != '\n')
        start--;
    fasst_error_set(error, "gnuplot could not draw the chart: %.*s", (int)(end - start),
                    (char *)text + start);
    free(text);
    return FASST_IO;
}

static fasst_status draw_in(const char *scratch, fasst_chart *chart, bool is_png, uint8_t **picture,
                            size_t *size, fasst_error *error) {
    static const char *const command[] = {"gnuplot", "--default-settings", "script", NULL};
    char path[FASST_PATH_ROOM];
    int exit_status = 0;
    FASST_TRY(fasst_path_format(path, error, "%s/script", scratch));
    FASST_TRY(write_script(chart, is_png, path, error));
    FASST_TRY(fasst_path_format(path, error, "%s/log", scratch));
    FASST_TRY_AT(fasst_run_program(command, scratch, path, &exit_status, error), error,
                 "charts need gnuplot (Debian's gnuplot-nox)");
    if (exit_status != 0)
        return fail_with_log(path, error);
    FASST_TRY(fasst_path_format(path, error, "%s/picture", scratch));
    return fasst_read_file(path, LARGEST_PICTURE, picture, size, error);
}

static fasst_status draw(fasst_chart *chart, bool is_png, uint8_t **picture, size_t *size,
                         fasst_error *error) {
    char scratch[FASST_PATH_ROOM];
    fasst_status status = fasst_scratch_create(scratch, error);
    if (status == FASST_OK) {
        status = draw_in(scratch, chart, is_png, picture, size, error);
        fasst_remove_tree(scratch);
    }
    fasst_chart_discard(chart);
    return status == FASST_OK && *size == 0 ? FASST_FAIL_IO(error, "gnuplot drew nothing") : status;
}

fasst_status fasst_chart_save(fasst_chart *chart, const char *path, fasst_error *error) {
    const char *ending = strrchr(path, '.');
    uint8_t *picture = NULL;
    size_t size = 0;
    fasst_status status = draw(chart, ending && strcasecmp(ending, ".png") == 0, &picture, &size, error);
    if (status == FASST_OK)
        status = fasst_write_file(path, picture, size, error);
    free(picture);
    return status;
}

fasst_status fasst_chart_svg(fasst_chart *chart, char **svg, fasst_error *error) {
    uint8_t *picture = NULL;
    size_t size = 0;
    fasst_status status = draw(chart, false, &picture, &size, error);
    const uint8_t *element = status == FASST_OK ? memmem(picture, size, "<svg", 4) : NULL;
    *svg = element ? strndup((const char *)element, size - (size_t)(element - picture)) : NULL;
    if (status == FASST_OK && !*svg)
        status = element ? FASST_FAIL_MEMORY(error) : FASST_FAIL_IO(error, "gnuplot drew no SVG");
    free(picture);
    return status;
}
