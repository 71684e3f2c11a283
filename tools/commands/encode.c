#include "model/codec/files/codec_files.h"
#include "model/codec/stream_bank.h"
#include "model/files/documents.h"
#include "support/files/output.h"
#include "tools/cli.h"
#include "tools/print/streams.h"
#include "tools/progress_bar.h"

#include <inttypes.h>

enum { STORE_AUTO, STORE_BANK, STORE_CHECKSUM };

static fasst_status report(cli_context *cli, const char *out, const fasst_encoder *encoder) {
    const fasst_picture *picture = &encoder->coder.picture;
    const fasst_stream_writer *writer = &encoder->writer;
    char md5[FASST_MD5_ROOM], format[CLI_FORMAT_ROOM];
    fasst_digest_text(&encoder->digest, md5);
    if (cli->json) {
        json_t *result =
            json_pack("{s:s, s:I, s:I, s:f, s:i, s:I, s:I}", "md5", md5, "bytes", (json_int_t)writer->bytes,
                      "bank_bytes", (json_int_t)writer->bank_bytes, "psnr", fasst_encoder_psnr(encoder, 0),
                      "qp", encoder->coder.qp, "luma_blocks", (json_int_t)encoder->luma_blocks,
                      "cascade_blocks", (json_int_t)encoder->cascade_blocks);
        if (picture->plane_count == 3)
            json_object_update_new(result, json_pack("{s:f, s:f}", "psnr_cb", fasst_encoder_psnr(encoder, 1),
                                                     "psnr_cr", fasst_encoder_psnr(encoder, 2)));
        json_object_update_new(result, cli_format_json(picture, writer->frames));
        return cli_print_json(cli, result);
    }
    cli_progress_clear();
    printf("%s: %s, at QP %d\n", out, cli_format_text(picture, writer->frames, format), encoder->coder.qp);
    printf("bytes    %" PRId64, writer->bytes);
    if (writer->bank_bytes)
        printf(", of which %" PRId64 " hold the kernel set", writer->bank_bytes);
    printf("\npsnr     %.2f dB", fasst_encoder_psnr(encoder, 0));
    if (picture->plane_count == 3)
        printf(" (Cb %.2f, Cr %.2f)", fasst_encoder_psnr(encoder, 1), fasst_encoder_psnr(encoder, 2));
    printf("\ncascade  %" PRId64 " of %" PRId64 " luma blocks\nmd5      %s\n", encoder->cascade_blocks,
           encoder->luma_blocks, md5);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    static const char *const stores[] = {"auto", "bank", "checksum", NULL};
    const char *out = NULL;
    int64_t qp = 0, frames = 0;
    int store = STORE_AUTO;
    bool no_cascade = false;
    const cli_option options[] = {
        CLI_INTEGER("qp", "Q", &qp, 0, FASST_MAX_QP,
                    "Quantiser, from 0 (finest) to 51; 6 more double the step"),
        CLI_OUTPUT("out", "STREAM", &out, "The stream to write"),
        CLI_INTEGER("frames", "N", &frames, 1, INT32_MAX, "Code only the first N frames"),
        CLI_FLAG("no-cascade", &no_cascade, "Primary transforms alone, with the same scans"),
        CLI_CHOICE(
            "store", "WHAT", &store, stores,
            "What the stream holds of its kernel set; auto stores the kernel set unless it is a shipped one"),
        CLI_END};
    const cli_usage usage = {
        .operands = "PICTURE",
        .min_operands = 1,
        .max_operands = 1,
        .about = "Code a picture or a video with the cascade on its luma. The stream is FaSST's own "
                 "format, not AV2.",
        .example = "fasst encode photo.png --qp 27 --out photo.fasst\n"
                   "fasst encode clip.y4m --qp 32 --bank mine.json --set rotator=lifting --out clip.fasst",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_DENSE | CLI_PICTURES,
        .options = options,
        .required = (const char *const[]){"qp", "out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    const bool is_own_bank =
        cli->kernels_given && !fasst_kernel_set_is_built_in(fasst_kernel_set_checksum(cli->kernels));
    const fasst_encoding encoding = {.kernels = cli->kernels,
                                     .settings = cli->settings,
                                     .qp = (int)qp,
                                     .has_cascade = !no_cascade,
                                     .holds_bank = store == STORE_AUTO ? is_own_bank : store == STORE_BANK,
                                     .max_frames = frames,
                                     .raw = cli->raw,
                                     .progress = &cli->progress};
    fasst_output output;
    fasst_encoder *encoder = NULL;
    FASST_TRY(fasst_output_open(&output, out, &cli->error));
    fasst_status status =
        fasst_encode_file(cli->operands[0], &encoding, output.stream, &encoder, &cli->error);
    status = fasst_output_finish(&output, status, &cli->error);
    cli_keep_report_out_of(out);
    if (status == FASST_OK)
        status = report(cli, out, encoder);
    fasst_encoder_close(encoder);
    return status;
}

const cli_command cli_command_encode = {"code a picture as a stream", run};
