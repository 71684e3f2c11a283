#include "answer.h"

#include "rivals.h"
#include "support/base/names.h"
#include "vectors/faults/circuit/circuit.h"

fasst_loss_part report_largest_part(const fasst_loss *loss) {
    fasst_loss_part largest = FASST_LOSS_ANGLES;
    for (fasst_loss_part part = largest; part < FASST_LOSS_PARTS; part++)
        largest = loss->parts[part].squares > loss->parts[largest].squares ? part : largest;
    return largest;
}

cli_phrase report_area_figure(double transistors) {
    return cli_phrase_of("%.*fk", transistors < 1e5, transistors / 1000);
}

static report_answer about_overflow(const report_findings *found) {
    const fasst_precision *study = &found->precision;
    const int set = study->settings.guard_bits, needed = study->guard_bits_both_ways;
    report_answer answer = {.question = "Can a register overflow?",
                            .section = "headroom",
                            .tone = needed <= set ? REPORT_GOOD : REPORT_BAD};
    if (needed > set) {
        answer.brief = cli_phrase_of("%s", cli_is_overflow_shown(study) ? "Yes" : "Not ruled out");
        answer.reason = cli_phrase_of("guard_bits is %d, and the two directions need %s.", set,
                                      cli_guard_figure(needed).text);
        return answer;
    }
    answer.brief = cli_phrase_of("Never");
    answer.reason =
        cli_phrase_of("Proved for all inputs, in both directions. guard_bits is %d, and %d %s enough.", set,
                      needed, needed == 1 ? "is" : "are");
    return answer;
}

static report_answer about_loss(const report_findings *found) {
    const fasst_loss *loss = &found->precision.loss;
    const cli_phrase rms = cli_figure(fasst_sums_rms(&loss->error)),
                     sqnr = cli_figure(fasst_sqnr_db(&loss->signal, &loss->error));
    const char *cause = fasst_loss_part_names[report_largest_part(loss)];
    report_answer answer = {.question = "What does fixed point lose?", .section = "split"};
    if (!isnan(found->bd_rate - found->float_bd_rate)) {
        answer.brief = cli_phrase_of("%.3f points of BD-rate", found->bd_rate - found->float_bd_rate);
        answer.reason = cli_phrase_of("%+.3f%% against %+.3f%% in float. The SQNR is %s dB, limited by %s.",
                                      found->bd_rate, found->float_bd_rate, sqnr.text, cause);
    } else if (loss->error.squares > 0) {
        answer.brief = cli_phrase_of("%s LSB RMS", rms.text);
        answer.reason = cli_phrase_of("An SQNR of %s dB against float, limited by %s.", sqnr.text, cause);
    } else {
        answer.brief = cli_phrase_of("Nothing");
        answer.reason = cli_phrase_of("Every measured output equals float's.");
    }
    return answer;
}

static report_answer about_bound(const report_findings *found) {
    const fasst_precision *study = &found->precision;
    const fasst_worst_case *bounded = &study->entries[study->bound_entry].worst;
    report_answer answer = {.question = "Worst error, angles aside?", .section = "bound"};
    if (bounded->claim != FASST_BOUND_HOLDS) {
        answer.tone = REPORT_BAD;
        answer.brief = cli_phrase_of("No bound");
        answer.reason = cli_bound_verdict(study);
        return answer;
    }
    answer.brief = cli_phrase_of("At most %s LSB", cli_bound_figure(bounded->bound).text);
    answer.reason =
        cli_phrase_of("From the exact cascade at the quantised angles: proved, and one input reaches %s. "
                      "With the angles' own error, at most %s from float.",
                      cli_figure(study->entries[study->worst_entry].worst.found).text,
                      cli_bound_figure(study->float_bound).text);
    return answer;
}

static cli_phrase terms_of_advice(const report_findings *found) {
    const fasst_limits *limits = &found->sweep.limits;
    if (!found->has_given_limits)
        return cli_phrase_of("as fast as this and within %g dB on these blocks", REPORT_SPARE_DB);
    cli_phrase terms = {""};
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        for (int is_max = 0; is_max < 2; is_max++)
            if ((is_max ? limits->has_max : limits->has_min)[figure])
                terms = cli_phrase_of("%s%s %s %s %g", terms.text, *terms.text ? " and" : "with",
                                      fasst_figure_names[figure], is_max ? "at most" : "at least",
                                      (is_max ? limits->max : limits->min)[figure]);
    return terms;
}

static cli_phrase drawbacks_of_advice(const report_findings *found) {
    const double interval = found->advised->figures[FASST_INTERVAL];
    cli_phrase drawbacks = {""};
    if (interval > (double)found->cycles.interval)
        drawbacks = cli_phrase_of(" It is slower, at %.0f cycles a block.", interval);
    if (found->advised_guard_bits > found->advised->settings.guard_bits)
        drawbacks = cli_phrase_of("%s It has too few guard bits to rule out an overflow, which takes %s.",
                                  drawbacks.text, cli_guard_figure(found->advised_guard_bits).text);
    return drawbacks;
}

static report_answer about_cheaper(const report_findings *found) {
    const fasst_sweep_point *advised = found->advised;
    report_answer answer = {.question = "Is there a cheaper design?", .section = "front"};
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
    answer.options = report_changes(&found->precision.settings, &advised->settings, "--set ");
    answer.brief = !*answer.options.text ? cli_phrase_of("No")
                   : change < 0          ? cli_phrase_of("Yes, %.1f%% smaller", -change)
                                         : cli_phrase_of("No: it takes %.1f%% more", change);
    answer.reason = cli_phrase_of("Of the swept designs %s, %s the smallest.", terms_of_advice(found).text,
                                  *answer.options.text ? "these settings give" : "this one is");
    answer.caveat = drawbacks_of_advice(found);
    return answer;
}

static report_answer about_speed(const report_findings *found) {
    report_answer answer = {.question = "How fast, and how large?", .section = "schedule"};
    answer.brief = cli_phrase_of("%d cycle%s a block", (int)found->cycles.interval,
                                 fasst_plural(found->cycles.interval));
    answer.reason = cli_phrase_of("The latency is %d cycles. About %s transistors, %s of them ROM.",
                                  (int)found->cycles.latency,
                                  report_area_figure((double)fasst_area_total(&found->area)).text,
                                  report_area_figure((double)found->area.rom).text);
    return answer;
}

static report_answer about_vectors(const report_findings *found) {
    report_answer answer = {.question = "Do the vectors detect faults?", .section = "vectors"};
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

void report_answer_all(const report_findings *found, report_answer answers[REPORT_ANSWERS]) {
    static report_answer (*const questions[REPORT_ANSWERS])(const report_findings *) = {
        about_overflow, about_loss, about_bound, about_cheaper, about_speed, about_vectors};
    for (int i = 0; i < REPORT_ANSWERS; i++)
        answers[i] = questions[i](found);
}
