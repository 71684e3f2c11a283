/* What a training run is asked to do; docs/training.md describes the methods. */
#ifndef FASST_TRAIN_OPTIONS_H
#define FASST_TRAIN_OPTIONS_H

#include "model/standards/standard.h"
#include "ref/residuals/residuals.h"

enum {
    FASST_TAPS = 48, /* the size of the largest trained kernel, and the fewest blocks that can train one */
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

/* The mode whose transposed blocks look like this one's. That of D45 would be D225, which there is not: -1.
 */
extern const int fasst_mirror_modes[FASST_MODES];

/* NULL-ended, in the order of the enums. */
extern const char *const fasst_method_names[];
extern const char *const fasst_reading_names[];

static inline bool fasst_method_is_cascade(fasst_method method) {
    return method >= FASST_METHOD_KLT_GR;
}

typedef struct fasst_train_options {
    const char *residuals;
    const char *also; /* NULL, or a second folder; none of it is held out */
    fasst_hold_out hold_out;
    int block_size;     /* 0 for every size that the folder has */
    int64_t max_blocks; /* 0, or the size of a seeded sample of each file */
    uint64_t seed;
    int first_qp;
    fasst_method method;
    bool level;    /* scale blocks to about equal energy */
    bool mirror;   /* add the transposed blocks of the mirror mode */
    double borrow; /* 0, or the weight of blocks of the neighbouring sizes */
    int keep;      /* 0, or the outputs that are coded; the rest of the block is then zeroed */
    bool strict;   /* refuse where a fallback would be needed */
    /* Cascades only. */
    int rotations; /* that a kernel really has: at most this many, or with `share` the most on average */
    double tau;    /* 0, or stop once the factorisation error is this small */
    bool share;
    int angle_bits;        /* 0 for real angles */
    fasst_reading reading; /* fasst-paper */
    /* Layered only. */
    int depth;           /* 0, or the most layers */
    bool fixed_clusters; /* keep the KLT's clusters */
    int effort;          /* above 1, adds trials in which rotations are moved */
    int inputs;          /* the kernels' size, at most FASST_TAPS */
    bool in_order;       /* output i is register i, so that one scan serves with and without the cascade */
    int spacing;         /* so many consecutive rotations share no register */
    /* For a codec only, which is layered too. */
    const fasst_standard *standard; /* whose rule the set is under; NULL for the size-and-mode rule */
    const char *from;               /* NULL, or the kernel set to start from */
    int small_rotations;            /* in a kernel of 16 */
    int indices;                    /* the kernels in a set; 0 for the standard's number */
    int choices;                    /* 0, or the most kernels that a block tries */
} fasst_train_options;

/* Whether the cascade itself decides, while it is fitted, which of a cluster's blocks it serves. */
static inline bool fasst_clusters_are_soft(const fasst_train_options *options) {
    return options->method == FASST_METHOD_LAYERED && !options->fixed_clusters;
}

/* The outputs that are coded if the rest of the block is zeroed, and otherwise 0. */
int fasst_kept_outputs(const fasst_train_options *options);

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
