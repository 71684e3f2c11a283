#include "tests/support/members.h"
#include "tests/support/suite.h"

/* The checksums are those that the first release wrote. Its search had no budget, and was slower. */
START_TEST(the_default_directed_set_keeps_its_bytes) {
    json_t *set = parse_json(expect_exit(0, "fasst vectors --out set --json").out);
    ck_assert_str_eq(json_string_value(json_object_get(member(set, "xxh64"), "input.hex")),
                     "919934e0c4d8c1ae");
    ck_assert_str_eq(json_string_value(json_object_get(member(set, "xxh64"), "control.hex")),
                     "e66ce1e113a2aa21");
    ck_assert_int_eq(integer_at(set, "score.harmless"), 2230795);
    ck_assert_ptr_null(json_object_get(member(set, "score"), "stopped_early"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_default_directed_set_keeps_its_bytes);
}
