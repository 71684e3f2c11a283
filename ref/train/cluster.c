#include "cluster.h"

#include "dense.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

enum { ROUNDS_AT_A_QP = 2 };

/* The doubt, in bits per root of a block's bits, about which primary the coder will find cheaper. */
static const double PRIMARY_DOUBT = 0.25;
static const double LEAST_CHANCE = 0.05;
/* In units of lambda. */
static const double QUANTISER_NOISE = 0.5;

/* Fills a cluster with the samples whose share is not 0, unless they are too few to train on. */
static bool take_shares(fasst_sample_set all, const float *shares, fasst_cluster *cluster) {
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++)
        count += shares[i] > 0;
    if (count < FASST_TAPS)
        return false;
    cluster->set.count = 0;
    cluster->is_pooled = false;
    for (size_t i = 0; i < all.count; i++)
        if (shares[i] > 0) {
            cluster->set.at[cluster->set.count] = all.at[i];
            cluster->set.at[cluster->set.count++].weight *= shares[i];
        }
    return true;
}

/* The encoder picks the primary first, so a block goes to the cheaper one; or softly to both, by the chance
 * that the coder picks each. */
static void split_by_primary(const fasst_mode_samples *samples, bool is_soft, float *shares,
                             fasst_cluster *clusters) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        const fasst_sample_set all = samples->sets[primary];
        for (size_t i = 0; i < all.count; i++) {
            const double own = all.at[i].primary_bits;
            const double other = samples->sets[!primary].at[i].primary_bits;
            const double doubt = PRIMARY_DOUBT * sqrt(1 + fabs(own + other) / 2);
            const double chance = is_soft ? (1 + tanh((other - own) / doubt / 2)) / 2 : own <= other;
            shares[i] = chance < LEAST_CHANCE ? 0 : (float)chance;
        }
        if (take_shares(all, shares, &clusters[primary]))
            continue;
        memcpy(clusters[primary].set.at, all.at, all.count * sizeof *all.at);
        clusters[primary].set.count = all.count;
        clusters[primary].is_pooled = true;
    }
}

/* Each whole block's cost after a transform, at a QP. */
static void measure(const fasst_train_options *options, fasst_sample_set set, const fasst_matrix *transform,
                    int keep, int qp, float *costs) {
    fasst_projector projector;
    fasst_projector_init(&projector, transform);
    for (size_t first = 0; first < set.count; first += FASST_TILE) {
        const fasst_sample_set tile = fasst_tile_of(set, first);
        float bits[FASST_TILE];
        fasst_tile y;
        fasst_tile_tail tail;
        fasst_project(&projector, tile, &y);
        fasst_tails_of(tile, options->first_qp, qp, &tail);
        if (keep)
            fasst_kept_bits(&y, keep, FASST_TAPS, qp, &tail, bits, NULL);
        else
            fasst_tile_bits(&y, FASST_TAPS, qp, &tail, bits, NULL);
        memcpy(costs + first, bits, tile.count * sizeof *bits);
    }
}

/* Arrays with a float for each of the mode's blocks. */
typedef struct workspace {
    float *shares, *alone[FASST_PRIMARIES], *with_secondary[FASST_PRIMARIES];
} workspace;

/* A cluster that would become too small stays as it is. */
static void reassign(const fasst_train_options *options, const fasst_mode_samples *samples, int qp,
                     const workspace *work, fasst_cluster *clusters) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        measure(options, samples->sets[primary], &clusters[primary].dense, fasst_kept_outputs(options), qp,
                work->with_secondary[primary]);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        for (size_t i = 0; i < samples->sets[primary].count; i++) {
            const float cost = work->with_secondary[primary][i];
            const bool is_cheapest = cost < work->alone[FASST_DCT][i] && cost < work->alone[FASST_ADST][i] &&
                                     cost <= work->with_secondary[!primary][i];
            work->shares[i] = is_cheapest ? 1 : 0;
        }
        take_shares(samples->sets[primary], work->shares, &clusters[primary]);
    }
}

static bool starts_from_sot(fasst_method method) {
    return method == FASST_METHOD_SOT || method == FASST_METHOD_CUT_SOT || method == FASST_METHOD_PAPER ||
           method == FASST_METHOD_FASST;
}

/* The paper's schedule: from the coarsest QP to the finest, each starting where the last one ended. */
static fasst_status anneal(const fasst_train_options *options, const fasst_mode_samples *samples,
                           const workspace *work, fasst_cluster *clusters, fasst_error *error) {
    fasst_matrix identity;
    fasst_matrix_identity(&identity);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        FASST_TRY(fasst_fit_klt(clusters[primary].set, &clusters[primary].dense, error));
    for (int qp = options->first_qp + FASST_TRAINED_QPS - 1; qp >= options->first_qp; qp--) {
        for (int primary = 0; primary < FASST_PRIMARIES; primary++)
            measure(options, samples->sets[primary], &identity, 0, qp, work->alone[primary]);
        for (int round = 0; round < ROUNDS_AT_A_QP; round++) {
            reassign(options, samples, qp, work, clusters);
            for (fasst_cluster *cluster = clusters; cluster < clusters + FASST_PRIMARIES; cluster++)
                FASST_TRY(starts_from_sot(options->method)
                              ? fasst_fit_sot(cluster->set, qp, &cluster->dense, error)
                              : fasst_fit_klt(cluster->set, &cluster->dense, error));
        }
    }
    return FASST_OK;
}

static void find_audible(const fasst_train_options *options, fasst_cluster *cluster) {
    const double noise = QUANTISER_NOISE * fasst_training_lambda(fasst_middle_qp(options));
    const double level = fasst_covariance(cluster->set, &cluster->audible);
    for (int i = 0; i < FASST_TAPS; i++)
        cluster->audible.at[i][i] += level * noise;
}

static void give_back_spare_room(fasst_sample_set *set) {
    fasst_sample *smaller = set->count ? realloc(set->at, set->count * sizeof *set->at) : NULL;
    if (smaller)
        set->at = smaller;
}

fasst_status fasst_cluster_mode(const fasst_train_options *options, const fasst_mode_samples *samples,
                                fasst_cluster clusters[FASST_PRIMARIES], fasst_error *error) {
    const size_t count = samples->sets[FASST_DCT].count;
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        clusters[primary].set = (fasst_sample_set){0, malloc(count * sizeof(fasst_sample))};
        if (!clusters[primary].set.at)
            return FASST_FAIL_MEMORY(error);
    }
    float *floats = calloc(count, 5 * sizeof *floats);
    if (!floats)
        return FASST_FAIL_MEMORY(error);
    const workspace work = {
        floats, {floats + count, floats + 2 * count}, {floats + 3 * count, floats + 4 * count}};
    split_by_primary(samples, false, work.shares, clusters);
    const fasst_status status = anneal(options, samples, &work, clusters, error);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        find_audible(options, &clusters[primary]);
    if (fasst_clusters_are_soft(options))
        split_by_primary(samples, true, work.shares, clusters);
    free(floats);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        give_back_spare_room(&clusters[primary].set);
    return status;
}
