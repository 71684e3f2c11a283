/* The experiment's encoder. By rate and distortion it picks a block's primary transform, and then whether
 * a secondary transform follows, and which. */
#ifndef FASST_REF_CODING_CODER_H
#define FASST_REF_CODING_CODER_H

#include "spectra.h"

/* One stream for each QP. Without a contender, it codes the baseline. `by_picture` may be NULL, or also gets
 * each picture's part. */
fasst_status fasst_code_spectra(const fasst_spectra *spectra, const fasst_contender *contender,
                                const fasst_experiment *experiment, fasst_coded coded[FASST_STUDY_QPS],
                                fasst_coded_sums *by_picture, fasst_error *error);

#endif
