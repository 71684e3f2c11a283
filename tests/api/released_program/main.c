/* main STREAM: calls every function of release 1.0.0, with its structs between guard bytes. */
#include <fasst/batch.h>
#include <fasst/codec.h>
#include <fasst/files.h>
#include <fasst/reference.h>
#include <fasst/secondary.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GUARD = 0x5a, GUARD_BYTES = 64 };

static struct {
    fasst_settings settings;
    unsigned char after_settings[GUARD_BYTES];
    fasst_error error;
    unsigned char after_error[GUARD_BYTES];
} own;

static void require(bool holds, int line) {
    if (!holds) {
        printf("line %d: %s\n", line, own.error.message);
        exit(EXIT_FAILURE);
    }
}

#define OK(call) require((call) == FASST_OK, __LINE__)

static void use_settings(void) {
    own.settings = fasst_settings_default();
    OK(fasst_settings_set(&own.settings, "blocks_in_flight", "7", &own.error));
    OK(fasst_settings_check(&own.settings, &own.error));
    OK(fasst_settings_save("settings.json", &own.settings, &own.error));
    own.settings.blocks_in_flight = 0;
    OK(fasst_settings_load("settings.json", &own.settings, &own.error));
    printf("settings %d %d %d\n", own.settings.data_bits, own.settings.coef_bits,
           own.settings.blocks_in_flight);
}

/* 30 degrees is angle code 21, whose cosine and sine are 891 and 505 over 1024. */
static void use_kernel(void) {
    fasst_kernel *made = NULL, *copy = NULL, *kernel = NULL;
    OK(fasst_kernel_create(2, 1, &made, &own.error));
    made->rotations[0] = (fasst_rotation){0, 1, 0.5235987755982988};
    OK(fasst_kernel_copy(made, &copy, &own.error));
    OK(fasst_kernel_save("kernel.json", copy, &own.error));
    OK(fasst_kernel_load("kernel.json", &kernel, &own.error));
    OK(fasst_kernel_check(kernel, &own.error));
    fasst_plan *plan = NULL;
    OK(fasst_plan_create(kernel, &own.settings, &plan, &own.error));
    printf("kernel %d %d %d\n", fasst_plan_size(plan), fasst_plan_rotation_count(plan),
           fasst_kernel_depth(kernel));
    const int32_t in[] = {100, -50};
    int32_t one[2], batch[2], loaded[2];
    OK(fasst_apply(plan, FASST_INVERSE, in, one, NULL));
    OK(fasst_apply_batch(plan, FASST_INVERSE, 1, in, batch, NULL));
    OK(fasst_apply_steps(plan, FASST_INVERSE, in, 0, loaded, NULL));
    OK(fasst_apply_rotation(plan, FASST_INVERSE, 0, loaded, NULL));
    printf("integer %d %d %d %d %d %d\n", one[0], one[1], batch[0], batch[1], loaded[0], loaded[1]);
    fasst_reference *reference = NULL;
    double real[] = {100, -50}, matrix[4];
    OK(fasst_reference_create(kernel, FASST_REAL_ANGLES, &reference, &own.error));
    fasst_reference_apply(reference, FASST_INVERSE, real, real);
    fasst_reference_matrix(reference, FASST_INVERSE, matrix);
    printf("real %.2f %.2f %.2f\n", real[0], real[1], matrix[1]);
    fasst_reference_free(reference);
    fasst_plan_free(plan);
    fasst_kernel_free(made);
    fasst_kernel_free(copy);
    fasst_kernel_free(kernel);
}

/* The last entry of a shipped bank, moved into a bank of the program's own. */
static void use_bank(void) {
    fasst_bank *small = NULL, *made = NULL, *bank = NULL;
    OK(fasst_bank_shipped("small", &small, &own.error));
    OK(fasst_bank_create(small->size, 1, &made, &own.error));
    made->entries[0] = small->entries[small->count - 1];
    small->entries[small->count - 1].kernel = NULL;
    OK(fasst_bank_check(made, &own.error));
    OK(fasst_bank_save("bank.json", made, &own.error));
    OK(fasst_bank_load("bank.json", &bank, &own.error));
    printf("bank %d %d %d\n", small->count, fasst_bank_find(bank, 32, FASST_MODES - 1, FASST_ADST),
           bank->entries[0].kernel->rotation_count);
    fasst_secondary *secondary = NULL;
    OK(fasst_secondary_create(bank, &own.settings, &secondary, &own.error));
    const uint16_t *scan = fasst_secondary_scan(secondary, 32, FASST_MODES - 1, FASST_ADST);
    require(scan && memcmp(scan, made->entries[0].scan, sizeof made->entries[0].scan) == 0, __LINE__);
    int32_t block[32 * 32] = {1000};
    OK(fasst_secondary_apply(secondary, FASST_FORWARD, 32, FASST_MODES - 1, FASST_ADST, block, 32, NULL));
    OK(fasst_secondary_apply(secondary, FASST_INVERSE, 32, FASST_MODES - 1, FASST_ADST, block, 32, NULL));
    require(abs(block[0] - 1000) < 4, __LINE__);
    fasst_secondary_free(secondary);
    fasst_bank_free(small);
    fasst_bank_free(made);
    fasst_bank_free(bank);
}

static fasst_status inverse(void *user, const fasst_block_place *place, int32_t *words, fasst_error *error) {
    fasst_plan *plan = NULL;
    OK(fasst_plan_create(fasst_decoder_bank(user)->entries[place->kernel].kernel,
                         fasst_decoder_settings(user), &plan, error));
    OK(fasst_apply(plan, FASST_INVERSE, words, words, NULL));
    fasst_plan_free(plan);
    return FASST_OK;
}

static void use_decoder(const char *path) {
    static unsigned char bytes[1 << 20];
    FILE *file = fopen(path, "rb");
    require(file, __LINE__);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    fasst_decoder *decoder = NULL;
    OK(fasst_decoder_open(bytes, size, NULL, &decoder, &own.error));
    fasst_decoder_set_inverse(decoder, inverse, decoder);
    const fasst_picture *picture = NULL;
    bool matches = false;
    OK(fasst_decoder_next(decoder, &picture, &matches, &own.error));
    printf("stream %d %d %d\n", picture->bit_depth, fasst_decoder_settings(decoder)->rotator, matches);
    fasst_decoder_close(decoder);
}

int main(int argc, char **argv) {
    require(argc == 2, __LINE__);
    memset(own.after_settings, GUARD, GUARD_BYTES);
    memset(own.after_error, GUARD, GUARD_BYTES);
    use_settings();
    use_kernel();
    use_bank();
    use_decoder(argv[1]);
    for (int i = 0; i < GUARD_BYTES; i++)
        require(own.after_settings[i] == GUARD && own.after_error[i] == GUARD, __LINE__);
    return EXIT_SUCCESS;
}
