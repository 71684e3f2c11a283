#include "prove.h"

#include "cascade_proof.h"
#include "model/timing/in_place.h"
#include "rotator_proof.h"
#include "stream_proof.h"
#include "support/folder.h"

/* Adds a proof, and withdraws the counterexample that an earlier run left under its name. */
static fasst_status begin(const fasst_proof_request *request, const char *name, fasst_proof *proofs,
                          int *count, fasst_error *error) {
    char pattern[32];
    snprintf(pattern, sizeof pattern, "%s-*", name);
    proofs[(*count)++] = (fasst_proof){.name = name};
    return fasst_folder_clear(request->out, pattern, error);
}

/* Only the rotator that the rotator proof is about may be left uninterpreted. If the design has another, such
 * as a narrowed one, all of its arithmetic is proved from port to port. */
static void prove_cascade(const fasst_workspace *workspace, const fasst_datapath_harness *datapath,
                          int stages, fasst_proof *proof) {
    const fasst_word_circuit *circuit = &datapath->harness.circuit;
    bool has_others = false;
    for (int n = 0; n < circuit->node_count; n++)
        has_others |= circuit->nodes[n].operation == FASST_OP_ROTATION && circuit->nodes[n].level != stages;
    fasst_datapath_harness whole = {0};
    fasst_error error;
    if (has_others &&
        fasst_datapath_harness_make(workspace, datapath->schedule, false, &whole, &error) != FASST_OK)
        fasst_proof_say(proof->finding, "%s", error.message);
    else
        fasst_prove_cascade(workspace, has_others ? &whole : datapath, proof);
    fasst_harness_release(&whole.harness);
}

static fasst_status prove_design(const fasst_workspace *workspace, const fasst_schedule *schedule,
                                 fasst_proof *proofs, int *count, fasst_error *error) {
    const fasst_proof_request *request = workspace->request;
    const fasst_proof_part part = request->part;
    const bool is_matrix = fasst_kernel_set_engine(request->kernels) == &fasst_matrix_engine;
    const bool is_in_place = !is_matrix && request->settings.architecture == FASST_ARCHITECTURE_in_place;
    /* Without a fasst_rotator, the arithmetic is proved from port to port. */
    const bool has_rotator = !is_matrix && !(is_in_place && request->settings.rotator == FASST_ROTATOR_TABLE);
    const int stages = is_in_place ? fasst_write_latency(schedule) - 2 : request->settings.stages;
    if (has_rotator && (part == FASST_PROVE_ALL || part == FASST_PROVE_ROTATOR)) {
        FASST_TRY(begin(request, "rotator", proofs, count, error));
        FASST_TRY(fasst_prove_rotator(workspace, stages, proofs, error));
        if (part == FASST_PROVE_ROTATOR)
            return FASST_OK;
    }
    const int first = *count;
    if (part != FASST_PROVE_STREAM)
        FASST_TRY(begin(request, is_matrix ? "matrix" : "cascade", proofs, count, error));
    const int stream = *count;
    if (part == FASST_PROVE_ALL || part == FASST_PROVE_STREAM)
        FASST_TRY(begin(request, "stream", proofs, count, error));
    fasst_datapath_harness datapath;
    const fasst_status status =
        fasst_datapath_harness_make(workspace, schedule, has_rotator, &datapath, error);
    for (int i = first; i < *count; i++)
        if (status != FASST_OK)
            fasst_proof_say(proofs[i].finding, "%s", error->message);
        else if (i == stream)
            fasst_prove_stream(workspace, &datapath, &proofs[i]);
        else
            prove_cascade(workspace, &datapath, stages, &proofs[i]);
    fasst_harness_release(&datapath.harness);
    return FASST_OK;
}

static fasst_status prove_in(const fasst_workspace *workspace, fasst_proof *proofs, int *count,
                             fasst_error *error) {
    const fasst_proof_request *request = workspace->request;
    if (request->own.module) {
        FASST_TRY(begin(request, "rotator", proofs, count, error));
        return fasst_prove_rotator(workspace, request->own.latency, proofs, error);
    }
    fasst_schedule *schedule = NULL;
    FASST_TRY(fasst_schedule_create(request->kernels, &request->settings, &schedule, error));
    const fasst_status status = prove_design(workspace, schedule, proofs, count, error);
    fasst_schedule_free(schedule);
    return status;
}

fasst_status fasst_prove(const fasst_proof_request *request, fasst_proof proofs[FASST_MAX_PROOFS], int *count,
                         fasst_error *error) {
    fasst_workspace workspace;
    *count = 0;
    fasst_status status = fasst_workspace_open(&workspace, request, error);
    if (status == FASST_OK)
        status = prove_in(&workspace, proofs, count, error);
    fasst_workspace_close(&workspace);
    return status;
}
