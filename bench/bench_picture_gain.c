/* The BD-rate of whole pictures with the cascade against without it, for each shipped bank.
 * bench_picture_gain PICTURE... takes other pictures. docs/codec.md has the method. */
#include "model/codec/files/codec_files.h"
#include "ref/coding/bd_rate.h"
#include "support/files/path.h"

#include <stdlib.h>

#define DATA "/usr/share/libjxl-testdata/"

enum { QPS = 4, BANKS = 2 };

static const char *const photographs[] = {DATA "external/wesaturate/500px/cvo9xd_keong_macan_srgb8.png",
                                          DATA "external/wesaturate/500px/tmshre_riaphotographs_srgb8.png",
                                          DATA "external/wesaturate/500px/u76c0g_bliznaca_srgb8.png",
                                          DATA "jxl/hdr_room.png",
                                          DATA "jxl/flower/flower_small.rgb.depth8.ppm",
                                          NULL};

/* `share` takes the part of the luma blocks that use the cascade. */
static fasst_status trace_curve(const char *picture, fasst_encoding encoding, fasst_rd_point curve[QPS],
                                double *share, fasst_error *error) {
    *share = 0;
    for (int i = 0; i < QPS; i++) {
        fasst_encoder *encoder = NULL;
        encoding.qp = 22 + 5 * i;
        const fasst_status status = fasst_encode_file(picture, &encoding, NULL, &encoder, error);
        if (status == FASST_OK) {
            curve[i] = (fasst_rd_point){(double)encoder->writer.bytes, fasst_encoder_psnr(encoder, 0)};
            *share += (double)encoder->cascade_blocks / (double)encoder->luma_blocks / QPS;
        }
        fasst_encoder_close(encoder);
        FASST_TRY(status);
    }
    return FASST_OK;
}

static fasst_status measure(const char *const *pictures, const fasst_kernel_set *kernels,
                            fasst_error *error) {
    double sum = 0;
    int count = 0;
    printf("%-36s %8s %20s\n", kernels->name, "BD-rate", "blocks with cascade");
    for (; pictures[count]; count++) {
        fasst_encoding encoding = {.kernels = kernels, .settings = fasst_config_default()};
        fasst_rd_point off[QPS], on[QPS];
        double share = 0;
        FASST_TRY(trace_curve(pictures[count], encoding, off, &share, error));
        encoding.has_cascade = true;
        FASST_TRY(trace_curve(pictures[count], encoding, on, &share, error));
        const fasst_bd_rate gain = fasst_bd_rate_of(off, on, QPS);
        printf("  %-34s %+7.2f%% %19.0f%%%s\n", fasst_path_name(pictures[count]), gain.percent, 100 * share,
               fasst_poor_overlap(gain) ? "  the curves barely overlap" : "");
        fflush(stdout);
        sum += gain.percent;
    }
    printf("  %-34s %+7.2f%%\n", "mean", sum / count);
    return FASST_OK;
}

int main(int argc, char **argv) {
    static const char *const names[BANKS] = {"default", "small"};
    fasst_status status = FASST_OK;
    fasst_error error;
    for (int i = 0; i < BANKS && status == FASST_OK; i++) {
        fasst_kernel_set *kernels = NULL;
        status = fasst_kernel_set_shipped(names[i], &kernels, &error);
        if (status == FASST_OK)
            status = measure(argc > 1 ? (const char *const *)argv + 1 : photographs, kernels, &error);
        fasst_kernel_set_free(kernels);
    }
    if (status != FASST_OK)
        fprintf(stderr, "%s\n", error.message);
    return status == FASST_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
