/* The figures of docs/results/faults.md, for the first kernel of the shipped kernel set: directed sets beside
 * random ones, on the library and on bugs from outside it, and how often and how fast the check names a
 * fault. Usage: bench_faults [sets | foreign | diagnosis | outside [KERNEL.json]] */
#include "model/core/kernel_set.h"
#include "support/base/fail.h"
#include "support/files/path.h"
#include "support/folder.h"
#include "tests/faults/mutant.h"
#include "vectors/faults/circuit/build.h"
#include "vectors/faults/diagnose.h"
#include "vectors/faults/directed.h"
#include "vectors/faults/library/describe.h"
#include "vectors/faults/library/simulate.h"
#include "vectors/faults/prove/proof.h"
#include "vectors/set_writer.h"
#include "vectors/stimulus.h"

#include "model/files/documents.h"
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const char *const rotator_names[] = {"table", "cordic", "lifting"};

/* A directed set, with its outputs. */
typedef struct trial {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    fasst_plan_set plans;
    fasst_blocks blocks;
    fasst_score score;
    double seconds;
} trial;

static fasst_error error;

static void must(fasst_status status) {
    if (status == FASST_OK)
        return;
    fprintf(stderr, "%s\n", error.message);
    exit(2);
}

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static void start(trial *set, const fasst_kernel_set *kernels, int rotator, int guard_bits,
                  unsigned directions) {
    *set = (trial){.kernels = kernels, .settings = fasst_config_default(), .blocks.size = kernels->size};
    set->settings.rotator = rotator;
    set->settings.guard_bits = guard_bits;
    set->seconds = -cpu_seconds();
    const fasst_directed_request request = {
        .kernels = kernels, .settings = &set->settings, .directions = directions, .seed = 1};
    must(fasst_directed_blocks(&request, &set->blocks, &set->score, &error));
    set->seconds += cpu_seconds();
    must(fasst_plan_set_init(&set->plans, kernels, &set->settings, &error));
    must(fasst_blocks_apply(&set->plans, &set->blocks));
}

static void finish(trial *set) {
    fasst_plan_set_release(&set->plans);
    fasst_blocks_release(&set->blocks);
    fasst_score_release(&set->score);
    fflush(stdout);
}

static void measure_sets(const fasst_kernel_set *kernels) {
    static const int guards[] = {0, 2, 3};
    printf(
        "rotator  guard direction blocks  CPU s  faults detected untestable undetected | random: undetected, "
        "score\n");
    for (int i = 0; i < 18; i++) {
        trial set;
        start(&set, kernels, i / 6, guards[i / 2 % 3], 1U << i % 2);
        const fasst_fault_counts *all = &set.score.all, *random = &set.score.random;
        printf("%-8s %5d %-9s %6zu %6.2f %7lld %8lld %10lld %10lld | %18lld %6.2f%%\n", rotator_names[i / 6],
               set.settings.guard_bits, fasst_direction_name((fasst_direction)(i % 2)), set.blocks.count,
               set.seconds, (long long)fasst_fault_total(all), (long long)all->detected,
               (long long)all->untestable, (long long)all->undetected, (long long)random->undetected,
               fasst_percent_detected(random));
        finish(&set);
    }
}

/* Uniform blocks, or with `is_mixed` the corner cases and mixed scales of a seeded set. */
static fasst_blocks other_blocks(const trial *set, size_t count, bool is_mixed) {
    fasst_blocks blocks = {.size = set->kernels->size, .count = 0};
    fasst_random random = fasst_random_start(2, 0);
    must(fasst_blocks_reserve(&blocks, count, &error));
    blocks.count = count;
    fasst_stimulus_fill(&(fasst_stimulus){.directions = FASST_FORWARD_ONLY, .seed = 2}, &set->plans, 0,
                        &blocks);
    for (size_t i = 0; i < count * (size_t)blocks.size && !is_mixed; i++)
        blocks.input[i] = (int32_t)fasst_random_word(&random) >> (32 - set->settings.data_bits);
    must(fasst_blocks_apply(&set->plans, &blocks));
    return blocks;
}

/* A bug counts if any of the four sets shows it; the last is there to find what the others miss. */
static void measure_foreign(const fasst_kernel_set *kernels, int rotator, int guard_bits, int each) {
    enum { SETS = 4, LONG_SET = 8192 };
    const fasst_kernel *kernel = kernels->entries[0].kernel;
    fasst_random random = fasst_random_start(3, 0);
    trial set;
    start(&set, kernels, rotator, guard_bits, FASST_FORWARD_ONLY);
    fasst_blocks sets[SETS] = {set.blocks, other_blocks(&set, set.blocks.count, false),
                               other_blocks(&set, set.blocks.count, true),
                               other_blocks(&set, LONG_SET, true)};
    int shown = 0, caught[SETS] = {0}, missed[MUTANT_BUGS] = {0};
    mutant design;
    mutant_init(&design, kernel, &set.settings, (mutation){0}, (mutation){0});
    must(mutant_is_detected(&design, &set.blocks)
             ? FASST_FAIL(&error, "the second cascade differs without a bug")
             : FASST_OK);
    for (int i = 0; i < each * (MUTANT_BUGS - FIRST_FOREIGN_BUG); i++) {
        const mutant_bug bug = (mutant_bug)(FIRST_FOREIGN_BUG + i / each);
        mutant_init(&design, kernel, &set.settings, random_mutation(&random, bug, kernel), (mutation){0});
        bool by_any = false, by_directed = false;
        for (int k = 0; k < SETS && !(by_any && k == SETS - 1); k++) {
            const bool is_detected = mutant_is_detected(&design, &sets[k]);
            caught[k] += is_detected;
            by_any |= is_detected;
            by_directed |= is_detected && k == 0;
        }
        shown += by_any;
        missed[bug] += by_any && !by_directed;
    }
    printf("%-8s %5d %6d %6d %9d %8d %7d ", rotator_names[rotator], guard_bits,
           each * (MUTANT_BUGS - FIRST_FOREIGN_BUG), shown, caught[0], caught[1], caught[2]);
    for (int bug = 0; bug < MUTANT_BUGS; bug++)
        if (missed[bug] > 0)
            printf(" %s (%d)", mutant_bug_names[bug], missed[bug]);
    putchar('\n');
    for (int k = 1; k < SETS; k++)
        fasst_blocks_release(&sets[k]);
    finish(&set);
}

typedef struct lab {
    trial set;
    char folder[FASST_PATH_ROOM], output[FASST_PATH_ROOM], flags[FASST_PATH_ROOM];
    int detected, named, as_reader, listed, wrong, narrowed, likeliest;
    double slowest;
} lab;

static bool holds(const fasst_numbers *numbers, int rotation) {
    bool is_there = false;
    for (int i = 0; i < numbers->count; i++)
        is_there |= numbers->at[i] == rotation;
    return is_there;
}

static void diagnose(lab *at, int rotation) {
    const fasst_diagnosis_request request = {.check = {.output_path = at->output, .flags_path = at->flags}};
    fasst_diagnosis found;
    const double before = cpu_seconds();
    must(fasst_diagnose(at->folder, &request, &found, &error));
    const double seconds = cpu_seconds() - before;
    const bool is_named = found.has_suspect && found.suspect.rotation == rotation;
    const bool is_reader = found.has_suspect && found.suspect.read_by == rotation;
    bool is_listed = false;
    for (int i = 0; i < found.candidate_count; i++)
        is_listed |= found.candidates[i].rotation == rotation || found.candidates[i].read_by == rotation;
    at->slowest = seconds > at->slowest ? seconds : at->slowest;
    at->detected += !found.verdict.pass;
    at->named += is_named;
    at->as_reader += is_reader;
    at->wrong += found.has_suspect && !is_named && !is_reader;
    at->listed += !found.has_suspect && is_listed;
    at->narrowed += holds(&found.possible_rotations, rotation);
    at->likeliest += holds(&found.likeliest_rotations, rotation);
    fasst_diagnosis_release(&found);
}

/* Returns whether any block differs. */
static bool write_faulty(const lab *at, fasst_circuit *circuit, fasst_fault fault, fasst_history *history) {
    const fasst_blocks *blocks = &at->set.blocks;
    const fasst_hex_layout layout = {.bits = at->set.settings.data_bits, .columns = blocks->size};
    FILE *output = fopen(at->output, "w"), *flags = fopen(at->flags, "w");
    bool differs = false;
    must(output && flags ? FASST_OK : FASST_FAIL(&error, "cannot write in %s", at->folder));
    for (size_t i = 0; i < blocks->count; i++) {
        const fasst_run *run = fasst_history_run(history, (int64_t)i, blocks->control[i],
                                                 blocks->input + i * (size_t)blocks->size);
        fasst_response got = run->response;
        char line[9 * FASST_MAX_SIZE];
        differs |= fasst_run_fault(circuit, fault, run, &got);
        fwrite(line, 1, fasst_hex_format(layout, 1, got.words, line), output);
        fprintf(flags, "%d\n", got.flag);
    }
    fclose(output);
    fclose(flags);
    return differs;
}

/* Drawn evenly from the scored faults at single rotations. */
static void diagnose_library_faults(lab *at, int count) {
    fasst_random random = fasst_random_start(4, 0);
    fasst_library library;
    fasst_circuit circuit;
    fasst_history history;
    must(fasst_library_init(&library, at->set.kernels, &at->set.settings, &error));
    must(fasst_circuit_init(&circuit, at->set.kernels, &at->set.plans, fasst_control(0, FASST_FORWARD),
                            &error));
    must(fasst_history_init(&history, &at->set.plans, &error));
    const fasst_model_list *list = &library.in[FASST_IN_ROTATION];
    while (at->detected < count) {
        fasst_fault fault = {&list->models[fasst_random_between(&random, 0, list->count - 1)], 0};
        fault.site = fasst_random_between(&random, 0, circuit.step_count - 1);
        if (!fault.model->is_probe && fasst_fault_exists(&circuit, fault) &&
            !fasst_prove_quickly(&circuit, fault) && write_faulty(at, &circuit, fault, &history))
            diagnose(at, fault.site);
    }
    fasst_history_release(&history);
    fasst_circuit_release(&circuit);
    fasst_library_release(&library);
}

static void diagnose_foreign_bugs(lab *at, int count) {
    const fasst_kernel *kernel = at->set.kernels->entries[0].kernel;
    fasst_random random = fasst_random_start(5, 0);
    for (int i = 0; at->detected < count; i++) {
        const mutant_bug bug = (mutant_bug)(FIRST_FOREIGN_BUG + i % (MUTANT_BUGS - FIRST_FOREIGN_BUG));
        mutant design;
        mutant_init(&design, kernel, &at->set.settings, random_mutation(&random, bug, kernel), (mutation){0});
        if (mutant_is_detected(&design, &at->set.blocks) &&
            mutant_write(&design, &at->set.blocks, at->folder, false))
            diagnose(at, design.changes[0].rotation);
    }
}

static void measure_diagnosis(const fasst_kernel_set *kernels, int rotator, int guard_bits, int count,
                              bool is_foreign) {
    static lab at;
    fasst_folder *folder;
    at = (lab){0};
    start(&at.set, kernels, rotator, guard_bits, FASST_FORWARD_ONLY);
    must(fasst_scratch_create(at.folder, &error));
    must(fasst_path_format(at.output, &error, "%s/output.hex", at.folder));
    must(fasst_path_format(at.flags, &error, "%s/given_flags.hex", at.folder));
    const fasst_set_spec spec = {
        .kernels = kernels, .settings = at.set.settings, .source = json_pack("{ss}", "kind", "bench")};
    must(fasst_folder_open(at.folder, &folder, &error));
    must(fasst_folder_finish(folder, fasst_set_add(folder, "", &spec, &at.set.blocks, &error), &error));
    (is_foreign ? diagnose_foreign_bugs : diagnose_library_faults)(&at, count);
    printf("%-8s %5d %-8s %8d %6d %10d %7d %6d %9d %10d %9.2f\n", rotator_names[rotator], guard_bits,
           is_foreign ? "foreign" : "library", at.detected, at.named, at.as_reader, at.listed, at.wrong,
           at.narrowed, at.likeliest, at.slowest);
    fasst_remove_tree(at.folder);
    json_decref(spec.source);
    finish(&at.set);
}

static fasst_kernel_set *one_kernel(const char *path) {
    fasst_kernel_set *shipped, *kernels;
    fasst_kernel *kernel;
    must(fasst_kernel_set_shipped("default", &shipped, &error));
    must(path ? fasst_kernel_load(path, &kernel, &error)
              : fasst_kernel_copy(shipped->entries[0].kernel, &kernel, &error));
    must(kernel->rotation_count >= 1 && kernel->rotation_count <= MUTANT_MAX_ROTATIONS
             ? fasst_kernel_set_create(kernel->size, 1, &kernels, &error)
             : FASST_FAIL(&error, "the kernel must have 1 to %d rotations", MUTANT_MAX_ROTATIONS));
    kernels->entries[0].kernel = kernel;
    fasst_kernel_set_free(shipped);
    return kernels;
}

int main(int argc, char **argv) {
    fasst_kernel_set *kernels = one_kernel(argc > 2 ? argv[2] : NULL);
    omp_set_num_threads(1);
    if (argc < 2 || strcmp(argv[1], "sets") == 0)
        measure_sets(kernels);
    if (argc < 2 || strcmp(argv[1], "foreign") == 0) {
        printf("\nrotator  guard   bugs  shown  directed  uniform   mixed  missed by the directed set\n");
        measure_foreign(kernels, FASST_TABLE, 3, 40);
        measure_foreign(kernels, FASST_TABLE, 0, 40);
        measure_foreign(kernels, FASST_LIFTING, 3, 20);
        measure_foreign(kernels, FASST_CORDIC, 3, 8);
    }
    if (argc < 2 || strcmp(argv[1], "diagnosis") == 0 || strcmp(argv[1], "outside") == 0)
        printf("\nrotator  guard faults   detected  named  as reader  listed  wrong  possible  likeliest  "
               "most CPU s\n");
    if (argc < 2 || strcmp(argv[1], "diagnosis") == 0) {
        measure_diagnosis(kernels, FASST_TABLE, 3, 300, false);
        measure_diagnosis(kernels, FASST_TABLE, 0, 200, false);
        measure_diagnosis(kernels, FASST_LIFTING, 3, 200, false);
        measure_diagnosis(kernels, FASST_CORDIC, 3, 60, false);
    }
    if (argc < 2 || strcmp(argv[1], "outside") == 0)
        measure_diagnosis(kernels, FASST_TABLE, 3, 200, true);
    fasst_kernel_set_free(kernels);
    return 0;
}
