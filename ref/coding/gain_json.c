#include "gain_json.h"

#include "model/core/kernel_set.h"
#include "support/files/json.h"

static void put_complexity(json_t *object, const fasst_complexity *sum) {
    json_object_set_new(object, "multiplications", json_real(fasst_per_kernel(sum, sum->multiplications)));
    json_object_set_new(object, "additions", json_real(fasst_per_kernel(sum, sum->additions)));
    json_object_set_new(object, "rotations", json_real(fasst_per_kernel(sum, sum->rotations)));
    json_object_set_new(object, "depth", json_integer(sum->depth));
    json_object_set_new(object, "rom_bits", json_integer(sum->rom_bits));
    json_object_set_new(object, "kernels", json_integer(sum->kernels));
}

static void put_gain(json_t *object, const fasst_gain *gain) {
    json_object_set_new(object, "bd_rate", fasst_json_number(gain->bd_rate.percent));
    json_object_set_new(object, "overlap", json_real(gain->bd_rate.overlap));
    json_object_set_new(object, "blocks", json_integer(gain->blocks));
    json_object_set_new(object, "secondary_share", json_real(fasst_secondary_share(gain)));
    put_complexity(object, &gain->complexity);
}

static json_t *curves_of(const fasst_size_gain *size) {
    const fasst_gain *gain = &size->all;
    json_t *points = json_array();
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        const fasst_coded *baseline = &gain->baseline[qp], *coded = &gain->coded[qp];
        json_array_append_new(
            points, json_pack("{si sI so sI so sI}", "qp", FASST_FIRST_STUDY_QP + qp, "baseline_bytes",
                              (json_int_t)baseline->bytes, "baseline_psnr",
                              fasst_json_number(fasst_coded_point(baseline, gain->blocks, size->shape).psnr),
                              "bytes", (json_int_t)coded->bytes, "psnr",
                              fasst_json_number(fasst_coded_point(coded, gain->blocks, size->shape).psnr),
                              "overflowed_blocks", (json_int_t)coded->overflowed_blocks));
    }
    return points;
}

static json_t *modes_of(const fasst_size_gain *size) {
    json_t *modes = json_array();
    for (int mode = 0; mode < FASST_MODES; mode++) {
        json_t *object = json_pack("{si ss}", "mode", mode, "name", fasst_mode_names[mode]);
        put_gain(object, &size->modes[mode]);
        json_array_append_new(modes, object);
    }
    return modes;
}

void fasst_gain_put_members(json_t *object, const fasst_kernel_set_gain *gain, bool in_detail) {
    json_object_set_new(object, "bd_rate", fasst_json_number(gain->bd_rate));
    if (in_detail) {
        json_object_set_new(object, "pooled", json_boolean(gain->is_pooled));
        json_object_set_new(object, "interval",
                            gain->pictures ? json_pack("{sf sf si}", "low", gain->interval[0], "high",
                                                       gain->interval[1], "pictures", gain->pictures)
                                           : json_null());
    }
    put_complexity(object, &gain->complexity);
    json_t *sizes = json_array();
    for (int i = 0; i < gain->size_count; i++) {
        const fasst_size_gain *size = &gain->sizes[i];
        const fasst_rectangle shape = size->shape;
        json_t *entry = json_pack("{so si si}", "size",
                                  shape.width == shape.height ? json_integer(shape.width) : json_null(),
                                  "width", shape.width, "height", shape.height);
        put_gain(entry, &size->all);
        if (in_detail) {
            json_object_set_new(entry, "points", curves_of(size));
            json_object_set_new(entry, "modes", modes_of(size));
        }
        json_array_append_new(sizes, entry);
    }
    json_object_set_new(object, "sizes", sizes);
}
