/* For plain loops that the compiler turns into vectors, where wider ones than x86-64 promises are worth it.
 */
#ifndef FASST_SUPPORT_BASE_CLONES_H
#define FASST_SUPPORT_BASE_CLONES_H

#include <stdint.h> /* which says whether this is glibc, whose loader picks the clone */

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
#define FASST_VECTOR_CLONES __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define FASST_VECTOR_CLONES
#endif

#endif
