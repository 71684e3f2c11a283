#include "score.h"

#include "model/core/kernel_set.h"
#include "number_list.h"

#include <inttypes.h>

enum { SHORT_LIST = 12 };

void cli_print_score_summary(const fasst_score *score) {
    const fasst_fault_counts *all = &score->all, *points = &score->all_points;
    printf("Score %.2f%%: of %" PRId64 " faults, %" PRId64 " are detected, %" PRId64
           " proved untestable and %" PRId64 " undetected%s.\n",
           fasst_percent_detected(all), fasst_fault_total(all), all->detected, all->untestable,
           all->undetected, score->options.without_flags ? ", without the overflow flag" : "");
    if (score->options.with_random)
        printf("As many uniform random blocks score %.2f%%, with %" PRId64 " undetected.\n",
               fasst_percent_detected(&score->random), score->random.undetected);
    printf("Coverage: %" PRId64 " of %" PRId64 " ties, limits and bits show at the ports.\n",
           points->detected, points->detected + points->undetected);
    if (score->stopped_early)
        puts("The search stopped early, at its budget of steps: a larger --effort may detect more faults, or "
             "prove more of them untestable.");
}

static void print_table(const fasst_fault_counts *row, const char *const titles[5]) {
    printf("\n%-18s %10s %10s %12s %12s\n", titles[0], titles[1], titles[2], titles[3], titles[4]);
    for (; row->name; row++)
        printf("%-18s %10" PRId64 " %10" PRId64 " %12" PRId64 " %12" PRId64 "\n", row->name,
               fasst_fault_total(row), row->detected, row->untestable, row->undetected);
}

static void print_survivors(const char *title, const fasst_score *score, bool are_points, bool are_proved) {
    const int most = score->options.lists_untestable ? score->survivor_count : SHORT_LIST;
    int count = 0;
    for (int i = 0; i < score->survivor_count; i++) {
        const fasst_survivors *each = &score->survivors[i];
        if (each->is_point != are_points || (each->proof != NULL) != are_proved || count++ >= most)
            continue;
        if (count == 1)
            printf("\n%s:\n", title);
        printf("  kernel %d, %s, %s%s", each->kernel, fasst_direction_name(each->direction), each->place,
               each->sites.count > 1 ? "s "
               : each->sites.count   ? " "
                                     : "");
        cli_write_numbers(stdout, &each->sites);
        printf(each->proof ? ": %s [%s]\n" : ": %s\n", each->cause.text, each->proof);
    }
    if (count > most)
        printf("  and %d more lines, which --all lists\n", count - most);
}

void cli_print_score(const fasst_score *score) {
    cli_print_score_summary(score);
    print_table(score->kinds,
                (const char *const[]){"kind", "faults", "detected", "untestable", "undetected"});
    print_table(score->points, (const char *const[]){"point", "points", "hit", "unreachable", "missed"});
    print_survivors("Undetected", score, false, false);
    print_survivors("Missed points, each as the fault that would go undetected", score, true, false);
    print_survivors("Proved untestable", score, false, true);
}
