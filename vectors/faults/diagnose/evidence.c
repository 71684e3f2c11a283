#include "evidence.h"

#include "support/base/fail.h"
#include "vectors/faults/library/corner.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* In the spool, a block's words follow this. */
typedef struct record {
    int64_t number;
    int32_t is_readable, flag;
} record;

static void note_mismatch(fasst_evidence *evidence, record block, const fasst_blocks *set, size_t index,
                          const int32_t *got) {
    const int32_t *expected = set->output + index * (size_t)set->size;
    evidence->mismatches++;
    evidence->last_mismatch = block.number;
    evidence->has_wrong_flag |= block.flag != set->overflow[index];
    evidence->fails[fasst_control_kernel(set->control[index])][fasst_control_direction(set->control[index])] =
        true;
    for (int i = 0; i < set->size; i++) {
        evidence->wrong_lsbs += llabs((int64_t)got[i] - expected[i]);
        evidence->is_wrong[i] |= got[i] != expected[i];
    }
    if (!set->are_whole)
        return;
    const fasst_selection selection = fasst_selection_of(evidence->spec->kernels, &set->params[index]);
    int32_t differs[FASST_CORNER_SIZE];
    for (int i = 0; i < FASST_CORNER_SIZE; i++)
        differs[i] = got[i] != expected[i];
    evidence->has_stray_words |=
        fasst_gather(fasst_scan_of(&selection, fasst_control_direction(set->control[index]), true), differs);
    for (int i = 0; i < FASST_CORNER_SIZE; i++)
        evidence->is_wrong_in_vector[i] |= differs[i] != 0;
}

fasst_status fasst_gather_evidence(void *user, const fasst_comparison *seen, fasst_error *error) {
    fasst_evidence *evidence = user;
    const fasst_blocks *set = seen->set;
    const size_t size = (size_t)set->size;
    evidence->size = set->size;
    evidence->blocks = seen->first_block + (int64_t)set->count;
    for (size_t i = 0; i < set->count && seen->mismatches > 0; i++) {
        const int32_t *got = seen->got + i * size;
        const int flag = seen->got_flags ? seen->got_flags[i] : set->overflow[i];
        record block = {seen->first_block + (int64_t)i, flag != FASST_NO_FLAG, flag};
        for (size_t word = 0; word < size; word++)
            block.is_readable &= seen->damage[i * size + word] == FASST_HEX_SOUND;
        if (block.is_readable && flag == set->overflow[i] &&
            memcmp(got, set->output + i * size, size * sizeof *got) == 0)
            continue;
        if (block.is_readable)
            note_mismatch(evidence, block, set, i, got);
        evidence->spool = evidence->spool ? evidence->spool : tmpfile();
        if (!evidence->spool || fwrite(&block, sizeof block, 1, evidence->spool) != 1 ||
            fwrite(got, sizeof *got, size, evidence->spool) != size)
            return FASST_FAIL_IO(error, "cannot keep the wrong blocks in a temporary file: %s",
                                 strerror(errno));
    }
    return FASST_OK;
}

enum { WINDOW = 4 };

typedef struct player {
    const fasst_evidence *evidence;
    fasst_observation window[WINDOW]; /* by number, modulo its size */
    record next;
    bool has_overflowed;
} player;

static void read_record(player *at) {
    if (fread(&at->next, sizeof at->next, 1, at->evidence->spool) != 1)
        at->next.number = -1;
}

static void convert(const fasst_evidence *evidence, fasst_observation *block, bool to_vectors) {
    const fasst_selection selection = fasst_selection_of(evidence->spec->kernels, &block->params);
    int32_t *const sides[] = {block->input, block->expected.words, block->got.words};
    for (int i = 0; i < 3; i++) {
        const fasst_scan scan = fasst_scan_of(&selection, fasst_control_direction(block->control), i > 0);
        if (to_vectors)
            fasst_gather(scan, sides[i]);
        else
            fasst_scatter(scan, sides[i]);
    }
}

fasst_evidence fasst_evidence_as_vectors(const fasst_evidence *evidence) {
    fasst_evidence view = *evidence;
    view.as_vectors = true;
    view.size = evidence->spec->kernels->size;
    memcpy(view.is_wrong, evidence->is_wrong_in_vector, sizeof view.is_wrong);
    return view;
}

fasst_observation fasst_at_ports(const fasst_evidence *evidence, const fasst_observation *block) {
    fasst_observation copy = *block;
    if (evidence->as_vectors)
        convert(evidence, &copy, false);
    return copy;
}

static bool load(player *at, int64_t number, const fasst_blocks *set, size_t index) {
    const size_t size = (size_t)set->size, bytes = size * sizeof *set->input;
    fasst_observation *block = &at->window[number % WINDOW],
                      *before = &at->window[(number + WINDOW - 1) % WINDOW];
    at->window[(number + 1) % WINDOW].before = block->after = NULL;
    before->after = block;
    block->before = number > 0 ? before : NULL;
    block->number = number;
    block->control = set->control[index];
    block->params = set->are_whole ? set->params[index] : (fasst_block_params){0};
    block->follows_overflow = at->has_overflowed;
    at->has_overflowed |= block->got.flag = block->expected.flag = set->overflow[index];
    memcpy(block->input, set->input + index * size, bytes);
    memcpy(block->expected.words, set->output + index * size, bytes);
    memcpy(block->got.words, block->expected.words, bytes);
    block->is_mismatch = number == at->next.number;
    block->is_readable = !block->is_mismatch || at->next.is_readable;
    const bool is_read = !block->is_mismatch || fread(block->got.words, bytes, 1, at->evidence->spool) == 1;
    if (block->is_mismatch) {
        block->got.flag = at->next.flag == 1;
        read_record(at);
    }
    if (at->evidence->as_vectors)
        convert(at->evidence, block, true);
    return is_read;
}

/* Each block is visited once the next is loaded. */
static fasst_status play(player *at, fasst_set_reader *set, int64_t end, fasst_observer *visit, void *user,
                         fasst_error *error) {
    const fasst_blocks *chunk = &(fasst_blocks){0};
    size_t index = 0;
    for (int64_t number = 0; number <= end; number++) {
        if (index == chunk->count) {
            FASST_TRY(fasst_set_read(set, &chunk, error));
            index = 0;
        }
        if (index < chunk->count ? !load(at, number, chunk, index++) : number < end)
            return FASST_FAIL_IO(error, "the set or a temporary file changed during the check");
        const fasst_observation *block = &at->window[(number + WINDOW - 1) % WINDOW];
        if (number > 0 && block->is_readable && !visit(user, block))
            break;
    }
    return FASST_OK;
}

fasst_status fasst_replay(const fasst_evidence *evidence, int64_t end, fasst_observer *visit, void *user,
                          fasst_error *error) {
    player at = {.evidence = evidence};
    fasst_set_reader *set;
    if (fseek(evidence->spool, 0, SEEK_SET) != 0)
        return FASST_FAIL_IO(error, "cannot keep the wrong blocks in a temporary file: %s", strerror(errno));
    read_record(&at);
    FASST_TRY(fasst_set_open(evidence->folder, &set, error));
    const fasst_status status = play(&at, set, end, visit, user, error);
    fasst_set_close(set);
    return status;
}

void fasst_take_excerpt(const fasst_observation *block, int before, int after, fasst_excerpt *excerpt) {
    fasst_observation *copy = &excerpt->block;
    *copy = *block;
    copy->after = after > 0 && block->after ? &excerpt->after : NULL;
    if (copy->after) {
        excerpt->after = *block->after;
        excerpt->after.before = copy;
    }
    copy->follows_overflow = before > 0 && block->before && block->before->expected.flag;
    for (int i = 0; i < before && copy->before; i++) {
        excerpt->before[i] = *copy->before;
        excerpt->before[i].after = copy;
        copy->before = &excerpt->before[i];
        copy = &excerpt->before[i];
    }
    copy->before = NULL;
}

void fasst_renew_expected(const fasst_evidence *evidence, fasst_observation *block) {
    const fasst_direction direction = fasst_control_direction(block->control);
    if (evidence->spec->whole_blocks && !evidence->as_vectors)
        fasst_apply_8x8(evidence->plans, direction, &block->params, block->input, block->expected.words,
                        &block->expected.flag, NULL);
    else
        fasst_apply(evidence->plans->plans[fasst_control_kernel(block->control)], direction, block->input,
                    block->expected.words, &block->expected.flag);
}

bool fasst_responses_agree(const fasst_evidence *evidence, const fasst_response *a, const fasst_response *b) {
    return (!evidence->has_flags || a->flag == b->flag) &&
           memcmp(a->words, b->words, (size_t)evidence->size * sizeof *a->words) == 0;
}
