#include "score.h"

#include "members.h"

enum { SHORT_LIST = 12 };

void cli_print_score_summary(const json_t *score) {
    const json_t *random = json_object_get(score, "random"), *row;
    long long hit = 0, missed = 0;
    size_t index;
    printf("Score %.2f%%: of %lld faults, %lld are caught, %lld proved harmless and %lld not caught%s.\n",
           json_number_value(json_object_get(score, "percent")), cli_integer_at(score, "faults"),
           cli_integer_at(score, "caught"), cli_integer_at(score, "harmless"),
           cli_integer_at(score, "not_caught"),
           json_is_false(json_object_get(score, "flags_checked")) ? ", without the overflow flag" : "");
    if (random)
        printf("As many uniform random blocks score %.2f%%, with %lld not caught.\n",
               json_number_value(json_object_get(random, "percent")), cli_integer_at(random, "not_caught"));
    json_array_foreach(json_object_get(score, "coverage"), index, row) {
        hit += cli_integer_at(row, "hit");
        missed += cli_integer_at(row, "missed");
    }
    printf("Coverage: %lld of %lld ties, limits and bits show at the ports.\n", hit, hit + missed);
    if (json_is_true(json_object_get(score, "stopped_early")))
        puts("The search stopped early, at its budget of steps: a larger --effort may detect more faults, or "
             "prove more of them untestable.");
}

static void print_table(const json_t *rows, const char *const keys[5], const char *const titles[5]) {
    const json_t *row;
    size_t index;
    printf("\n%-18s %10s %10s %12s %12s\n", titles[0], titles[1], titles[2], titles[3], titles[4]);
    json_array_foreach(rows, index, row) {
        printf("%-18s %10lld %10lld %12lld %12lld\n", cli_text_at(row, keys[0]), cli_integer_at(row, keys[1]),
               cli_integer_at(row, keys[2]), cli_integer_at(row, keys[3]), cli_integer_at(row, keys[4]));
    }
}

static void print_survivor(const json_t *group) {
    const json_t *numbers = json_object_get(group, json_object_get(group, "words") ? "words" : "rotations");
    printf("  kernel %lld, %s, %s%s", cli_integer_at(group, "kernel"), cli_text_at(group, "direction"),
           cli_text_at(group, "place"),
           json_array_size(numbers) > 1 ? "s "
           : numbers                    ? " "
                                        : "");
    cli_write_numbers(stdout, numbers);
    printf(": %s", cli_text_at(group, "cause"));
    if (cli_text_at(group, "proof"))
        printf(" [%s]", cli_text_at(group, "proof"));
    putchar('\n');
}

static void print_survivors(const char *title, const json_t *groups, bool are_proved, size_t most) {
    const json_t *group;
    size_t index, count = 0;
    json_array_foreach(groups, index, group) {
        if ((cli_text_at(group, "proof") != NULL) != are_proved || count++ >= most)
            continue;
        if (count == 1)
            printf("\n%s:\n", title);
        print_survivor(group);
    }
    if (count > most)
        printf("  and %zu more lines, which --all lists\n", count - most);
}

void cli_print_score(const json_t *score, bool lists_all) {
    static const char *const kind_keys[] = {"kind", "faults", "caught", "harmless", "not_caught"};
    static const char *const kind_titles[] = {"kind", "faults", "caught", "harmless", "not caught"};
    static const char *const point_keys[] = {"point", "points", "hit", "unreachable", "missed"};
    const json_t *survivors = json_object_get(score, "survivors");
    cli_print_score_summary(score);
    print_table(json_object_get(score, "kinds"), kind_keys, kind_titles);
    print_table(json_object_get(score, "coverage"), point_keys, point_keys);
    print_survivors("Not caught", survivors, false, lists_all ? (size_t)-1 : SHORT_LIST);
    if (!lists_all)
        return;
    print_survivors("Missed points, each as the fault that would go unseen",
                    json_object_get(score, "missed_points"), false, (size_t)-1);
    print_survivors("Proved harmless", survivors, true, (size_t)-1);
}
