/* The rounding noise that the cascade should have, from its gains and without running it in integers. */
#ifndef FASST_REF_PRECISION_NOISE_H
#define FASST_REF_PRECISION_NOISE_H

#include "stages.h"

/* Each rounding is taken to add an independent error, uniform over the values that its dropped bits allow.
 * The blocks decide only what that cannot know: the sign of a value, for the modes whose mean error follows
 * it, and which values are too small to fill the dropped bits. */
typedef struct fasst_noise_model {
    const fasst_stages *stages;
    double (*variances)[2]; /* of each line of each stage, summed over the blocks */
    double squares;         /* the outputs' mean errors, squared, and the variances of their own roundings */
    double blocks;
    double unclamped[FASST_MAX_SIZE]; /* for each output, the blocks in which it fits the port */
} fasst_noise_model;

fasst_status fasst_noise_model_init(fasst_noise_model *model, const fasst_stages *stages, fasst_error *error);
void fasst_noise_model_release(fasst_noise_model *model);

/* `linear` becomes the outputs of the cascade with its real constants and no rounding. */
void fasst_noise_model_add(fasst_noise_model *model, const int32_t *in, double *linear);

/* The expected sum of the squared rounding errors of all outputs of all blocks; a clamped one has none. */
double fasst_noise_model_squares(const fasst_noise_model *model);

#endif
