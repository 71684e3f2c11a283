#include "design_words.h"

cli_phrase cli_changes_phrase(const fasst_config *own, const fasst_config *other, const char *before) {
    cli_phrase changes = {""};
    for (const fasst_setting *setting = fasst_setting_table;
         setting < fasst_setting_table + fasst_setting_count; setting++) {
        const int value = fasst_setting_get(other, setting);
        const bool is_unused = setting->offset == offsetof(fasst_config, cordic_iterations) &&
                               !fasst_rotator_of(other)->iterates;
        char digits[16];
        if (value != fasst_setting_get(own, setting) && !is_unused)
            changes = cli_phrase_of("%s%s%s%s=%s", changes.text, *changes.text ? " " : "", before,
                                    setting->name, fasst_setting_text(setting, value, digits));
    }
    return changes;
}

cli_phrase cli_point_figure(const fasst_sweep_point *point, int figure) {
    const double value = point->figures[figure];
    if (isnan(value))
        return cli_phrase_of("-");
    if (figure == FASST_MAY_OVERFLOW)
        return cli_phrase_of("%s", value != 0 ? "yes" : "no");
    if (figure == FASST_BOUND)
        return cli_bound_figure(value);
    if (figure == FASST_BD_RATE || figure == FASST_BD_LOSS)
        return cli_phrase_of("%.3f", value);
    return fasst_figure_is_cost(figure) || figure == FASST_FLAGGED_BLOCKS ? cli_phrase_of("%.0f", value)
                                                                          : cli_figure(value);
}

cli_phrase cli_limit_phrase(const fasst_limits *limits, int figure) {
    if (limits->has_min[figure] && limits->has_max[figure])
        return cli_phrase_of("from %g to %g", limits->min[figure], limits->max[figure]);
    return limits->has_max[figure] ? cli_phrase_of("at most %g", limits->max[figure])
                                   : cli_phrase_of("at least %g", limits->min[figure]);
}

cli_phrase cli_price_sentences(const fasst_sweep_point *proposed, const fasst_sweep_point *present,
                               fasst_direction direction, const fasst_input_range *range) {
    const double bound = proposed->figures[FASST_BOUND], own = present->figures[FASST_BOUND];
    if (isnan(proposed->figures[FASST_MAY_OVERFLOW]))
        return cli_phrase_of("Its overflow and its bound are not known; `fasst precision` proves them.");
    const cli_phrase overflow =
        proposed->figures[FASST_MAY_OVERFLOW] != 0
            ? cli_phrase_of("A register of it MAY OVERFLOW: it has too few guard bits to rule that out")
            : cli_phrase_of("No register of it can overflow, on %s", cli_inputs_phrase(range).text);
    const cli_phrase beside =
        isnan(own)   ? cli_phrase_of("%s", "")
        : isinf(own) ? cli_phrase_of("; the present design has none")
                     : cli_phrase_of("; the present design's is %s LSB", cli_bound_figure(own).text);
    if (isinf(bound))
        return cli_phrase_of(
            "%s. Its %s error has NO BOUND, and may be as large as the ports' whole range%s.", overflow.text,
            fasst_direction_name(direction), beside.text);
    return cli_phrase_of("%s. Its proved %s bound is %s LSB%s.", overflow.text,
                         fasst_direction_name(direction), cli_bound_figure(bound).text, beside.text);
}
