/* Cascades of mixed sizes that keep only some outputs, under VVC's rule. */
#include "matrix_dut.h"
#include "rig.h"

#include "model/files/documents.h"
#include "model/standards/standard.h"

#include <string.h>

enum { KERNELS = 16, ROTATIONS = 24 };

static void write_bank(void) {
    fasst_kernel_set *kernels;
    assert_ok(fasst_standard_set_create(&fasst_vvc, 1, &kernels, &test_error));
    for (int i = 0; i < KERNELS; i++) {
        const fasst_kernel_shape shape = fasst_standard_key_at(&fasst_vvc, 1, i).shape;
        kernels->entries[i].kernel = random_kernel(shape.primary, ROTATIONS, (uint64_t)i);
        kernels->entries[i].keep = shape.secondary;
    }
    assert_ok(fasst_kernel_set_save("bank.json", kernels, &test_error));
    fasst_kernel_set_free(kernels);
}

static int place(fasst_position at) {
    return 8 * at.y + at.x;
}

static bool run_block(const mutant *design, const loaded_set *set, size_t block, int32_t *out) {
    const fasst_direction direction = fasst_control_direction(set->blocks.control[block]);
    const int32_t *in = set->blocks.input + block * (size_t)set->blocks.size;
    if (!set->blocks.are_whole)
        return mutant_run(design, direction, in, out, NULL);
    fasst_selection chosen;
    int32_t gathered[64] = {0}, results[64] = {0};
    assert_ok(fasst_standard_select(set->manifest.kernels, &set->blocks.params[block], &chosen, &test_error));
    for (int i = 0; i < fasst_input_count(chosen.shape, direction); i++)
        gathered[i] = in[place((direction == FASST_FORWARD ? chosen.primary : chosen.secondary)[i])];
    const bool flag = mutant_run(design, direction, gathered, results, NULL);
    for (int i = 0; i < fasst_output_count(chosen.shape, direction); i++)
        out[place((direction == FASST_FORWARD ? chosen.secondary : chosen.primary)[i])] = results[i];
    return flag;
}

/* With the bug in one kernel. Returns whether a block is wrong. */
static bool run_mutants(const loaded_set *set, int kernel, mutation change) {
    static mutant designs[KERNELS];
    const fasst_ports ports = fasst_set_ports(&set->manifest.spec);
    FILE *output = fopen("output.hex", "w"), *flags = fopen("given_flags.hex", "w");
    bool is_wrong = false;
    ck_assert(output && flags);
    for (int i = 0; i < KERNELS; i++) {
        const fasst_entry *entry = &ports.kernels->entries[i];
        mutant_init(&designs[i], entry->kernel, &set->manifest.spec.settings,
                    i == kernel ? change : (mutation){0}, (mutation){0});
        designs[i].discarded = entry->kernel->size - fasst_entry_shape(ports.kernels, i).secondary;
    }
    for (size_t i = 0; i < set->blocks.count; i++) {
        int32_t out[64] = {0};
        const bool flag = run_block(&designs[fasst_control_kernel(set->blocks.control[i])], set, i, out);
        is_wrong |=
            flag != set->blocks.overflow[i] ||
            memcmp(out, set->blocks.output + i * (size_t)ports.size, (size_t)ports.size * sizeof *out) != 0;
        for (int k = 0; k < fasst_ports_outputs(&ports, set->blocks.control[i]); k++)
            fprintf(output, "%04x\n", out[k] & 0xffff);
        fprintf(flags, "%d\n", flag);
    }
    fclose(output);
    fclose(flags);
    return is_wrong;
}

START_TEST(bugs_are_detected_and_named_at_every_shape) {
    write_bank();
    json_t *made = parse_json(expect_exit(0, "fasst vectors --bank bank.json %s --out set --json",
                                          _i ? "--whole-blocks --inverse" : "")
                                  .out);
    ck_assert_double_ge(number_at(made, "score.percent"), 99);
    if (_i == 0)
        ck_assert_int_eq(
            integer_at(parse_json(expect_exit(0, "fasst score set --without-random --json").out), "caught"),
            integer_at(made, "score.caught"));
    loaded_set set = load_set("set");
    fasst_random random = fasst_random_start(8, (uint64_t)_i);
    int named = 0;
    ck_assert(!run_mutants(&set, 0, (mutation){0}));
    for (int kernel = 0; kernel < KERNELS; kernel++) {
        static const mutant_bug bugs[] = {TRUNCATES, CONSTANT_PLUS_ONE, SWAPS_INDICES};
        const mutation change =
            random_mutation(&random, bugs[kernel % 3], set.manifest.kernels->entries[kernel].kernel);
        if (!run_mutants(&set, kernel, change))
            continue;
        json_t *result = rig_check("--case case");
        ck_assert(json_is_true(member(result, "diagnosis.explains_all")));
        ck_assert_int_eq(integer_at(result, "diagnosis.kernels.0"), kernel);
        if (json_is_object(member(result, "suspect"))) {
            ck_assert_int_eq(integer_at(result, "suspect.rotation"), change.rotation);
            named++;
        }
        loaded_set smallest = load_set("case");
        ck_assert(run_mutants(&smallest, kernel, change));
        release_set(&smallest);
    }
    ck_assert_int_ge(named, 6);
    release_set(&set);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, bugs_are_detected_and_named_at_every_shape, 0, 2);
}
