#include "cabac.h"

#include "support/base/fail.h"

#include <stdlib.h>

/* nearest(-FASST_BIT log2((i + 1/2) / 256)) */
const uint16_t fasst_bin_costs[256] = {
    9216, 7593, 6838, 6341, 5970, 5674, 5427, 5215, 5030, 4866, 4718, 4584, 4461, 4347, 4241, 4143,
    4051, 3964, 3882, 3804, 3730, 3660, 3592, 3528, 3467, 3407, 3351, 3296, 3243, 3192, 3143, 3095,
    3049, 3004, 2961, 2919, 2878, 2838, 2799, 2761, 2724, 2688, 2653, 2618, 2585, 2552, 2520, 2488,
    2458, 2428, 2398, 2369, 2341, 2313, 2285, 2259, 2232, 2206, 2181, 2156, 2131, 2107, 2083, 2060,
    2037, 2014, 1991, 1969, 1948, 1926, 1905, 1884, 1864, 1844, 1824, 1804, 1784, 1765, 1746, 1728,
    1709, 1691, 1673, 1655, 1637, 1620, 1603, 1586, 1569, 1553, 1536, 1520, 1504, 1488, 1472, 1457,
    1441, 1426, 1411, 1396, 1381, 1367, 1352, 1338, 1324, 1310, 1296, 1282, 1268, 1255, 1241, 1228,
    1215, 1202, 1189, 1176, 1163, 1150, 1138, 1126, 1113, 1101, 1089, 1077, 1065, 1053, 1041, 1030,
    1018, 1007, 995,  984,  973,  962,  951,  940,  929,  918,  908,  897,  886,  876,  865,  855,
    845,  835,  825,  815,  805,  795,  785,  775,  765,  756,  746,  736,  727,  718,  708,  699,
    690,  681,  671,  662,  653,  644,  636,  627,  618,  609,  600,  592,  583,  575,  566,  558,
    549,  541,  533,  524,  516,  508,  500,  492,  484,  476,  468,  460,  452,  444,  437,  429,
    421,  414,  406,  398,  391,  383,  376,  368,  361,  354,  346,  339,  332,  325,  317,  310,
    303,  296,  289,  282,  275,  268,  261,  254,  248,  241,  234,  227,  221,  214,  207,  201,
    194,  187,  181,  174,  168,  161,  155,  149,  142,  136,  130,  123,  117,  111,  105,  98,
    92,   86,   80,   74,   68,   62,   56,   50,   44,   38,   32,   26,   20,   14,   9,    3};

void fasst_cabac_encoder_start(fasst_cabac_encoder *encoder) {
    *encoder = (fasst_cabac_encoder){.range = UINT32_MAX};
}

static bool make_room(fasst_cabac_encoder *encoder) {
    if (encoder->size < encoder->room)
        return true;
    const size_t room = encoder->room ? 2 * encoder->room : 4096;
    uint8_t *bytes = realloc(encoder->bytes, room);
    if (!bytes)
        return false;
    encoder->bytes = bytes;
    encoder->room = room;
    return true;
}

/* Moves the top byte of `low` to the stream, after adding its carry to the bytes that are there. */
static void shift_out(fasst_cabac_encoder *encoder) {
    if (encoder->low >> 32)
        for (size_t i = encoder->size; i > 0; i--)
            if (++encoder->bytes[i - 1] != 0)
                break;
    if (make_room(encoder))
        encoder->bytes[encoder->size++] = (uint8_t)(encoder->low >> 24);
    else
        encoder->out_of_memory = true;
    encoder->low = (encoder->low & 0xffffff) << 8;
}

static void put_bin(fasst_cabac_encoder *encoder, uint32_t split, bool bin) {
    encoder->low += bin ? 0 : split;
    encoder->range = bin ? split : encoder->range - split;
    for (; encoder->range < FASST_MIN_RANGE; encoder->range <<= 8)
        shift_out(encoder);
}

void fasst_cabac_put(fasst_cabac_encoder *encoder, fasst_context *context, bool bin) {
    if (encoder)
        put_bin(encoder, (encoder->range >> 16) * context->one, bin);
    fasst_context_update(context, bin);
}

void fasst_cabac_put_bits(fasst_cabac_encoder *encoder, uint32_t value, int count) {
    for (int i = count - 1; encoder && i >= 0; i--)
        put_bin(encoder, encoder->range >> 1, (value >> i) & 1);
}

fasst_status fasst_cabac_encoder_finish(fasst_cabac_encoder *encoder, fasst_error *error) {
    for (int i = 0; i < 4; i++)
        shift_out(encoder);
    return encoder->out_of_memory ? FASST_FAIL_MEMORY(error) : FASST_OK;
}

void fasst_cabac_encoder_free(fasst_cabac_encoder *encoder) {
    free(encoder->bytes);
    fasst_cabac_encoder_start(encoder);
}

void fasst_cabac_decoder_start(fasst_cabac_decoder *decoder, const uint8_t *bytes, size_t size) {
    *decoder = (fasst_cabac_decoder){.bytes = bytes, .size = size, .range = UINT32_MAX};
    for (int i = 0; i < 4; i++)
        fasst_cabac_shift_in(decoder);
    if (decoder->offset >= decoder->range)
        decoder->damaged = true;
}

uint32_t fasst_cabac_get_bits(fasst_cabac_decoder *decoder, int count) {
    uint32_t value = 0;
    for (int i = 0; i < count; i++)
        value = value << 1 | fasst_cabac_get_split(decoder, decoder->range >> 1);
    return value;
}

bool fasst_cabac_decoder_at_end(const fasst_cabac_decoder *decoder) {
    return !decoder->damaged && decoder->position == decoder->size && decoder->offset == 0;
}
