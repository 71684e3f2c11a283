#include "impact_words.h"

/* Where a loss starts to be slight, and serious: in dB of PSNR, and in percent of bits. A secondary transform
 * gains one to four percent, which is about 0.05 to 0.2 dB. */
static const double DECIBELS[2] = {0.01, 0.05}, PERCENT[2] = {0.05, 0.25};

static cli_weight weigh(double loss, const double steps[2]) {
    return loss < steps[0] ? CLI_NEGLIGIBLE : loss < steps[1] ? CLI_SLIGHT : CLI_SERIOUS;
}

static const char *matters(cli_weight weight) {
    static const char *const words[] = {"This does not matter", "This matters a little", "This matters"};
    return words[weight];
}

/* Sets the finding's weight and verdict by what the error would add to the quantiser's. */
static void judge(cli_finding *finding, const fasst_impact *impact, double rms, double quantiser_rms,
                  const char *unit) {
    const double ratio = quantiser_rms / rms;
    finding->weight = rms > 0 ? weigh(10 * log10(1 + 1 / (ratio * ratio)), DECIBELS) : CLI_NEGLIGIBLE;
    const cli_phrase beside = rms > 0 && ratio >= 1.5
                                  ? cli_phrase_of(", %.*f times as large", ratio < 10, ratio)
                                  : cli_phrase_of("%s", "");
    finding->verdict = cli_phrase_of("%s: at QP %d and %d bits the quantiser's own noise is %s %s RMS%s.",
                                     matters(finding->weight), impact->qp, impact->bit_depth,
                                     cli_figure(quantiser_rms).text, unit, beside.text);
}

static cli_finding about_arithmetic(const fasst_impact *impact) {
    const fasst_errors *errors = &impact->errors;
    const fasst_sums *decoder = &errors->of[FASST_INVERSE].arithmetic,
                     *encoder = &errors->of[FASST_FORWARD].arithmetic;
    cli_finding finding = {"The decoder's arithmetic error",
                           .figure = cli_phrase_of("%s LSB RMS", cli_figure(fasst_sums_rms(decoder)).text)};
    finding.detail = cli_phrase_of(
        "Its coefficients are up to %s LSB from the exact transform's. The encoder's error is %s LSB RMS.",
        cli_figure(decoder->largest).text, cli_figure(fasst_sums_rms(encoder)).text);
    judge(&finding, impact, fasst_sums_rms(decoder), fasst_sums_rms(&errors->quantiser), "LSB");
    return finding;
}

static cli_finding about_pixels(const fasst_impact *impact) {
    const fasst_errors *errors = &impact->errors;
    const double rms = fasst_sums_rms(&errors->pixels);
    cli_finding finding = {"That error in decoded pixels",
                           .figure = cli_phrase_of("%s levels RMS, %s at worst", cli_figure(rms).text,
                                                   cli_figure(errors->pixels.largest).text)};
    finding.detail = cli_phrase_of(
        "Once they are rounded, about %s%% of these blocks' pixels change, by at most %.0f of %d levels.",
        cli_figure(100 * fasst_changed_share(errors)).text, ceil(errors->pixels.largest - 1e-9),
        1 << impact->bit_depth);
    judge(&finding, impact, rms, fasst_pixel_rms(errors, errors->quantiser_pixel_squares), "levels");
    return finding;
}

cli_phrase cli_pixel_verdict(const fasst_impact *impact, double pixel_rms) {
    cli_finding finding;
    judge(&finding, impact, pixel_rms,
          fasst_pixel_rms(&impact->errors, impact->errors.quantiser_pixel_squares), "levels");
    return cli_phrase_of("%s at QP %d.", matters(finding.weight), impact->qp);
}

static cli_finding about_round_trip(const fasst_impact *impact, const fasst_precision *study,
                                    const fasst_sample_source *source) {
    const fasst_errors *errors = &impact->errors;
    const fasst_kernel_shape shape = fasst_entry_shape(study->kernels, 0);
    cli_finding finding = {
        "The round trip",
        .figure = cli_phrase_of("%s LSB RMS", cli_figure(fasst_sums_rms(&errors->round_trip)).text)};
    finding.detail = cli_phrase_of(
        "Through both directions, with no quantiser, the %scoefficients come back up to %.0f LSB off.%s",
        shape.secondary < shape.primary ? "kept " : "", errors->round_trip.largest,
        source->picture || source->residuals
            ? ""
            : " The noise is a quarter as loud here, so that the ports do not clip it.");
    if (!impact->has_angles)
        finding.detail =
            cli_phrase_of("%s This counts how far the matrices are from orthonormal.", finding.detail.text);
    judge(&finding, impact, fasst_sums_rms(&errors->round_trip), fasst_sums_rms(&errors->quantiser), "LSB");
    return finding;
}

static cli_phrase verdict_on_rate(const fasst_impact *impact, cli_weight weight) {
    return cli_phrase_of("%s: the exact transform's BD-rate is %+.3f%%, over QP %d to %d at %d bits.",
                         matters(weight), impact->exact_bd_rate[FASST_AT_REAL_ANGLES], FASST_FIRST_STUDY_QP,
                         FASST_FIRST_STUDY_QP + FASST_STUDY_QPS - 1, impact->bit_depth);
}

static cli_finding about_coding(const fasst_impact *impact) {
    const fasst_errors *errors = &impact->errors;
    const double measured = impact->bd_rate - impact->exact_bd_rate[FASST_AT_QUANTISED_ANGLES];
    const double decibels = fasst_psnr_loss_db(errors, errors->round_trip_pixel_squares);
    cli_finding finding = {"The loss in coding gain",
                           .weight = isnan(measured) ? weigh(decibels, DECIBELS) : weigh(measured, PERCENT)};
    if (!isnan(measured)) {
        finding.figure = cli_phrase_of("%.3f points of BD-rate", measured);
        finding.detail = cli_phrase_of("Measured by coding the residuals. The encoder's choices move it by a "
                                       "few hundredths either way.");
        finding.verdict = verdict_on_rate(impact, finding.weight);
        return finding;
    }
    finding.figure = cli_phrase_of("%s dB of PSNR", decibels < 1e-4   ? "under 0.0001"
                                                    : decibels < 0.01 ? cli_phrase_of("%.4f", decibels).text
                                                                      : cli_figure(decibels).text);
    finding.detail = cli_phrase_of(
        "An estimate: what the round trip's error adds to the quantiser's at QP %d and %d bits.", impact->qp,
        impact->bit_depth);
    finding.verdict =
        cli_phrase_of("%s: a secondary transform gains about 0.05 to 0.2 dB.", matters(finding.weight));
    return finding;
}

static cli_finding about_angles(const fasst_impact *impact, const fasst_precision *study) {
    const double measured =
        impact->exact_bd_rate[FASST_AT_QUANTISED_ANGLES] - impact->exact_bd_rate[FASST_AT_REAL_ANGLES];
    const double estimate = fasst_angle_rate_percent(&impact->errors);
    cli_finding finding = {"Angle quantisation, apart from all that",
                           .weight = weigh(isnan(measured) ? estimate : measured, PERCENT)};
    finding.figure = isnan(measured) ? cli_phrase_of("%+.3f%% of bits", estimate)
                                     : cli_phrase_of("%.3f points of BD-rate", measured);
    finding.detail = cli_phrase_of(
        "Angles of %d bits make a slightly different transform, %s LSB RMS from the trained one. Encoder "
        "and decoder share it, so it adds no noise and costs only coding gain.",
        study->settings.angle_bits,
        cli_figure(fasst_sums_rms(&impact->errors.of[FASST_INVERSE].angles)).text);
    finding.verdict =
        !isnan(measured)
            ? verdict_on_rate(impact, finding.weight)
            : cli_phrase_of(
                  "%s: a secondary transform saves about 1 to 4%%. It is estimated at QP %d and %d bits.",
                  matters(finding.weight), impact->qp, impact->bit_depth);
    return finding;
}

cli_finding cli_finding_of(const fasst_impact *impact, const fasst_precision *study,
                           const fasst_sample_source *source, int which) {
    cli_finding finding = which == CLI_ARITHMETIC_FINDING   ? about_arithmetic(impact)
                          : which == CLI_PIXEL_FINDING      ? about_pixels(impact)
                          : which == CLI_ROUND_TRIP_FINDING ? about_round_trip(impact, study, source)
                          : which == CLI_CODING_FINDING     ? about_coding(impact)
                                                            : about_angles(impact, study);
    /* White noise costs the same bits under any orthonormal transform. */
    if (which == CLI_ANGLE_FINDING && !source->picture && !source->residuals) {
        finding.weight = CLI_SLIGHT;
        finding.figure = cli_phrase_of("not known on noise");
        finding.verdict = cli_phrase_of(
            "Noise has no gain to lose: give --image for an estimate, or --residuals for the BD-rate.");
    }
    return finding;
}

const char *const cli_yardstick_headings[CLI_YARDSTICK_COLUMNS] = {
    "decoder",     "RMS LSB",        "bound LSB",  "pixel RMS",
    "pixel worst", "pixels changed", "round trip", "PSNR loss dB"};

cli_phrase cli_yardstick_cell(const fasst_impact *impact, int row, int column) {
    const fasst_yardstick *other = &impact->yardsticks[row > 0 ? row - 1 : 0];
    const fasst_errors *errors = row > 0 ? &other->errors : &impact->errors;
    const cli_phrase cells[CLI_YARDSTICK_COLUMNS] = {
        cli_phrase_of("%s", row > 0 ? other->name : "this design"),
        cli_figure(fasst_sums_rms(&errors->of[FASST_INVERSE].arithmetic)),
        cli_bound_figure((row > 0 ? &other->guarantee : &impact->guarantee)->bound[FASST_INVERSE]),
        cli_figure(fasst_sums_rms(&errors->pixels)),
        cli_figure(errors->pixels.largest),
        cli_phrase_of("%s%%", cli_figure(100 * fasst_changed_share(errors)).text),
        cli_figure(fasst_sums_rms(&errors->round_trip)),
        cli_phrase_of("%.4f", fasst_psnr_loss_db(errors, errors->round_trip_pixel_squares))};
    return cells[column];
}
