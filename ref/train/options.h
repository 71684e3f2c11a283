/* What a training run is asked to do; docs/training.md describes the methods. */
#ifndef FASST_TRAIN_OPTIONS_H
#define FASST_TRAIN_OPTIONS_H

#include "model/core/kernel_set.h"
#include "ref/residuals/residuals.h"

enum {
    FASST_TAPS = 48,       /* the size of every trained kernel, and the fewest blocks that can train one */
    FASST_KEPT_TAPS = 32,  /* the outputs of lfnst and lf-sot */
    FASST_TRAINED_QPS = 6, /* consecutive */
    FASST_MAX_TRAINED_ROTATIONS = 2048,
    FASST_PAPER_MAX_ROTATIONS = 512, /* the paper's limit when tau decides */
    FASST_TRAINED_ENTRIES = FASST_BLOCK_SIZES * FASST_MODES * FASST_PRIMARIES
};

typedef enum fasst_method {
    FASST_METHOD_KLT,
    FASST_METHOD_CUT_KLT, /* the trained 32x48 matrix; its released name is lfnst */
    FASST_METHOD_SOT,
    FASST_METHOD_CUT_SOT,
    FASST_METHOD_KLT_GR, /* from here on, cascades */
    FASST_METHOD_PAPER,
    FASST_METHOD_FASST,
    FASST_METHOD_LAYERED
} fasst_method;

/* What J steps of the paper's Algorithm 2 give. */
typedef enum fasst_reading {
    FASST_READING_PRODUCT,   /* V U', which is 2J - 1 rotations */
    FASST_READING_COLLAPSED, /* J rotations by beta - alpha */
    FASST_READING_RIGHT      /* V alone: J rotations by beta */
} fasst_reading;

/* NULL-ended, in the order of the enums. */
extern const char *const fasst_method_names[];
extern const char *const fasst_reading_names[];

static inline bool fasst_method_is_cascade(fasst_method method) {
    return method >= FASST_METHOD_KLT_GR;
}

typedef struct fasst_train_options {
    const char *residuals;
    fasst_hold_out hold_out;
    int block_size;     /* 0 for every size that the folder has */
    int64_t max_blocks; /* 0, or the size of a seeded sample of each file */
    uint64_t seed;
    int first_qp;
    fasst_method method;
    bool level;    /* scale blocks to about equal energy */
    bool mirror;   /* add the transposed blocks of the mirror mode */
    double borrow; /* 0, or the weight of blocks of the neighbouring sizes */
    bool strict;   /* refuse where a fallback would be needed */
    /* Cascades only. */
    int rotations; /* that a kernel really has: at most this many, or with `share` the most on average */
    double tau;    /* 0, or stop once the factorisation error is this small */
    bool share;
    int angle_bits;        /* 0 for real angles */
    fasst_reading reading; /* fasst-paper */
    int depth;             /* layered: 0, or the most layers */
    bool fixed_clusters;   /* layered: keep the KLT's clusters */
} fasst_train_options;

/* The paper's protocol with 128 rotations; `fasst` and `layered` also level. */
fasst_train_options fasst_train_defaults(fasst_method method, const char *residuals);
fasst_status fasst_train_check(const fasst_train_options *options, fasst_error *error);

/* The `fasst train` command line that means these options, less --out. */
void fasst_train_command(const fasst_train_options *options, char *text, size_t room);

typedef enum fasst_fallback {
    FASST_NO_FALLBACK,
    FASST_FALLBACK_POOLED, /* too few blocks chose this primary, so all of the mode's blocks trained it */
    /* These three give the identity and the diagonal scan. */
    FASST_FALLBACK_FEW,
    FASST_FALLBACK_SILENT,
    FASST_FALLBACK_EMPTY
} fasst_fallback;

/* By fasst_fallback: what was wrong, and what was done about it. */
extern const char *const fasst_fallback_causes[];
extern const char *const fasst_fallback_remedies[];

#endif
