// The frozen structs as the kernel set and settings that the model takes.
#ifndef FASST_SYSTEMC_FROZEN_HPP
#define FASST_SYSTEMC_FROZEN_HPP

#include <cstdlib>
#include <memory>
#include <stdexcept>

extern "C" {
#include "model/api/frozen.h"
}

namespace fasst::model {

// It borrows the bank's kernels.
inline std::unique_ptr<fasst_kernel_set, void (*)(void *)> view_of(const fasst_bank &bank) {
    fasst_kernel_set *view = nullptr;
    fasst_error error;
    if (fasst_bank_as_kernel_set(&bank, &view, &error) != FASST_OK)
        throw std::invalid_argument(error.message);
    return {view, std::free};
}

} // namespace fasst::model

#endif
