#include <fasst/api.h>

const char *fasst_version(void) {
    return FASST_VERSION;
}
