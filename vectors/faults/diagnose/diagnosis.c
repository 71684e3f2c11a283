#include "diagnosis.h"

#include "support/files/json.h"
#include "vectors/verdict.h"

#include <string.h>

enum { MOST_CAUSES = 3 };

const char *const fasst_category_names[FASST_CATEGORIES] = {NULL,          "rotation",       "setting",
                                                            "table-entry", "previous-block", "stall"};

fasst_candidate fasst_candidate_of(const char *place, const char *kind, fasst_phrase cause) {
    return (fasst_candidate){place,      kind,       cause,      FASST_NONE, FASST_NONE,
                             FASST_NONE, FASST_NONE, FASST_NONE, FASST_NONE, .reproduces = FASST_NONE};
}

bool fasst_add_candidate(fasst_diagnosis *diagnosis, const fasst_candidate *candidate) {
    fasst_candidate *grown = fasst_grown(diagnosis->candidates, diagnosis->candidate_count, sizeof *grown);
    if (grown)
        (diagnosis->candidates = grown)[diagnosis->candidate_count++] = *candidate;
    return grown != NULL;
}

void fasst_name_suspect(fasst_diagnosis *diagnosis, const fasst_candidate *candidate) {
    fasst_candidate *suspect = &diagnosis->suspect;
    const char *causes[MOST_CAUSES + 1] = {candidate->cause.text};
    diagnosis->has_suspect = true;
    *suspect = *candidate;
    for (int i = 0, count = 1; i < diagnosis->candidate_count && count <= MOST_CAUSES; i++) {
        const fasst_candidate *each = &diagnosis->candidates[i];
        bool is_new = strcmp(each->place, candidate->place) == 0;
        for (int k = 0; k < count; k++)
            is_new &= strcmp(causes[k], each->cause.text) != 0;
        if (!is_new)
            continue;
        causes[count++] = each->cause.text;
        suspect->cause =
            fasst_phrase_of("%s; or %s", suspect->cause.text,
                            count > MOST_CAUSES ? "another of the candidates" : each->cause.text);
    }
}

/* Another setting can act exactly as one fault in every rotation does, and is then the likelier. */
void fasst_draw_conclusion(fasst_diagnosis *diagnosis, bool may_name_place) {
    const fasst_candidate *first = diagnosis->candidates, *last = first + diagnosis->candidate_count - 1;
    fasst_category category = last->category;
    for (const fasst_candidate *each = first; each <= last; each++) {
        may_name_place &= each->rotation == first->rotation && each->word == first->word &&
                          each->site == first->site && strcmp(each->place, first->place) == 0;
        if (each->category != category &&
            !(category == FASST_CATEGORY_SETTING && strncmp(each->place, "every ", 6) == 0))
            category = FASST_NO_CATEGORY;
    }
    diagnosis->category = category;
    if (may_name_place)
        fasst_name_suspect(diagnosis, first);
}

void fasst_diagnosis_overrule(fasst_diagnosis *diagnosis, fasst_category category) {
    if (diagnosis->category != category) {
        diagnosis->candidate_count = diagnosis->partial_count = 0;
        diagnosis->possible_rotations.count = diagnosis->likeliest_rotations.count = 0;
        diagnosis->has_suspect = false;
        diagnosis->table_entry.text[0] = '\0';
    }
    diagnosis->category = category;
}

void fasst_diagnosis_release(fasst_diagnosis *diagnosis) {
    free(diagnosis->trace.rotations.at);
    free(diagnosis->candidates);
    free(diagnosis->kernels.at);
    free(diagnosis->wrong_words.at);
    free(diagnosis->possible_rotations.at);
    free(diagnosis->likeliest_rotations.at);
    fasst_blocks_release(&diagnosis->smallest.blocks);
    *diagnosis = (fasst_diagnosis){0};
}

/* NULL for FASST_NONE, which json_pack then leaves out or writes as null. */
static json_t *number_to_json(int64_t number) {
    return number == FASST_NONE ? NULL : json_integer(number);
}

static json_t *candidates_to_json(const fasst_candidate *each, int count) {
    json_t *list = json_array();
    for (; count > 0; count--, each++)
        json_array_append_new(
            list,
            json_pack("{so? so? ss ss ss so* so* so* so* ss* so*}", "rotation",
                      number_to_json(each->rotation), "word", number_to_json(each->word), "place",
                      each->place, "kind", each->kind, "cause", each->cause.text, "m",
                      number_to_json(each->m), "n", number_to_json(each->n), "read_by",
                      number_to_json(each->read_by), "kernel", number_to_json(each->kernel), "direction",
                      each->kernel == FASST_NONE ? NULL : fasst_direction_name(each->direction), "reproduces",
                      number_to_json(each->reproduces)));
    return list;
}

static json_t *suspect_to_json(const fasst_candidate *suspect) {
    return json_pack("{so* so? so? ss ss}", "read_by", number_to_json(suspect->read_by), "rotation",
                     number_to_json(suspect->rotation), "word", number_to_json(suspect->word), "place",
                     suspect->place, "cause", suspect->cause.text);
}

static json_t *words_to_json(const int32_t *words, int count) {
    return fasst_numbers_to_json(&(fasst_numbers){count, (int *)words});
}

static json_t *block_to_json(const fasst_smallest_case *smallest, const fasst_failing_block *block) {
    return json_pack("{so so sb}", "input", words_to_json(block->input, smallest->inputs), "expected",
                     words_to_json(block->expected.words, smallest->outputs), "overflow",
                     block->expected.flag);
}

static json_t *smallest_to_json(const fasst_smallest_case *smallest) {
    if (smallest->blocks.count == 0)
        return NULL;
    json_t *root = json_pack("{sI si ss}", "block", (json_int_t)smallest->number, "kernel",
                             fasst_control_kernel(smallest->control), "direction",
                             fasst_direction_name(fasst_control_direction(smallest->control)));
    json_object_update_new(root, block_to_json(smallest, &smallest->block));
    json_object_update_new(
        root, json_pack("{sI so so? so?}", "case_blocks", (json_int_t)smallest->blocks.count, "got",
                        words_to_json(smallest->got.words, smallest->outputs), "reduced",
                        smallest->is_reduced ? block_to_json(smallest, &smallest->reduced) : NULL, "folder",
                        smallest->folder ? fasst_json_text(smallest->folder) : NULL));
    return root;
}

static json_t *trace_to_json(const fasst_trace_verdict *trace) {
    json_t *first = NULL;
    if (trace->mismatches > 0)
        first = json_pack("{sI si ss si si si so so s[o?o?]}", "block", (json_int_t)trace->first.block,
                          "kernel", fasst_control_kernel(trace->first.control), "direction",
                          fasst_direction_name(fasst_control_direction(trace->first.control)), "rotation",
                          trace->first.rotation, "m", trace->first.m, "n", trace->first.n, "before",
                          words_to_json(trace->first.before, 2), "expected",
                          words_to_json(trace->first.expected, 2), "got",
                          trace->first.is_known[0] ? json_integer(trace->first.got[0]) : NULL,
                          trace->first.is_known[1] ? json_integer(trace->first.got[1]) : NULL);
    return json_pack("{sb sI sI so? so so?}", "pass", trace->pass, "blocks", (json_int_t)trace->blocks,
                     "mismatches", (json_int_t)trace->mismatches, "first", first, "rotations",
                     fasst_numbers_to_json(&trace->rotations), "problem",
                     trace->problem.text[0] ? fasst_json_text(trace->problem.text) : NULL);
}

static json_t *details_to_json(const fasst_diagnosis *of) {
    json_t *directions = json_array();
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++)
        if (of->fails_in[direction])
            json_array_append_new(directions, json_string(fasst_direction_name(direction)));
    return json_pack(
        "{ss* sI sb so so so si sb so so so so*}", "table_entry",
        of->table_entry.text[0] ? of->table_entry.text : NULL, "examined", (json_int_t)of->examined,
        "explains_all", fasst_explains_all(of), "partial", candidates_to_json(of->partial, of->partial_count),
        "kernels", fasst_numbers_to_json(&of->kernels), "directions", directions, "kernels_in_bank",
        of->kernels_in_set, "set_has_both_directions", of->set_has_both_directions, "wrong_words",
        fasst_numbers_to_json(&of->wrong_words), "possible_rotations",
        fasst_numbers_to_json(&of->possible_rotations), "likeliest_rotations",
        fasst_numbers_to_json(&of->likeliest_rotations), "smallest", smallest_to_json(&of->smallest));
}

json_t *fasst_diagnosis_to_json(const fasst_diagnosis *diagnosis) {
    json_t *root = fasst_verdict_to_json(&diagnosis->verdict);
    json_t *rest =
        json_pack("{ss? so so? so* so*}", "category", fasst_category_names[diagnosis->category], "candidates",
                  candidates_to_json(diagnosis->candidates, diagnosis->candidate_count), "suspect",
                  diagnosis->has_suspect ? suspect_to_json(&diagnosis->suspect) : NULL, "trace",
                  diagnosis->trace.is_given ? trace_to_json(&diagnosis->trace) : NULL, "diagnosis",
                  diagnosis->examined > 0 ? details_to_json(diagnosis) : NULL);
    if (json_object_update_new(root, rest) == 0)
        return root;
    json_decref(root);
    return NULL;
}
