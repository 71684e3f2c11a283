/* The constructors that take the frozen structs. */
#include "frozen.h"
#include "model/codec/decoder.h"
#include "support/base/fail.h"

#include <stdlib.h>

fasst_status fasst_plan_create(const fasst_kernel *kernel, const fasst_settings *settings, fasst_plan **plan,
                               fasst_error *error) {
    FASST_REQUIRE(kernel && settings && plan, error);
    const fasst_config config = fasst_config_of_settings(settings);
    return fasst_plan_of_kernel(kernel, &config, plan, error);
}

fasst_status fasst_secondary_create(const fasst_bank *bank, const fasst_settings *settings,
                                    fasst_secondary **secondary, fasst_error *error) {
    FASST_REQUIRE(bank && settings && secondary, error);
    const fasst_config config = fasst_config_of_settings(settings);
    fasst_kernel_set *view = NULL;
    *secondary = NULL;
    FASST_TRY(fasst_bank_as_kernel_set(bank, &view, error));
    const fasst_status status = fasst_secondary_open(view, &config, secondary, error);
    free(view);
    return status;
}

static fasst_status start_with_bank(const void *bytes, size_t size, const fasst_bank *bank,
                                    fasst_decoder **decoder, fasst_error *error) {
    fasst_kernel_set *view = NULL;
    if (bank)
        FASST_TRY(fasst_bank_as_kernel_set(bank, &view, error));
    const fasst_status status = fasst_decoder_start(bytes, size, view, decoder, error);
    free(view);
    FASST_TRY(status);
    fasst_decoder *made = *decoder;
    FASST_TRY(fasst_config_to_settings(&made->stream.header.settings, &made->frozen_settings, error));
    return fasst_kernel_set_as_bank(made->kernels, &made->frozen_bank, error);
}

fasst_status fasst_decoder_open(const void *bytes, size_t size, const fasst_bank *bank,
                                fasst_decoder **decoder, fasst_error *error) {
    FASST_REQUIRE(decoder && (bytes || size == 0), error);
    *decoder = NULL;
    const fasst_status status = start_with_bank(bytes, size, bank, decoder, error);
    if (status != FASST_OK) {
        fasst_decoder_close(*decoder);
        *decoder = NULL;
    }
    return status;
}

const fasst_settings *fasst_decoder_settings(const fasst_decoder *decoder) {
    return decoder ? &decoder->frozen_settings : NULL;
}

const fasst_bank *fasst_decoder_bank(const fasst_decoder *decoder) {
    return decoder ? decoder->frozen_bank : NULL;
}
