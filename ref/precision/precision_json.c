#include "precision_json.h"

#include "model/core/kernel_set.h"
#include "model/files/documents.h"
#include "support/files/json.h"

static void put(json_t *object, const char *key, json_t *value) {
    json_object_set_new(object, key, value);
}

static void put_number(json_t *object, const char *key, double value) {
    put(object, key, fasst_json_number(value));
}

static json_t *block_to_json(const int32_t *block, int count) {
    json_t *array = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(array, json_integer(block[i]));
    return array;
}

static json_t *curve_to_json(const double *curve, int steps) {
    json_t *array = json_array();
    for (int i = 0; i <= steps; i++)
        json_array_append_new(array, fasst_json_number(curve[i]));
    return array;
}

static json_t *sums_to_json(const fasst_sums *sums) {
    json_t *object = json_object();
    put_number(object, "rms_lsb", fasst_sums_rms(sums));
    put_number(object, "largest_lsb", sums->largest);
    put_number(object, "bias_lsb", fasst_sums_mean(sums));
    return object;
}

static json_t *guard_bits_to_json(int guard_bits) {
    return guard_bits < FASST_TOO_MANY_GUARD_BITS ? json_integer(guard_bits) : json_null();
}

static json_t *source_to_json(const fasst_sample_source *source) {
    if (source->residuals)
        return json_pack("{s:s, s:o}", "kind", "residuals", "path", fasst_json_text(source->residuals));
    if (source->picture)
        return json_pack("{s:s, s:o}", "kind", "image", "path", fasst_json_text(source->picture));
    return json_pack("{s:s, s:I}", "kind", "noise", "seed", (json_int_t)source->seed);
}

static void put_bound(json_t *object, const fasst_worst_case *bounded, double float_bound) {
    static const char *const reasons[] = {[FASST_BOUND_HOLDS] = NULL,
                                          [FASST_REGISTER_CAN_OVERFLOW] = "register-can-overflow",
                                          [FASST_OUTPUT_CAN_WRAP] = "output-can-wrap"};
    put_number(object, "bound_lsb", bounded->bound);
    put_number(object, "float_bound_lsb", float_bound);
    put(object, "no_bound_because",
        reasons[bounded->claim] ? json_string(reasons[bounded->claim]) : json_null());
}

static void put_worst(json_t *object, const fasst_worst_case *worst, int size) {
    put_number(object, "worst_found_lsb", worst->found);
    put(object, "worst_input", block_to_json(worst->input, size));
    put(object, "worst_output", json_integer(worst->output));
}

static json_t *witness_to_json(const fasst_headroom *headroom, int entry, int size) {
    if (headroom->witness_guard_bits == 0)
        return json_null();
    return json_pack("{s:i, s:i, s:i, s:o}", "kernel", entry, "overflows_with_guard_bits",
                     headroom->witness_guard_bits - 1, "rotation", headroom->witness_rotation, "input",
                     block_to_json(headroom->witness, size));
}

static void put_guard_bits(json_t *object, const fasst_precision *study, int entry, int both_ways) {
    const fasst_headroom *headroom = &study->entries[entry].headroom;
    put(object, "guard_bits_needed", guard_bits_to_json(headroom->guard_bits));
    put(object, "guard_bits_both_directions", guard_bits_to_json(both_ways));
    put(object, "guard_witness", witness_to_json(headroom, entry, fasst_study_inputs(study, entry)));
}

static void put_error(json_t *object, const fasst_loss *loss) {
    put(object, "blocks", json_integer((json_int_t)loss->blocks));
    json_object_update_new(object, sums_to_json(&loss->error));
    put_number(object, "sqnr_db", fasst_sqnr_db(&loss->signal, &loss->error));
}

static void put_loss(json_t *object, const fasst_loss *loss) {
    put_error(object, loss);
    json_t *split = json_object();
    for (int part = 0; part < FASST_LOSS_PARTS; part++)
        put(split, fasst_loss_part_names[part], sums_to_json(&loss->parts[part]));
    put(object, "split", split);
    put_number(object, "measured_rounding_lsb", fasst_sums_rms(&loss->parts[FASST_LOSS_ROUNDING]));
    put_number(object, "predicted_rounding_lsb", fasst_predicted_rounding_rms(loss));
    put(object, "port_clipping", sums_to_json(&loss->port_clipping));
    put(object, "flagged_blocks", json_integer((json_int_t)loss->flagged_blocks));
    put(object, "overflowed_blocks", json_integer((json_int_t)loss->overflowed_blocks));
    put(object, "round_trip", sums_to_json(&loss->round_trip));
    put(object, "round_trip_unclipped", sums_to_json(&loss->round_trip_unclipped));
    put_number(object, "orthogonality_loss", loss->orthogonality);
}

static json_t *kernel_to_json(const fasst_precision *study, int entry) {
    const fasst_kernel_precision *kernel = &study->entries[entry];
    const fasst_kernel *cascade = study->kernels->entries[entry].kernel;
    char label[FASST_LABEL_ROOM];
    json_t *object =
        json_pack("{s:i, s:s, s:o}", "index", entry, "entry", fasst_entry_label(study->kernels, entry, label),
                  "name", fasst_json_text(cascade ? cascade->name : ""));
    put_bound(object, &kernel->worst, kernel->worst.float_bound);
    put_worst(object, &kernel->worst, fasst_study_inputs(study, entry));
    put_guard_bits(object, study, entry, kernel->guard_bits_both_ways);
    put_error(object, &kernel->loss);
    json_t *widths = json_array();
    for (int i = 0; cascade && i < cascade->rotation_count; i++)
        json_array_append_new(widths, kernel->rotation_bits[i] ? json_integer(kernel->rotation_bits[i])
                                                               : json_null());
    put(object, "rotation_bits", widths);
    put(object, "sum_bits", cascade ? json_null() : json_integer(kernel->sum_bits));
    return object;
}

static void put_pixels(json_t *object, const fasst_errors *errors) {
    put_number(object, "pixel_rms", fasst_sums_rms(&errors->pixels));
    put_number(object, "pixel_largest", errors->pixels.largest);
    put_number(object, "pixels_changed", fasst_changed_share(errors));
}

static json_t *engine_to_json(const fasst_errors *errors, const fasst_guarantee *guarantee) {
    json_t *object = json_pack("{s:I, s:b}", "blocks", (json_int_t)errors->blocks, "may_overflow",
                               guarantee->may_overflow);
    for (int direction = FASST_INVERSE; direction >= FASST_FORWARD; direction--)
        put(object, fasst_direction_name((fasst_direction)direction),
            json_pack("{s:o, s:o, s:o}", "arithmetic", sums_to_json(&errors->of[direction].arithmetic),
                      "angles", sums_to_json(&errors->of[direction].angles), "bound_lsb",
                      fasst_json_number(guarantee->bound[direction])));
    put_pixels(object, errors);
    put(object, "round_trip", sums_to_json(&errors->round_trip));
    put_number(object, "quantiser_rms_lsb", fasst_sums_rms(&errors->quantiser));
    put_number(object, "quantiser_pixel_rms", fasst_pixel_rms(errors, errors->quantiser_pixel_squares));
    put_number(object, "psnr_loss_db", fasst_psnr_loss_db(errors, errors->round_trip_pixel_squares));
    put_number(object, "angle_rate_percent", fasst_angle_rate_percent(errors));
    return object;
}

static void put_impact(json_t *root, const fasst_impact *impact, fasst_direction direction) {
    put(root, "may_overflow", json_boolean(impact->guarantee.may_overflow));
    put_number(root, "arithmetic_rms_lsb", fasst_sums_rms(&impact->errors.of[direction].arithmetic));
    put_pixels(root, &impact->errors);
    json_t *own = json_pack("{s:i, s:i}", "qp", impact->qp, "bit_depth", impact->bit_depth),
           *others = json_array();
    json_object_update_new(own, engine_to_json(&impact->errors, &impact->guarantee));
    const double *exact = impact->exact_bd_rate;
    put_number(own, "float_bd_rate", exact[FASST_AT_REAL_ANGLES]);
    put_number(own, "angle_bd_loss", exact[FASST_AT_QUANTISED_ANGLES] - exact[FASST_AT_REAL_ANGLES]);
    put_number(own, "arithmetic_bd_loss", impact->bd_rate - exact[FASST_AT_QUANTISED_ANGLES]);
    put(root, "impact", own);
    for (const fasst_yardstick *other = impact->yardsticks;
         other < impact->yardsticks + impact->yardstick_count; other++) {
        json_t *object =
            json_pack("{s:o, s:i}", "name", fasst_json_text(other->name), "data_bits", other->data_bits);
        json_object_update_new(object, engine_to_json(&other->errors, &other->guarantee));
        json_array_append_new(others, object);
    }
    put(root, "yardsticks", others);
}

json_t *fasst_range_to_json(const fasst_input_range *range) {
    char text[FASST_RANGE_TEXT_ROOM];
    return fasst_range_is_stated(range) ? json_string(fasst_range_text(range, text)) : json_null();
}

json_t *fasst_guarantee_to_json(const fasst_guarantee *guarantee, fasst_direction direction) {
    return json_pack("{s:b, s:o, s:o, s:o}", "may_overflow", guarantee->may_overflow, "bound_lsb",
                     fasst_json_number(guarantee->bound[direction]), "inverse_bound_lsb",
                     fasst_json_number(guarantee->bound[FASST_INVERSE]), "forward_bound_lsb",
                     fasst_json_number(guarantee->bound[FASST_FORWARD]));
}

json_t *fasst_precision_to_json(const fasst_precision *study, const fasst_impact *impact,
                                const fasst_sample_source *source) {
    json_t *root = fasst_json_document("fasst-precision", 1);
    put(root, "direction", json_string(fasst_direction_name(study->direction)));
    put(root, "settings", fasst_config_to_json(&study->settings, FASST_ARITHMETIC_SETTINGS));
    put(root, "range", fasst_range_to_json(&study->range));
    put_impact(root, impact, study->direction);
    put(root, "sum_bits", study->sum_bits ? json_integer(study->sum_bits) : json_null());
    put_bound(root, &study->entries[study->bound_entry].worst, study->float_bound);
    put_worst(root, &study->entries[study->worst_entry].worst, fasst_study_inputs(study, study->worst_entry));
    put(root, "worst_kernel", json_integer(study->worst_entry));
    put_guard_bits(root, study, study->guard_entry, study->guard_bits_both_ways);
    put(root, "source", source_to_json(source));
    put_loss(root, &study->loss);
    put(root, "growth",
        json_pack("{s:o, s:o}", "measured", curve_to_json(study->measured_growth, study->steps), "proved",
                  curve_to_json(study->proved_growth, study->steps)));
    json_t *kernels = json_array();
    for (int entry = 0; entry < study->kernels->count; entry++)
        json_array_append_new(kernels, kernel_to_json(study, entry));
    put(root, "kernels", kernels);
    return root;
}
