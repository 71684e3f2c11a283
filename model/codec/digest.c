#include "digest.h"

#include "support/base/picture.h"

void fasst_digest_add(fasst_digest *digest, const fasst_picture *picture,
                      uint8_t frame_md5[FASST_MD5_BYTES]) {
    MD5_CTX frame;
    MD5Init(&frame);
    uint8_t bytes[2 * FASST_MAX_PICTURE_SIDE];
    for (int plane = 0; plane < picture->plane_count; plane++)
        for (int row = 0; row < fasst_plane_height(picture, plane); row++) {
            const size_t size = fasst_picture_pack_row(picture, plane, row, bytes);
            MD5Update(&frame, bytes, size);
            if (digest->frames > 0)
                MD5Update(&digest->all, bytes, size);
        }
    if (digest->frames++ == 0)
        digest->all = frame;
    MD5Final(frame_md5, &frame);
}

void fasst_digest_text(const fasst_digest *digest, char text[FASST_MD5_ROOM]) {
    MD5_CTX copy = digest->all;
    MD5End(&copy, text);
}
