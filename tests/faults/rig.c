#include "rig.h"

#include "vectors/set_reader.h"

#include "model/files/documents.h"
#include <string.h>

rig rig_open(int size, int rotations, const char *options) {
    rig bench = {0};
    fasst_kernel *kernel = random_kernel(size, rotations, 7);
    assert_ok(fasst_kernel_save("kernel.json", kernel, &test_error));
    fasst_kernel_free(kernel);
    expect_exit(0, "fasst vectors --kernel kernel.json --out set %s", options);
    assert_ok(fasst_set_load("set", 1 << 16, &bench.manifest, &bench.blocks, &test_error));
    bench.kernel = bench.manifest.kernels->entries[0].kernel;
    return bench;
}

void rig_close(rig *bench) {
    fasst_manifest_release(&bench->manifest);
    fasst_blocks_release(&bench->blocks);
}

bool rig_run(const rig *bench, mutation first, mutation second) {
    mutant design;
    mutant_init(&design, bench->kernel, &bench->manifest.spec.settings, first, second);
    ck_assert(mutant_write(&design, &bench->blocks, ".", true));
    return mutant_is_detected(&design, &bench->blocks);
}

json_t *rig_check(const char *options) {
    return parse_json(
        expect_exit(1, "fasst check set output.hex --flags given_flags.hex --json %s", options).out);
}
