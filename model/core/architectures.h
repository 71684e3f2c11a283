/* The one list of datapath architectures: X(identifier, the setting's value). CONTRIBUTING.md has the recipe
 * for adding one; the build fails until every part of it exists. */
#ifndef FASST_CORE_ARCHITECTURES_H
#define FASST_CORE_ARCHITECTURES_H

/* Append only: a position is the setting's number in RTL packages, and FASST_FOLDED and FASST_UNROLLED. */
// clang-format off
#define FASST_ARCHITECTURES(X) \
    X(folded, "folded") \
    X(unrolled, "unrolled") \
    X(in_place, "in-place") \
    X(matrix, "matrix") \
    /* end */
// clang-format on

#define FASST_ARCHITECTURE_NUMBER(id, name) FASST_ARCHITECTURE_##id,
enum { FASST_ARCHITECTURES(FASST_ARCHITECTURE_NUMBER) FASST_ARCHITECTURE_COUNT };

#endif
