#include "sc_fixed.h"

#include "tests/core/sc_fixed_cascade.h"

// The SystemC library names this, though nothing is simulated.
int sc_main(int, char **) {
    return 0;
}

void *sc_fixed_create(const fasst_kernel *kernel, const fasst_config *settings) {
    return new ScFixedCascade(*kernel, *settings);
}

void sc_fixed_free(void *cascade) {
    delete static_cast<ScFixedCascade *>(cascade);
}

void sc_fixed_forward(void *cascade, size_t count, size_t size, const int32_t *in, int32_t *out) {
    for (size_t block = 0; block < count; block++)
        static_cast<ScFixedCascade *>(cascade)->apply(FASST_FORWARD, in + block * size, out + block * size);
}
