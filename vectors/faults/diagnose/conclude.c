/* From each circuit's suspects to what the check reports. */
#include "findings.h"
#include "model/core/kernel_set.h"
#include "support/base/fail.h"
#include "vectors/faults/library/describe.h"

enum { MOST_PARTIAL = 8, MOST_LIKELIEST = 6, MOST_CAUSES = 3, NO_KEY = -1 };

static json_t *fault_to_json(const fasst_circuit *circuit, fasst_fault fault) {
    const fasst_place place = fasst_site_place(circuit, fault.site);
    const bool is_single = fault.site < circuit->unit_count;
    json_t *number = is_single ? json_integer(fasst_unit_number(circuit, fault.site)) : json_null();
    return json_pack("{so so ss ss so}", "rotation", place == FASST_IN_ROTATION ? number : json_null(),
                     "word", place == FASST_IN_WORD ? number : json_null(), "place",
                     fasst_site_name(circuit, fault.site), "kind", fasst_kind_names[fault.flaw->kind],
                     "cause", fasst_flaw_cause(circuit->settings, fault.flaw, place));
}

static json_t *with_circuit(json_t *fault, const fasst_circuit *circuit) {
    json_object_update_new(fault, json_pack("{si ss}", "kernel", circuit->kernel, "direction",
                                            fasst_direction_name(circuit->direction)));
    return fault;
}

static bool has_one_kernel(const fasst_findings *findings) {
    return findings->inquiry_count == 1 ||
           (findings->inquiry_count == 2 &&
            findings->inquiries[0].circuit.kernel == findings->inquiries[1].circuit.kernel);
}

/* A flaw in what a register holds may as well lie where the next rotation reads it. */
static int reader_of(const fasst_circuit *circuit, fasst_fault fault) {
    const fasst_flaw *flaw = fault.flaw;
    const bool narrows =
        (flaw->type == FASST_OTHER_WIDTH || flaw->type == FASST_CLAMP_LIMIT) && flaw->value < 0;
    if (fault.site >= circuit->step_count ||
        !(narrows || flaw->type == FASST_LOSES_TOP || flaw->type == FASST_LOSES_LIMIT ||
          flaw->type == FASST_STUCK_BIT || flaw->type == FASST_NEGATED || flaw->type == FASST_STALE_BLOCK))
        return NO_KEY;
    const fasst_wire *readers = circuit->units[fault.site].reader;
    const int reader = readers[flaw->lanes == 2].unit;
    return reader < circuit->step_count && (flaw->lanes != FASST_BOTH || readers[1].unit == reader)
               ? fasst_unit_number(circuit, reader)
               : NO_KEY;
}

static json_t *candidate_to_json(const fasst_findings *findings, const fasst_circuit *circuit,
                                 fasst_fault fault) {
    json_t *candidate = fault_to_json(circuit, fault);
    if (fault.site < circuit->step_count && has_one_kernel(findings)) {
        const int *registers = circuit->units[fault.site].registers;
        json_object_update_new(candidate, json_pack("{si si}", "m", registers[0], "n", registers[1]));
    }
    const int reader = findings->inquiry_count == 1 ? reader_of(circuit, fault) : NO_KEY;
    if (reader != NO_KEY)
        json_object_set_new(candidate, "read_by", json_integer(reader));
    return candidate;
}

/* Whether a fault at the site explains each circuit's mismatches: this flaw, or with NULL any. */
static bool fits_everywhere(const fasst_findings *findings, int key, const fasst_flaw *flaw) {
    for (const fasst_inquiry *each = findings->inquiries;
         each < findings->inquiries + findings->inquiry_count; each++) {
        bool fits = false;
        for (const fasst_suspect *at = each->suspects; at < each->suspects + each->suspect_count && !fits;
             at++)
            fits = (!flaw || at->fault.flaw == flaw) && fasst_explains_all(each, at) &&
                   fasst_site_key(&each->circuit, at->fault.site) == key;
        if (!fits)
            return false;
    }
    return true;
}

/* One fault for all circuits; or failing that one site, as when a constant's slip differs by direction.
 * Returns false if all are unscored flaws in a register, which are as likely at its reader. */
static bool list_candidates(const fasst_findings *findings, int traced, bool wants_one_flaw,
                            json_t *candidates) {
    bool is_placed = false;
    for (int i = 0; i < (wants_one_flaw ? 1 : findings->inquiry_count); i++) {
        const fasst_inquiry *inquiry = &findings->inquiries[i];
        for (int k = 0; k < inquiry->suspect_count; k++) {
            const fasst_fault fault = inquiry->suspects[k].fault;
            const int key = fasst_site_key(&inquiry->circuit, fault.site);
            const bool is_single = fault.site < inquiry->circuit.unit_count;
            if (!fasst_explains_all(inquiry, &inquiry->suspects[k]) ||
                (traced != NO_KEY && is_single && key != traced) ||
                !fits_everywhere(findings, key, wants_one_flaw ? fault.flaw : NULL))
                continue;
            json_t *candidate = candidate_to_json(findings, &inquiry->circuit, fault);
            is_placed |= !fault.flaw->is_probe || !json_object_get(candidate, "read_by");
            json_array_append_new(candidates,
                                  wants_one_flaw ? candidate : with_circuit(candidate, &inquiry->circuit));
        }
    }
    return is_placed;
}

/* For each circuit, the fault that reproduces most. A single block, or a small share, could be chance. */
static json_t *list_partial(const fasst_findings *findings) {
    json_t *list = json_array();
    for (const fasst_inquiry *each = findings->inquiries;
         each < findings->inquiries + findings->inquiry_count; each++) {
        int64_t most = 2 + each->mismatches / 5;
        for (int i = 0; i < each->suspect_count; i++)
            most = each->suspects[i].reproduced > most ? each->suspects[i].reproduced : most;
        for (int i = 0; i < each->suspect_count && json_array_size(list) < MOST_PARTIAL; i++) {
            if (each->suspects[i].reproduced < most)
                continue;
            json_t *fault =
                with_circuit(fault_to_json(&each->circuit, each->suspects[i].fault), &each->circuit);
            json_object_set_new(fault, "reproduces", json_integer(most));
            json_array_append_new(list, fault);
        }
    }
    return list;
}

/* The rotation's mean misfit, or a negative number if it does not feed every wrong word. */
static double misfit_of(const fasst_findings *findings, int rotation) {
    double sum = 0;
    int64_t blocks = 0;
    for (const fasst_inquiry *each = findings->inquiries;
         each < findings->inquiries + findings->inquiry_count; each++) {
        const int unit = fasst_unit_of_rotation(&each->circuit, rotation);
        if (rotation >= each->circuit.step_count || !each->reaches_all[unit])
            return -1;
        sum += each->misfit[unit];
        blocks += each->fitted_blocks;
    }
    return blocks == 0 ? 1 : sum > 0 ? sum / (double)blocks : 0;
}

static void narrow_down(const fasst_findings *findings, json_t *diagnosis) {
    const fasst_circuit *first = &findings->inquiries[0].circuit;
    json_t *rotations = json_array(), *likeliest = json_array(), *words = json_array();
    double least = 1;
    for (int rotation = 0; rotation < first->step_count; rotation++) {
        const double misfit = misfit_of(findings, rotation);
        if (misfit >= 0)
            json_array_append_new(rotations, json_integer(rotation));
        least = misfit >= 0 && misfit < least ? misfit : least;
    }
    for (int rotation = 0; rotation < first->step_count && least < 0.75; rotation++) {
        const double misfit = misfit_of(findings, rotation);
        if (misfit >= 0 && misfit <= 1.25 * least + 0.002)
            json_array_append_new(likeliest, json_integer(rotation));
    }
    if (json_array_size(likeliest) > MOST_LIKELIEST)
        json_array_clear(likeliest);
    for (int word = 0; word < first->size; word++) {
        bool is_wrong = false;
        for (int i = 0; i < findings->inquiry_count; i++)
            is_wrong |= findings->inquiries[i].is_wrong[word];
        if (is_wrong)
            json_array_append_new(words, json_integer(word));
    }
    json_object_update_new(diagnosis, json_pack("{so so so}", "wrong_words", words, "possible_rotations",
                                                rotations, "likeliest_rotations", likeliest));
}

static void add_scope(const fasst_findings *findings, json_t *diagnosis) {
    bool fails[FASST_MAX_ENTRIES] = {false}, fails_in[2] = {false, false};
    json_t *kernels = json_array(), *directions = json_array();
    for (int i = 0; i < findings->inquiry_count; i++)
        fails[findings->inquiries[i].circuit.kernel] = fails_in[findings->inquiries[i].circuit.direction] =
            true;
    for (int kernel = 0; kernel < findings->plans->count; kernel++)
        if (fails[kernel])
            json_array_append_new(kernels, json_integer(kernel));
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++)
        if (fails_in[direction])
            json_array_append_new(directions, json_string(fasst_direction_name(direction)));
    json_object_update_new(diagnosis, json_pack("{so so si sb}", "kernels", kernels, "directions", directions,
                                                "kernels_in_bank", findings->plans->count,
                                                "set_has_both_directions", findings->has_both_directions));
}

static bool share(const json_t *a, const json_t *b, const char *key) {
    return json_equal(json_object_get(a, key), json_object_get(b, key));
}

static bool is_local(const json_t *fault) {
    return json_is_integer(json_object_get(fault, "rotation")) ||
           json_is_integer(json_object_get(fault, "word"));
}

/* The causes of the candidates at the first one's place, without repeats. */
static json_t *joined_causes(const json_t *candidates, const json_t *first) {
    json_t *seen = json_object(), *joined = json_incref(json_object_get(first, "cause")), *each;
    size_t index;
    json_object_set_new(seen, json_string_value(joined), json_true());
    json_array_foreach(candidates, index, each) {
        const char *cause = json_string_value(json_object_get(each, "cause"));
        if (!share(each, first, "place") || json_object_get(seen, cause) ||
            json_object_size(seen) > MOST_CAUSES)
            continue;
        json_object_set_new(seen, cause, json_true());
        json_t *longer =
            json_sprintf("%s; or %s", json_string_value(joined),
                         json_object_size(seen) > MOST_CAUSES ? "another of the candidates" : cause);
        json_decref(joined);
        joined = longer;
    }
    json_decref(seen);
    return joined;
}

static json_t *suspect_at(const json_t *candidates, json_t *first) {
    return json_pack("{sO* sO sO sO so}", "read_by", json_object_get(first, "read_by"), "rotation",
                     json_object_get(first, "rotation"), "word", json_object_get(first, "word"), "place",
                     json_object_get(first, "place"), "cause", joined_causes(candidates, first));
}

static json_t *common_suspect(const json_t *candidates) {
    json_t *first = json_array_get(candidates, 0), *each;
    size_t index;
    json_array_foreach(candidates, index, each) {
        if (!share(each, first, "rotation") || !share(each, first, "word") || !share(each, first, "place"))
            return json_null();
    }
    return first ? suspect_at(candidates, first) : json_null();
}

static json_t *traced_suspect(const json_t *candidates, int rotation) {
    json_t *each;
    size_t index;
    json_array_foreach(candidates, index, each) {
        if (is_local(each))
            return suspect_at(candidates, each);
    }
    return json_pack("{si sn ss ss}", "rotation", rotation, "word", "place", "rotation", "cause",
                     "gives other values than the model, as the trace shows");
}

fasst_status fasst_conclude(fasst_findings *findings, json_t *result, fasst_error *error) {
    const json_t *wrong_in_trace = json_object_get(json_object_get(result, "trace"), "rotations");
    const int traced = json_array_size(wrong_in_trace) == 1
                           ? (int)json_integer_value(json_array_get(wrong_in_trace, 0))
                           : NO_KEY;
    json_t *candidates = json_object_get(result, "candidates");
    int64_t examined = 0, wrong_lsbs = 0;
    for (int i = 0; i < findings->inquiry_count; i++) {
        examined += findings->inquiries[i].mismatches;
        wrong_lsbs += findings->inquiries[i].wrong_lsbs;
    }
    int failed = 0;
    if (examined > 0) {
        bool is_placed = list_candidates(findings, traced, true, candidates);
        if (json_array_size(candidates) == 0)
            is_placed = list_candidates(findings, traced, false, candidates);
        const bool fits = json_array_size(candidates) > 0;
        const bool is_whole = examined == json_integer_value(json_object_get(result, "mismatches"));
        /* Among so many faults, one may give a single wrong LSB by chance. */
        const bool is_thin = examined == 1 && wrong_lsbs == 1 && !findings->inquiries[0].has_wrong_flag;
        json_t *diagnosis =
            json_pack("{sI sb so}", "examined", (json_int_t)examined, "explains_all", fits && is_whole,
                      "partial", fits ? json_array() : list_partial(findings));
        add_scope(findings, diagnosis);
        narrow_down(findings, diagnosis);
        failed |= json_object_set_new(result, "diagnosis", diagnosis);
        if (is_whole && is_placed && !is_thin)
            failed |= json_object_set_new(result, "suspect", common_suspect(candidates));
    }
    if (traced != NO_KEY)
        failed |= json_object_set_new(result, "suspect", traced_suspect(candidates, traced));
    return failed ? FASST_FAIL_MEMORY(error) : FASST_OK;
}
