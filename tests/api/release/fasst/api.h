/* The library's version, and the macros that mark its public declarations. */
#ifndef FASST_API_H
#define FASST_API_H

#define FASST_VERSION "1.0.0"

#if defined(__GNUC__)
#define FASST_API __attribute__((visibility("default")))
#else
#define FASST_API
#endif

#ifdef __cplusplus
#define FASST_BEGIN_DECLS extern "C" {
#define FASST_END_DECLS }
#else
#define FASST_BEGIN_DECLS
#define FASST_END_DECLS
#endif

#endif
