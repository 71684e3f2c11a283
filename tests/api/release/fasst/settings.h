/* Word lengths, rounding and architecture. docs/settings.md lists ranges and defaults. */
#ifndef FASST_SETTINGS_H
#define FASST_SETTINGS_H

#include <fasst/error.h>

FASST_BEGIN_DECLS

enum { FASST_TABLE, FASST_CORDIC, FASST_LIFTING };
enum { FASST_FLOOR, FASST_TOWARD_ZERO, FASST_HALF_UP, FASST_HALF_AWAY, FASST_HALF_EVEN };
enum { FASST_SATURATE, FASST_WRAP };
enum { FASST_FOLDED, FASST_UNROLLED };

/* Start from fasst_settings_default(): later releases may add fields at the end. */
typedef struct fasst_settings {
    /* The arithmetic: these decide every output bit. */
    int rotator;
    int data_bits;
    int guard_bits;
    int frac_bits;
    int angle_bits;
    int coef_bits;
    int cordic_iterations;
    int rounding;
    int overflow;
    /* The architecture: these decide cycles and area, and no output bit. */
    int architecture;
    int rotators;
    int stages;
    int samples_per_beat;
    int blocks_in_flight;
} fasst_settings;

FASST_API fasst_settings fasst_settings_default(void);

/* Sets one field from text, as in ("rounding", "half-even"). */
FASST_API fasst_status fasst_settings_set(fasst_settings *settings, const char *name, const char *value,
                                          fasst_error *error);

/* Checks every field's range, and that the registers are at most 32 bits wide. */
FASST_API fasst_status fasst_settings_check(const fasst_settings *settings, fasst_error *error);

FASST_END_DECLS

#endif
