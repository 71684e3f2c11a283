#include "recipe.h"

#include "model/files/documents.h"
#include "model/standards/standard.h"
#include "range_stimulus.h"
#include "support/files/json.h"
#include "support/files/path.h"
#include "support/pictures/formats.h"
#include "support/pictures/picture_file.h"
#include "vectors/faults/directed.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

const char *const fasst_directions_names[] = {"forward", "inverse", "both", NULL};

typedef struct maker {
    const fasst_recipe *recipe;
    fasst_folder *folder;
    const char *prefix;
    fasst_set_spec spec;
    fasst_picture picture;
    fasst_picture_blocks picture_blocks;
    fasst_stimulus stimulus;
    fasst_range_stimulus *in_range;
    bool is_directed;
    fasst_blocks blocks; /* all of a directed set */
    int64_t total;
} maker;

/* Returns the copy's checksum, by which shards of one picture know each other. */
static fasst_status copy_picture(const maker *make, uint64_t *checksum, fasst_error *error) {
    char name[FASST_PATH_ROOM], *bytes = NULL;
    size_t size = 0;
    FASST_TRY(fasst_path_format(name, error, "%s" FASST_SET_PICTURE_NAME, make->prefix));
    FILE *memory = open_memstream(&bytes, &size);
    if (!memory)
        return FASST_FAIL_MEMORY(error);
    fasst_pgm_write(memory, &make->picture);
    const bool is_whole = !ferror(memory);
    const fasst_status status = fclose(memory) == 0 && is_whole
                                    ? fasst_folder_write(make->folder, name, bytes, size, error)
                                    : FASST_FAIL_MEMORY(error);
    *checksum = status == FASST_OK ? XXH64(bytes, size, 0) : 0;
    free(bytes);
    return status;
}

static fasst_status prepare_picture(maker *make, fasst_error *error) {
    const fasst_recipe *recipe = make->recipe;
    uint64_t checksum;
    const fasst_picture_request request = {recipe->raw,
                                           .keeps_depth = make->spec.generator > FASST_FIRST_GENERATOR};
    FASST_TRY(fasst_picture_read(recipe->picture, &request, &make->picture, error));
    FASST_TRY(copy_picture(make, &checksum, error));
    make->picture_blocks =
        fasst_picture_blocks_of(&make->picture, recipe->kernels, recipe->settings.data_bits);
    make->stimulus.picture = &make->picture_blocks;
    const int64_t available = fasst_stimulus_picture_blocks(&make->stimulus);
    make->total = recipe->count > 0 ? recipe->count : available;
    const char *name = recipe->picture_name ? recipe->picture_name : fasst_path_name(recipe->picture);
    json_t *about =
        json_pack("{so si si si sI so}", "name", fasst_json_text(name), "width", make->picture.width,
                  "height", make->picture.height, "bit_depth", make->picture.bit_depth, "blocks",
                  (json_int_t)(available < make->total ? available : make->total), "xxh64",
                  fasst_checksum_to_json(checksum));
    return json_object_set_new(make->spec.source, "picture", about) == 0 ? FASST_OK
                                                                         : FASST_FAIL_MEMORY(error);
}

static fasst_status prepare_directed(maker *make, fasst_error *error) {
    const fasst_recipe *recipe = make->recipe;
    const fasst_directed_request request = {
        .kernels = recipe->kernels,
        .settings = &recipe->settings,
        .directions = recipe->directions,
        .seed = (uint64_t)recipe->seed,
        .effort = make->spec.generator == FASST_FIRST_GENERATOR ? FASST_NO_BUDGET : (int)recipe->effort,
        .progress = recipe->progress};
    if (recipe->effort > 1 &&
        json_object_set_new(make->spec.source, "effort", json_integer(recipe->effort)) != 0)
        return FASST_FAIL_MEMORY(error);
    fasst_score score = {0};
    const fasst_status status =
        fasst_directed_blocks(&request, &make->blocks, recipe->score ? NULL : &score, error);
    make->spec.score = fasst_score_to_json(&score);
    fasst_score_release(&score);
    make->total = (int64_t)make->blocks.count;
    return status == FASST_OK && !make->spec.score ? FASST_FAIL_MEMORY(error) : status;
}

static fasst_status prepare_range(maker *make, fasst_error *error) {
    const fasst_recipe *recipe = make->recipe;
    char text[FASST_RANGE_TEXT_ROOM];
    if (recipe->picture || recipe->traffic || recipe->whole_blocks || recipe->effort)
        return FASST_FAIL(
            error, "--range makes its own blocks: leave out --image, --traffic, --whole-blocks and --effort");
    FASST_TRY(fasst_range_stimulus_create(recipe->kernels, &recipe->settings, recipe->range,
                                          recipe->directions, (uint64_t)recipe->seed, &make->in_range,
                                          error));
    make->total = recipe->count > 0 ? recipe->count : fasst_range_stimulus_blocks(make->in_range);
    make->spec.source = json_pack("{ss ss sI ss}", "kind", "range", "directions",
                                  fasst_directions_names[recipe->directions - 1], "seed",
                                  (json_int_t)recipe->seed, "range", fasst_range_text(recipe->range, text));
    return make->spec.source ? FASST_OK : FASST_FAIL_MEMORY(error);
}

static fasst_status prepare(maker *make, fasst_error *error) {
    const fasst_recipe *recipe = make->recipe;
    if (fasst_range_is_stated(recipe->range))
        return prepare_range(make, error);
    if (recipe->traffic) {
        make->total = (int64_t)recipe->traffic->count;
        make->spec.source = json_pack("{ss ss so}", "kind", "traffic", "directions",
                                      fasst_directions_names[recipe->directions - 1], "name",
                                      fasst_json_text(recipe->traffic_name));
        return make->spec.source ? FASST_OK : FASST_FAIL_MEMORY(error);
    }
    make->stimulus = (fasst_stimulus){.directions = recipe->directions, .seed = (uint64_t)recipe->seed};
    make->total = recipe->count;
    make->is_directed = !recipe->picture && recipe->count == 0;
    if (make->is_directed && !fasst_faults_are_modelled(recipe->kernels)) {
        make->is_directed = false;
        make->total = FASST_UNDIRECTED_BLOCKS;
    }
    make->spec.source = json_pack("{ss ss sI}", "kind",
                                  make->is_directed ? "directed"
                                  : recipe->picture ? "picture"
                                                    : "random",
                                  "directions", fasst_directions_names[recipe->directions - 1], "seed",
                                  (json_int_t)recipe->seed);
    if (!make->spec.source)
        return FASST_FAIL_MEMORY(error);
    if (make->is_directed)
        return prepare_directed(make, error);
    return recipe->picture ? prepare_picture(make, error) : FASST_OK;
}

static void fill_blocks(const void *user, const fasst_plan_set *plans, int64_t first,
                        const fasst_blocks *blocks) {
    const maker *make = user;
    if (make->in_range) {
        fasst_range_stimulus_fill(make->in_range, first, blocks);
        return;
    }
    if (!make->is_directed && !make->recipe->traffic) {
        fasst_stimulus_fill(&make->stimulus, plans, first, blocks);
        return;
    }
    const fasst_blocks held = fasst_blocks_view(make->is_directed ? &make->blocks : make->recipe->traffic,
                                                (size_t)first, blocks->count);
    fasst_blocks_copy_inputs(blocks, &held);
}

static fasst_status write_set(maker *make, fasst_manifest *written, fasst_error *error) {
    const fasst_recipe *recipe = make->recipe;
    int64_t start = 0, end = make->total;
    if (recipe->shard_count > 0) {
        make->spec.shard = (fasst_set_shard){recipe->shard_index, recipe->shard_count, make->total};
        start = fasst_shard_start(&make->spec.shard, recipe->shard_index);
        end = fasst_shard_start(&make->spec.shard, recipe->shard_index + 1);
    }
    fasst_set_spec spec = make->spec;
    spec.score = recipe->score ? recipe->score : spec.score;
    const fasst_block_source source = {start, end - start, fill_blocks, make, recipe->progress};
    fasst_set_writer *writer;
    FASST_TRY(fasst_set_writer_open(make->folder, make->prefix, &spec, &writer, error));
    return fasst_set_writer_finish(writer, fasst_set_write_from(writer, &source, error), written, error);
}

fasst_status fasst_vectors_add(fasst_folder *folder, const char *prefix, const fasst_recipe *recipe,
                               fasst_manifest *written, fasst_error *error) {
    if (recipe->directions < FASST_FORWARD_ONLY || recipe->directions > FASST_BOTH_DIRECTIONS)
        return FASST_FAIL(error, "a set needs a direction");
    if (recipe->shard_count > FASST_MAX_SHARDS)
        return FASST_FAIL(error, "a set has at most %d shards", FASST_MAX_SHARDS);
    if (recipe->whole_blocks && !fasst_standard_of(recipe->kernels))
        return FASST_FAIL(error, "a set of whole blocks needs kernels under VVC's or AV2's rule");
    maker make = {.recipe = recipe,
                  .folder = folder,
                  .prefix = prefix,
                  .spec = {.kernels = recipe->kernels,
                           .settings = recipe->settings,
                           .has_trace = recipe->has_trace,
                           .whole_blocks = recipe->whole_blocks,
                           .generator = recipe->generator ? recipe->generator : FASST_GENERATOR}};
    make.spec.settings.directions = recipe->directions == FASST_INVERSE_ONLY   ? FASST_DECODER_ONLY
                                    : recipe->directions == FASST_FORWARD_ONLY ? FASST_ENCODER_ONLY
                                                                               : FASST_TWO_WAY;
    const fasst_ports ports = fasst_set_ports(&make.spec);
    make.blocks = fasst_ports_blocks(&ports);
    fasst_status status = prepare(&make, error);
    if (status == FASST_OK)
        status = write_set(&make, written, error);
    fasst_blocks_release(&make.blocks);
    fasst_picture_release(&make.picture);
    fasst_range_stimulus_free(make.in_range);
    json_decref(make.spec.source);
    json_decref(make.spec.score);
    return status;
}
