/* The manual's links lead somewhere, and the tutorial does what it says. */
#include "tests/support/suite.h"

/* Prints each relative link of the named pages whose file or heading is missing. */
static const char check_links[] =
    "for page; do\n"
    "  grep -o ']([^):]*)' \"$page\" | sed 's/^](//; s/)$//' | while IFS='#' read -r file anchor; do\n"
    "    target=$(dirname \"$page\")/${file:-$(basename \"$page\")}\n"
    "    [ -e \"$target\" ] && { [ -z \"$anchor\" ] || sed -n 's/^##* //p' \"$target\" | tr 'A-Z ' a-z- |\n"
    "      tr -cd 'a-z0-9_\\n-' | grep -qxFe \"$anchor\"; } || echo \"$page: $file#$anchor\"\n"
    "  done\n"
    "done\n";

START_TEST(every_link_leads_somewhere) {
    write_text("links.sh", check_links);
    write_text("page.md", "# A DUT's ports\n[1](#a-duts-ports) [2](page.md#gone) [3](lost.md)\n");
    ck_assert_str_eq(expect_exit(0, "sh links.sh page.md").out, "page.md: page.md#gone\npage.md: lost.md#\n");
    ck_assert_str_eq(
        expect_exit(0, "sh links.sh \"$FASST_SOURCE_DIR\"/{*.md,docs/*.md,docs/*/*.md,vectors/faults/*.md}")
            .out,
        "");
}
END_TEST

START_TEST(the_tutorial_runs) {
    expect_exit(0, "ln -s \"$FASST_SOURCE_DIR/examples\" . && sed -n '/^```sh$/,/^```$/{/^```/!p}' "
                   "\"$FASST_SOURCE_DIR/docs/tutorial.md\" > tutorial.sh");
    const char *said = expect_exit(0, "bash -eo pipefail tutorial.sh").out;
    assert_contains(said, "\nPASS");
    assert_contains(said, "rounding=floor");
    assert_contains(said, "exit status 1");
    ck_assert(path_exists("decoder/simulate.sh"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, every_link_leads_somewhere);
    tcase_add_test(tests, the_tutorial_runs);
}
