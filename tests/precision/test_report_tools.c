/* `fasst report`, with gnuplot and a real browser. */
#include "case.h"
#include "support/chart.h"

#include "model/files/documents.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MARKUP "</title></h1><script>alert(1)</script><b onerror=\"x\">&amp; 'é' `touch ran` ]]> %s"
#define REPORT "fasst report --kernel k.json --blocks 40 --out page.html"

static void save_kernel(int rotations, const char *name) {
    fasst_kernel *kernel = random_kernel(8, rotations, 4);
    snprintf(kernel->name, sizeof kernel->name, "%s", name);
    assert_ok(fasst_kernel_save("k.json", kernel, &test_error));
    fasst_kernel_free(kernel);
}

/* What probe.html finds in page.html. The browser can look up no host. */
static const json_t *open_in_browser(void) {
    return parse_json(
        expect_exit(0,
                    "cp \"$FASST_SOURCE_DIR/tests/precision/probe.html\" . && "
                    "HOME=$PWD chromium --headless --disable-gpu --disable-quic --no-first-run "
                    "--disable-background-networking --disable-component-update --disable-sync %s "
                    "--host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=\"$(mktemp -dp .)\" "
                    "--allow-file-access-from-files --dump-dom probe.html >dom && "
                    "printf \"$(sed -n 's/.*<pre id=\"found\">\\(.*\\)<.pre>.*/\\1/p' dom)\"",
                    geteuid() == 0 ? "--no-sandbox" : "")
            .out);
}

START_TEST(a_browser_shows_it_whole_and_a_name_as_text) {
    save_kernel(12, MARKUP);
    expect_exit(0,
                "cp k.json \"<b>it's.json\" && cp " PHOTOGRAPH " $'<b>\\xff.png' && "
                "fasst report --kernel \"<b>it's.json\" --image $'<b>\\xff.png' --blocks 40 --out page.html");
    const json_t *found = open_in_browser();
    assert_contains(text_at(found, "title"), MARKUP);
    assert_contains(text_at(found, "heading"), MARKUP);
    assert_contains(text_at(found, "command"), "fasst report --kernel '<b>it'\\''s.json' --image '<b>?.png'");
    ck_assert_str_eq(text_at(found, "sections"),
                     "answer yardstick bits split headroom trust front schedule vectors origin");
    ck_assert_double_lt(number_at(found, "answer_bottom"), 700);
    ck_assert_double_eq(number_at(found, "foreign_elements"), 0);
    ck_assert_double_eq(number_at(found, "outside_references"), 0);
    ck_assert_double_eq(number_at(found, "broken_links"), 0);
    ck_assert_double_eq(number_at(found, "drawn_charts"), 5);
    ck_assert(json_is_false(json_object_get(found, "spills")));
    ck_assert(!path_exists("ran"));

    /* The probe does see a page that lets markup through, loses a chart or reaches for a file. */
    expect_exit(
        0, "sed -i 's/&#60;/</g; s/&#62;/>/g; 0,/%%3Csvg/s///; s/<main>/&<img src=absent.png>/' page.html");
    found = open_in_browser();
    ck_assert_double_gt(number_at(found, "foreign_elements"), 0);
    ck_assert_double_eq(number_at(found, "outside_references"), 1);
    ck_assert_double_eq(number_at(found, "drawn_charts"), 4);
}
END_TEST

START_TEST(its_figures_are_those_of_the_other_commands) {
    save_kernel(12, "");
    const json_t *report = parse_json(expect_exit(0, REPORT " --inverse --json --threads 1").out);
    const json_t *precision =
        parse_json(expect_exit(0, "fasst precision --kernel k.json --blocks 40 --inverse --json").out);
    const json_t *cycles = parse_json(expect_exit(0, "fasst cycles --kernel k.json --json").out);
    ck_assert(json_equal(json_object_get(report, "precision"), precision));
    ck_assert_double_eq(number_at(report, "latency"), number_at(cycles, "latency"));
    char shown[100];
    snprintf(shown, sizeof shown, "<strong>At most %.1f LSB",
             ceil(10 * number_at(precision, "bound_lsb")) / 10);
    assert_contains(read_text("page.html"), shown);
    snprintf(shown, sizeof shown, "<strong>%.0f cycles a block", number_at(cycles, "interval"));
    assert_contains(read_text("page.html"), shown);

    const json_t *cheapest = json_object_get(report, "cheapest");
    ck_assert_int_eq(json_dump_file(json_object_get(cheapest, "settings"), "cheapest.json", 0), 0);
    const json_t *advised = parse_json(
        expect_exit(0, "fasst precision --kernel k.json --blocks 40 --inverse --config cheapest.json --json")
            .out);
    ck_assert_double_ge(number_at(advised, "sqnr_db"), number_at(precision, "sqnr_db") - 0.5);
    ck_assert_double_eq(number_at(advised, "guard_bits_both_directions"),
                        number_at(cheapest, "guard_bits_both_directions"));
    ck_assert_double_eq(number_at(cheapest, "bound_lsb"), number_at(advised, "bound_lsb"));
    assert_contains(read_text("page.html"), "It cannot overflow. Its proved bound in LSB is");
    ck_assert_double_lt(number_at(cheapest, "area"), number_at(report, "area"));

    expect_exit(0, "mv page.html first.html && " REPORT " --inverse --json --threads 3 && "
                   "sed 's/--threads 3/--threads 1/' page.html | cmp - first.html");
}
END_TEST

START_TEST(says_the_bad_news_and_draws_any_design) {
    static const struct {
        int rotations;
        const char *options, *says;
    } cases[] = {
        {12, "--set guard_bits=0", "Can a register overflow?</a><strong>Yes<"},
        {12, "--set overflow=wrap", "<strong>No bound<"},
        {0, "", "Nothing is lost."},
        {2, "--set architecture=unrolled --set rotator=cordic --set cordic_iterations=24", "is unrolled"},
        {2, "--set data_bits=24 --set guard_bits=8 --set frac_bits=0 --set angle_bits=16 --set coef_bits=2",
         "The constants lose most"}};
    save_kernel(cases[_i].rotations, "");
    expect_exit(0, REPORT " %s --charts charts", cases[_i].options);
    assert_contains(read_text("page.html"), cases[_i].says);
    expect_exit(1, "grep -Ei '\\<(nan|inf)\\>' page.html");
    ck_assert_str_eq(expect_exit(0, "cd charts && echo *.svg").out,
                     "error-against-bits.svg headroom.svg pareto-front.svg schedule.svg split.svg\n");
}
END_TEST

START_TEST(takes_a_standards_engine) {
    const json_t *report = parse_json(
        expect_exit(0, "fasst report --bank av2-seeded --entry n16r8/0/1 --blocks 40 --out page.html --json")
            .out);
    ck_assert_double_eq(number_at(report, "precision.bound_lsb"), 0.5);
    assert_contains(read_text("page.html"), "but not the standard&#39;s tables");
    expect_exit(1, "grep -Ei '\\<(nan|inf|null)\\>' page.html");
    const json_t *found = open_in_browser();
    ck_assert_double_eq(number_at(found, "broken_links"), 0);
    ck_assert(json_is_false(json_object_get(found, "spills")));
}
END_TEST

START_TEST(takes_a_sweeps_limits_and_warns_of_its_overflow) {
    save_kernel(12, "");
    expect_exit(0, "fasst sweep --kernel k.json --image " PHOTOGRAPH " --blocks 40 --vary guard_bits=0,3 "
                   "--vary rotators=1,2 --vary angle_bits=4,10 --min sqnr_db=30 --out s");
    const json_t *report = parse_json(expect_exit(0, REPORT " --sweep s --json").out);
    const json_t *settings = json_object_get(json_object_get(report, "cheapest"), "settings");
    json_t *saved = parse_json(read_text("s/cheapest.json"));
    ck_assert(json_object_del(saved, "format") == 0 && json_object_del(saved, "version") == 0);
    ck_assert(json_equal(settings, saved));
    ck_assert_double_eq(number_at(settings, "guard_bits"), 0);
    assert_contains(read_text("page.html"), "with sqnr_db at least 30");
    assert_contains(read_text("page.html"), "too few guard bits to rule out an overflow");
}
END_TEST

START_TEST(has_the_score_of_the_directed_set_or_of_a_given_one) {
    save_kernel(12, "");
    expect_exit(0, "fasst vectors --kernel k.json --out set %s", _i ? "--count 3" : "");
    const json_t *report = parse_json(expect_exit(0, REPORT " --json %s", _i ? "--vectors set" : "").out);
    const json_t *score = json_object_get(report, "score"),
                 *wanted = parse_json(run_shell("fasst score set --json").out);
    ck_assert_double_eq(number_at(score, "blocks"), number_at(wanted, "blocks"));
    ck_assert_double_eq(number_at(score, "caught"), number_at(wanted, "caught"));
    char row[100];
    snprintf(row, sizeof row, "<td>all<td>%.0f<td>%.0f<td>%.0f<td>%.0f\n", number_at(wanted, "faults"),
             number_at(wanted, "caught"), number_at(wanted, "harmless"), number_at(wanted, "not_caught"));
    assert_contains(read_text("page.html"), row);
    if (_i)
        ck_assert_ptr_null(strstr(read_text("page.html"), "<strong>All "));
}
END_TEST

START_TEST(refuses_what_belongs_to_another_design_and_keeps_the_old_page) {
    save_kernel(12, "");
    write_text("page.html", "old");
    expect_exit(0, "fasst sweep --entry 0 --vary coef_bits=9,10 --blocks 4 --out s && "
                   "fasst vectors --entry 0 --count 4 --out other && "
                   "fasst vectors --kernel k.json --count 4 --set coef_bits=9 --out narrow");
    assert_contains(expect_exit(2, REPORT " --sweep s").err, "s/sweep.json: the sweep is of other kernels");
    assert_contains(expect_exit(2, REPORT " --sweep absent").err, "absent/sweep.json");
    assert_contains(expect_exit(2, REPORT " --vectors other").err, "other: the set is for other kernels");
    assert_contains(expect_exit(2, REPORT " --vectors narrow").err, "narrow: the set is for coef_bits=9");
    assert_contains(expect_exit(2, "PATH=$FASST_BINARY_DIR " REPORT).err, "charts need gnuplot");
    assert_contains(expect_exit(2, "fasst report --kernel k.json --out k.json").err, "would be overwritten");
    assert_contains(expect_exit(2, "fasst report --entry 0 --vectors other --out other/manifest.json").err,
                    "is part of the set");
    ck_assert_str_eq(read_text("page.html"), "old");
    expect_exit(1, "ls -A | grep partial");
}
END_TEST

static fasst_chart *open_with(fasst_chart *chart, const char *plot) {
    assert_ok(fasst_chart_open(chart, 300, 200, &test_error));
    fprintf(chart->script, "set title 'a_b <&'\n%s\n", plot);
    return chart;
}

START_TEST(a_chart_keeps_text_as_text) {
    fasst_chart chart;
    char *svg = NULL;
    assert_ok(fasst_chart_svg(open_with(&chart, "plot x"), &svg, &test_error));
    assert_contains(svg, ">a_b &lt;&amp;<");
    free(svg);
    assert_ok(fasst_chart_save(open_with(&chart, "plot x"), "chart.png", &test_error));
    ck_assert_mem_eq(read_text("chart.png"), "\x89PNG", 4);
    assert_refused(fasst_chart_save(open_with(&chart, "plot absent(x)"), "bad.svg", &test_error), "absent");
    ck_assert(!path_exists("bad.svg"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_browser_shows_it_whole_and_a_name_as_text);
    tcase_add_test(tests, its_figures_are_those_of_the_other_commands);
    tcase_add_loop_test(tests, says_the_bad_news_and_draws_any_design, 0, 5);
    tcase_add_test(tests, takes_a_standards_engine);
    tcase_add_test(tests, takes_a_sweeps_limits_and_warns_of_its_overflow);
    tcase_add_loop_test(tests, has_the_score_of_the_directed_set_or_of_a_given_one, 0, 2);
    tcase_add_test(tests, refuses_what_belongs_to_another_design_and_keeps_the_old_page);
    tcase_add_test(tests, a_chart_keeps_text_as_text);
}
