#include "diagnose.h"

#include "engines.h"
#include "vectors/faults/blocks/diagnose.h"
#include "vectors/faults/diagnose/case_folder.h"
#include "vectors/faults/diagnose/smallest.h"
#include "vectors/faults/diagnose/trace.h"

static bool note_scope(const fasst_evidence *evidence, const fasst_set_contents *contents,
                       fasst_diagnosis *diagnosis) {
    bool has_room = true;
    diagnosis->examined = evidence->mismatches;
    diagnosis->kernels_in_set = evidence->plans->count;
    diagnosis->set_has_both_directions =
        contents->inverse_blocks > 0 && contents->inverse_blocks < contents->blocks;
    for (int kernel = 0; kernel < evidence->plans->count; kernel++) {
        const bool *fails = evidence->fails[kernel];
        diagnosis->fails_in[FASST_FORWARD] |= fails[FASST_FORWARD];
        diagnosis->fails_in[FASST_INVERSE] |= fails[FASST_INVERSE];
        if (fails[FASST_FORWARD] || fails[FASST_INVERSE])
            has_room &= fasst_numbers_add(&diagnosis->kernels, kernel);
    }
    for (int word = 0; word < evidence->size; word++)
        has_room &= !evidence->is_wrong[word] || fasst_numbers_add(&diagnosis->wrong_words, word);
    return has_room;
}

/* A trace that is wrong at one rotation alone outweighs what the outputs say. */
static void suspect_traced_rotation(fasst_diagnosis *diagnosis) {
    fasst_candidate traced = fasst_candidate_of(
        "rotation", NULL, fasst_phrase_of("gives other values than the model, as the trace shows"));
    traced.rotation = diagnosis->trace.rotations.at[0];
    for (int i = diagnosis->candidate_count - 1; i >= 0; i--)
        if (diagnosis->candidates[i].rotation == diagnosis->trace.rotations.at[0])
            traced = diagnosis->candidates[i];
    fasst_name_suspect(diagnosis, &traced);
    diagnosis->category = traced.category ? traced.category : FASST_CATEGORY_ROTATION;
}

static fasst_status find_candidates(const fasst_fault_engine *engine, const fasst_evidence *evidence,
                                    fasst_diagnosis *diagnosis, fasst_error *error) {
    if (!evidence->spec->whole_blocks)
        return engine->diagnose(evidence, diagnosis, error);
    FASST_TRY(fasst_diagnose_whole_blocks(evidence, diagnosis, error));
    const fasst_evidence vectors = fasst_evidence_as_vectors(evidence);
    return diagnosis->candidate_count > 0 || evidence->has_stray_words
               ? FASST_OK
               : engine->diagnose(&vectors, diagnosis, error);
}

static fasst_status run(fasst_evidence *evidence, fasst_set_reader *set,
                        const fasst_diagnosis_request *request, fasst_diagnosis *diagnosis,
                        fasst_error *error) {
    fasst_verdict *verdict = &diagnosis->verdict;
    const fasst_check_observer observer = {fasst_gather_evidence, evidence};
    fasst_check_request check = request->check;
    const fasst_fault_engine *engine = NULL;
    check.observer =
        fasst_fault_engine_of(evidence->spec->kernels, &engine, NULL) == FASST_OK ? &observer : NULL;
    diagnosis->has_rotations = evidence->spec->kernels->entries->kernel != NULL;
    if (request->trace_path && (!diagnosis->has_rotations || evidence->spec->whole_blocks))
        return FASST_FAIL(
            error,
            "%s: a trace holds the registers after each rotation, and this set has matrices or whole blocks",
            request->trace_path);
    FASST_TRY(fasst_check(set, &check, verdict, error));
    if (request->trace_path)
        FASST_TRY(fasst_check_trace(evidence->folder, request->trace_path, &diagnosis->trace, error));
    if (request->trace_path && verdict->pass && !diagnosis->trace.pass) {
        verdict->pass = false;
        fasst_error_set(&verdict->problems[verdict->problem_count++],
                        "Its words agree, but its trace does not");
    }
    if (engine && evidence->mismatches > 0) {
        if (!note_scope(evidence, &fasst_set_manifest(set)->contents, diagnosis))
            return FASST_FAIL_MEMORY(error);
        FASST_TRY(find_candidates(engine, evidence, diagnosis, error));
        if (diagnosis->smallest.blocks.count == 0)
            FASST_TRY(fasst_find_smallest(evidence, NULL, &diagnosis->smallest, error));
        if (request->case_folder)
            FASST_TRY(fasst_write_smallest(evidence, &diagnosis->smallest, request->case_folder, error));
    }
    if (diagnosis->trace.rotations.count == 1)
        suspect_traced_rotation(diagnosis);
    return FASST_OK;
}

fasst_status fasst_diagnose(const char *folder, const fasst_diagnosis_request *request,
                            fasst_diagnosis *diagnosis, fasst_error *error) {
    fasst_set_reader *set;
    *diagnosis = (fasst_diagnosis){0};
    FASST_TRY(fasst_set_open(folder, &set, error));
    fasst_evidence evidence = {folder, &fasst_set_manifest(set)->spec, fasst_set_plans(set),
                               .has_flags = request->check.flags_path != NULL};
    const fasst_status status = run(&evidence, set, request, diagnosis, error);
    if (evidence.spool)
        fclose(evidence.spool);
    fasst_set_close(set);
    return status;
}
