/* The experiment's encoder. By rate and distortion it picks a block's primary transform, and then whether
 * the secondary transform follows. */
#ifndef FASST_REF_CODING_CODER_H
#define FASST_REF_CODING_CODER_H

#include "spectra.h"

/* One stream for each QP. Without a contender, it codes the baseline. */
fasst_status fasst_code_spectra(const fasst_spectra *spectra, const fasst_contender *contender, bool plain,
                                fasst_coded coded[FASST_STUDY_QPS], fasst_error *error);

#endif
