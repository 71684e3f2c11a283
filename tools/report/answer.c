#include "answer.h"

#include "support/base/names.h"
#include "tools/print/design_words.h"
#include "tools/print/impact_words.h"
#include "vectors/faults/circuit/circuit.h"

cli_phrase report_area_figure(double transistors) {
    return cli_phrase_of("%.*fk", transistors < 1e5, transistors / 1000);
}

static report_answer about_impact(const report_findings *found, int which) {
    static const report_tone tones[] = {
        [CLI_NEGLIGIBLE] = REPORT_GOOD, [CLI_SLIGHT] = REPORT_PLAIN, [CLI_SERIOUS] = REPORT_BAD};
    const cli_finding finding = cli_finding_of(&found->impact, &found->precision, &found->source, which);
    const bool is_coded = which >= CLI_CODING_FINDING && !isnan(found->impact.bd_rate);
    return (report_answer){
        which == CLI_ANGLE_FINDING ? REPORT_ANGLES : REPORT_IMPACT,
        finding.title,
        which == CLI_ANGLE_FINDING ? "split" : "yardstick",
        tones[finding.weight],
        finding.figure,
        finding.detail,
        finding.verdict,
        .basis = is_coded
                     ? cli_phrase_of("On the residuals in %s", found->source.residuals)
                     : cli_phrase_of("On %s",
                                     cli_source_phrase(found->impact.errors.blocks, &found->source).text)};
}

static cli_phrase basis_of_proofs(const report_findings *found) {
    return cli_phrase_of("Proved for %s", cli_inputs_phrase(&found->precision.range).text);
}

static report_answer about_overflow(const report_findings *found) {
    const fasst_precision *study = &found->precision;
    const int set = study->settings.guard_bits, needed = found->impact.guarantee.guard_bits;
    report_answer answer = {REPORT_PROOFS, "Can a register overflow?", "headroom",
                            needed <= set ? REPORT_GOOD : REPORT_BAD, .basis = basis_of_proofs(found)};
    answer.brief = cli_phrase_of("%s", needed <= set                  ? "Never"
                                       : cli_is_overflow_shown(study) ? "Yes"
                                                                      : "Not ruled out");
    answer.reason =
        study->sum_bits
            ? cli_overflow_verdict(study)
            : cli_phrase_of(
                  "Registers have %d guard bit%s above the ports' width, and the two directions need %s.",
                  set, fasst_plural(set), cli_guard_figure(needed).text);
    return answer;
}

static report_answer about_bound(const report_findings *found) {
    const double *bound = found->impact.guarantee.bound;
    report_answer answer = {REPORT_PROOFS, "How large can the arithmetic error get?", "bound",
                            .basis = basis_of_proofs(found)};
    if (isinf(bound[FASST_INVERSE]) && isinf(bound[FASST_FORWARD])) {
        answer.tone = REPORT_BAD;
        answer.brief = cli_phrase_of("No bound");
        answer.reason = cli_bound_verdict(&found->precision);
        answer.basis = cli_phrase_of("For %s", cli_inputs_phrase(&found->precision.range).text);
        return answer;
    }
    answer.tone = isinf(bound[FASST_INVERSE]) || isinf(bound[FASST_FORWARD]) ? REPORT_BAD : REPORT_PLAIN;
    answer.brief = isinf(bound[FASST_INVERSE])
                       ? cli_phrase_of("No bound")
                       : cli_phrase_of("At most %s LSB", cli_bound_figure(bound[FASST_INVERSE]).text);
    answer.reason = cli_phrase_of("That is the decoder's bound for any one coefficient; the encoder's is %s. "
                                  "On the measured blocks, the decoder's error reaches %s.",
                                  cli_bound_figure(bound[FASST_FORWARD]).text,
                                  cli_figure(found->impact.errors.of[FASST_INVERSE].arithmetic.largest).text);
    return answer;
}

static cli_phrase terms_of_advice(const report_findings *found) {
    const fasst_limits *limits = &found->sweep.limits;
    if (!found->has_given_limits)
        return cli_phrase_of("that are as fast as this one and at most %g dB further from float",
                             REPORT_SPARE_DB);
    cli_phrase terms = {""};
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (fasst_is_limited(limits, figure))
            terms = cli_phrase_of("%s%s %s %s", terms.text, *terms.text ? " and" : "with",
                                  fasst_figure_names[figure], cli_limit_phrase(limits, figure).text);
    return terms;
}

static cli_phrase price_of_advice(const report_findings *found) {
    const fasst_guarantee *own = &found->impact.guarantee, *other = &found->advised_guarantee;
    const double interval = found->advised->figures[FASST_INTERVAL];
    const cli_phrase overflow =
        other->may_overflow
            ? cli_phrase_of("It has too few guard bits to rule out an overflow, which takes %s",
                            cli_guard_figure(other->guard_bits).text)
            : cli_phrase_of("It cannot overflow");
    const cli_phrase slower = interval > (double)found->cycles.interval
                                  ? cli_phrase_of(" It is slower, at %.0f cycles a block.", interval)
                                  : cli_phrase_of("%s", "");
    return cli_phrase_of(
        "%s. Its proved bound in LSB is %s for the decoder and %s for the encoder, against %s and %s here. "
        "Its pixel error is "
        "%s levels RMS, against %s. %s%s",
        overflow.text, cli_bound_figure(other->bound[FASST_INVERSE]).text,
        cli_bound_figure(other->bound[FASST_FORWARD]).text, cli_bound_figure(own->bound[FASST_INVERSE]).text,
        cli_bound_figure(own->bound[FASST_FORWARD]).text, cli_figure(found->advised_pixel_rms).text,
        cli_figure(fasst_sums_rms(&found->impact.errors.pixels)).text,
        cli_pixel_verdict(&found->impact, found->advised_pixel_rms).text, slower.text);
}

/* More than this is a price, and not noise. */
static bool has_larger_bound(const report_findings *found) {
    for (int direction = 0; direction < 2; direction++)
        if (found->advised_guarantee.bound[direction] > 1.5 * found->impact.guarantee.bound[direction])
            return true;
    return false;
}

static report_answer about_cheaper(const report_findings *found) {
    const fasst_sweep_point *advised = found->advised;
    report_answer answer = {REPORT_HARDWARE, .question = "Is there a cheaper design?", .section = "front"};
    if (!advised) {
        answer.brief =
            cli_phrase_of("%s", found->has_given_limits ? "None within the limits" : "Not compared");
        answer.reason =
            found->has_given_limits
                ? cli_phrase_of("The sweep has no point %s.", terms_of_advice(found).text)
                : cli_phrase_of("The sweep has no limits, and this design is not among its points.");
        return answer;
    }
    const double change = 100 * (advised->figures[FASST_AREA] / (double)fasst_area_total(&found->area) - 1);
    answer.options = cli_changes_phrase(&found->precision.settings, &advised->settings, "--set ");
    answer.brief =
        !*answer.options.text ? cli_phrase_of("No")
        : change < 0
            ? cli_phrase_of("%.1f%% smaller%s", -change,
                            has_larger_bound(found) || found->advised_guarantee.may_overflow ? ", at a price"
                                                                                             : "")
            : cli_phrase_of("No: it takes %.1f%% more", change);
    answer.reason = cli_phrase_of("Of the swept designs %s, %s the smallest.", terms_of_advice(found).text,
                                  *answer.options.text ? "these settings give" : "this one is");
    if (*answer.options.text)
        answer.verdict = price_of_advice(found);
    return answer;
}

static report_answer about_speed(const report_findings *found) {
    report_answer answer = {REPORT_HARDWARE, .question = "How fast, and how large?", .section = "schedule"};
    if (!found->schedule) {
        answer.brief = cli_phrase_of("No datapath");
        answer.reason = cli_phrase_of("These settings give none: %s.", found->no_schedule.message);
        return answer;
    }
    answer.brief = cli_phrase_of("%d cycle%s a block", (int)found->cycles.interval,
                                 fasst_plural(found->cycles.interval));
    answer.reason = cli_phrase_of("The latency is %d cycles. About %s transistors, %s of them ROM.",
                                  (int)found->cycles.latency,
                                  report_area_figure((double)fasst_area_total(&found->area)).text,
                                  report_area_figure((double)found->area.rom).text);
    return answer;
}

static report_answer about_vectors(const report_findings *found) {
    report_answer answer = {REPORT_HARDWARE, .question = "Do the vectors detect faults?",
                            .section = "vectors"};
    if (found->score.blocks == 0) {
        answer.brief = cli_phrase_of("Not scored");
        answer.reason = cli_phrase_of("Faults are modelled for kernels of up to %d rotations.",
                                      FASST_MAX_SCORED_ROTATIONS);
        return answer;
    }
    const long long detected = found->score.all.detected, missed = found->score.all.undetected;
    answer.tone = missed == 0 ? REPORT_GOOD : REPORT_PLAIN;
    answer.brief = missed == 0 ? cli_phrase_of("All %lld", detected)
                               : cli_phrase_of("%lld of %lld", detected, detected + missed);
    answer.reason = cli_phrase_of(
        "Modelled faults%s that %lld blocks detect. Another %lld are proved untestable.",
        found->request->vectors ? "" : cli_entry_phrase(found->precision.kernels, found->slowest_entry).text,
        (long long)found->score.blocks, (long long)found->score.all.untestable);
    return answer;
}

int report_answer_all(const report_findings *found, report_answer answers[REPORT_MOST_ANSWERS]) {
    int count = 0;
    for (; count < (found->impact.has_angles ? CLI_FINDINGS : CLI_ANGLE_FINDING); count++)
        answers[count] = about_impact(found, count);
    answers[count++] = about_overflow(found);
    answers[count++] = about_bound(found);
    if (report_has_rivals(found))
        answers[count++] = about_cheaper(found);
    answers[count++] = about_speed(found);
    answers[count++] = about_vectors(found);
    return count;
}
