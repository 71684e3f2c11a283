#include "study.h"

#if FASST_HAS_TRAINING

#include "ref/study/results.h"
#include "tools/cli.h"

#include <math.h>

static double member(const json_t *object, const char *name) {
    return json_number_value(json_object_get(object, name));
}

void cli_warn_of_study(const fasst_study *study) {
    for (const fasst_study_set *kernels = study->sets; kernels < study->sets + study->count; kernels++) {
        size_t index;
        const json_t *size;
        json_array_foreach(json_object_get(kernels->gain, "sizes"), index, size) {
            if (fasst_poor_overlap((fasst_bd_rate){.overlap = member(size, "overlap")}))
                cli_note("warning: %s, %gx%g: the curves overlap in only %.0f%% of their range of PSNR",
                         kernels->name, member(size, "size"), member(size, "size"),
                         100 * member(size, "overlap"));
        }
    }
}

static void print_sets(const fasst_study *study) {
    size_t index;
    const json_t *size;
    printf("BD-rate in percent against the primary transforms alone; negative is better.\n\n%-32s %15s %5s",
           "kernel set", "multiplications", "depth");
    json_array_foreach(json_object_get(study->sets[0].gain, "sizes"), index, size) {
        char name[32];
        snprintf(name, sizeof name, "%gx%g", member(size, "size"), member(size, "size"));
        printf(" %6s", name);
    }
    printf(" %6s\n", "mean");
    for (const fasst_study_set *kernels = study->sets; kernels < study->sets + study->count; kernels++) {
        printf("%-32s %15.1f", kernels->name, fasst_study_figure(kernels, "multiplications"));
        if (kernels->curve->kind == FASST_NO_BUDGET)
            printf(" %5s", "-");
        else
            printf(" %5.0f", fasst_study_figure(kernels, "depth"));
        json_array_foreach(json_object_get(kernels->gain, "sizes"), index, size) {
            printf(" %+6.2f", member(size, "bd_rate"));
        }
        printf(" %+6.2f\n", fasst_study_figure(kernels, "bd_rate"));
    }
}

static void print_standing(fasst_standing standing) {
    char match[32] = "no", lead[32] = "-";
    if (!isnan(standing.match))
        snprintf(match, sizeof match, "%s%.0f", standing.match_is_first ? "<=" : "", standing.match / 4);
    if (!isnan(standing.lead))
        snprintf(lead, sizeof lead, "%+.2f", standing.lead);
    printf(" %10s %7s", match, lead);
}

static void print_curves(const fasst_study *study) {
    printf("\nmatch: the mean rotations that gain as much as the trained 32x48 matrix (--method lfnst).\n"
           "lead: the most points of BD-rate beyond that matrix, within %d multiplications.\n\n"
           "%-32s %18s %18s\n%-32s %10s %7s %10s %7s\n",
           FASST_CLAIMED_MULTIPLICATIONS, "", "plain 32x48", "levelled 32x48", "method", "match", "lead",
           "match", "lead");
    printf("%-32s %10d %+7.2f\n", "the paper, on its own data", 63, 1.80);
    for (const fasst_curve *curve = fasst_curves; curve->name; curve++) {
        int count = 0;
        fasst_study_sets_of(study, curve, &count);
        if (count == 0 || curve->kind == FASST_NO_BUDGET)
            continue;
        char name[64];
        snprintf(name, sizeof name, "%s%s", curve->name,
                 curve->kind == FASST_AS_SHIPPED ? ", shipped"
                 : curve->level                  ? ", levelled"
                                                 : "");
        printf("%-32s", name);
        print_standing(fasst_study_standing(study, curve, false));
        print_standing(fasst_study_standing(study, curve, true));
        putchar('\n');
    }
}

void cli_print_study(const fasst_study *study) {
    print_sets(study);
    print_curves(study);
    if (study->options.quick)
        printf("\nA quick study covers one size, and trains on at most %d blocks a mode.\n",
               FASST_QUICK_BLOCKS);
    printf("\n%s holds study.csv, study.json, figures/ and banks/.\n", study->options.folder);
}

#endif
