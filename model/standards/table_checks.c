#include "table_checks.h"

#include "support/base/fail.h"

/* For each of a standard's shapes, each set of the table with that N, and each index. Over the R x N values
 * in row order: FNV-1a of their low 16 bits, their sum, and the sum of each times its place, counted from 1.
 */
const fasst_table_check fasst_vvc_checks[] = {
    {0x9ba8684b, 12, 7309},     {0xead9386c, -101, -14339},  {0xf484b17b, -296, -7993},
    {0xb35f1d54, 17, 6105},     {0x33f4d4ea, -119, -4803},   {0x8a316fde, 275, 23392},
    {0x119a7e40, -169, 3156},   {0x095b24af, -4, 6993},      {0x56c4c797, -200, -17299},
    {0x2f848789, -290, -74681}, {0x09490139, -144, 13267},   {0xa7e6ce40, -591, -102406},
    {0x765f4589, 324, 66082},   {0xf86b35e2, 427, 63756},    {0x465bf72d, 388, 111864},
    {0xf9524f01, 568, 131937},  {0x1ff9cebd, -144, -34034},  {0x9f5346b0, -147, -37772},
    {0xf48939ca, 47, 26946},    {0x15873a8c, 77, 42979},     {0x20ac7ce5, 30, 12538},
    {0xa4cd3d36, -183, -56106}, {0x7f463aff, -486, -92806},  {0x50bd0281, -202, -71691},
    {0xf5558376, -211, -22556}, {0x09a92428, -205, -80524},  {0x93b5effb, -100, -24560},
    {0x590e5bb8, 35, 30459},    {0x08c9c8ca, -745, -405011}, {0xbbf8f460, -357, -135194},
    {0xf3822ade, -115, 116424}, {0x519d6e12, -485, -241750}};

const fasst_table_check fasst_av2_checks[] = {
    {0x94fb7ebc, -437, -47248},    {0x7aa48fbb, -126, 3224},    {0xe8595158, -311, -42081},
    {0x20bef773, 212, 15042},      {0x7dc74881, 164, 16903},    {0xe62661cd, -16, 2624},
    {0x1340cb4a, 539, 54996},      {0x7c37c0c4, 15, 2039},      {0xda831c84, 295, 27886},
    {0x31178ae1, 2, 12065},        {0x3450eeb8, -57, -7515},    {0x44ffbf20, 285, 38261},
    {0x3d247685, -268, -18926},    {0x46dabaab, -206, -33313},  {0xa7f386fa, -101, -19564},
    {0xa98fe9bc, 187, 18054},      {0xb4b8acbb, 108, 14522},    {0x6e8d9836, 237, 30365},
    {0x46d20f7d, -372, -42712},    {0x16710adc, 25, 6331},      {0x7983efb3, 98, 5410},
    {0xa9661004, -67, -7219},      {0x9e9c8755, -398, -48914},  {0x55b63c82, 143, -5037},
    {0x01d64f15, 426, 32433},      {0x1ade277b, 396, 29506},    {0xb3fedb66, 21, -13069},
    {0x6f9cd938, -141, -23733},    {0x68292ca4, 105, -15103},   {0x40b80a05, 364, 20288},
    {0x7137978f, 110, -5454},      {0xd01cbfdc, -525, -44238},  {0x7fff6726, -253, -40261},
    {0x6ee933c8, 65, 3126},        {0x8ff90e7b, 696, 49761},    {0xdeb4b668, 237, 10262},
    {0x624cc5ef, 436, 27183},      {0x35149a6d, 38, -18489},    {0xe93b3c54, 189, 514},
    {0xdb80b71a, -233, -36160},    {0xc2550b0a, 299, 4865},     {0xdd1e7527, 184, 16675},
    {0xfb9fd58d, 182, 239544},     {0x9a03899d, -482, -390182}, {0xd5664c09, -76, -41326},
    {0xe1c7ba30, -237, -324735},   {0x1fee6345, 274, 181077},   {0x7e2a335d, 28, 111200},
    {0x4d48310e, -27, -37744},     {0x6432da9e, 171, 171696},   {0x011f4b8a, 41, 38924},
    {0x671adcf3, 0, -151995},      {0x4295b439, 388, 164889},   {0x62e5b48a, -95, 4142},
    {0x7318a83d, 18, 94629},       {0xa823f998, -141, 28398},   {0xb65e2cfc, -29, 46077},
    {0x16c73c8c, -359, -378892},   {0xf57a949b, 46, 29855},     {0x36912e82, -49, 19678},
    {0xa8fa66df, -342, -221117},   {0x82f6e883, 188, 202074},   {0x777e97cb, 310, 174742},
    {0xb2831b8d, 960, 562958},     {0xc01bd687, 100, 66764},    {0x6ad567b4, 897, 529350},
    {0x8395f6d8, 785, 142225},     {0xebe31570, 529, 301383},   {0x8f5eab5a, -283, -439675},
    {0xb522b6e7, 1146, 635003},    {0x8316fdf5, 72, -278112},   {0x2721d53b, 44, -232906},
    {0x8d8ef2e5, -456, -372438},   {0x00216fb5, -560, -353771}, {0xd731f65f, 862, 255730},
    {0xed84f961, -386, -573351},   {0x397d4586, 17, 174120},    {0xb200debd, -976, -1128876},
    {0x33375dfb, 904, 1162199},    {0x41f8e542, -241, -509362}, {0x0e20df74, -737, -992174},
    {0x7f9e0830, 739, 1080336},    {0x28d233b0, -427, -600601}, {0xe4366762, 621, 693863},
    {0xa133713e, 371, 253634},     {0x427b6aa9, 876, 883024},   {0xee700a34, -497, -478796},
    {0xa853aca3, 74, 202151},      {0x7e6b71ad, -692, -728024}, {0xc4cf98f0, -585, -690499},
    {0xc869d8a9, -1306, -1525486}, {0xa6822404, 305, 591384},   {0x979d68a6, -397, -431268},
    {0xcb5d349c, -757, -844186},   {0x2bfa8866, 147, 111720},   {0xe35a1640, 463, 378158},
    {0xd9516ab0, 1811, 1641317},   {0x051d8944, 1005, 1108404}, {0xdd9e59bd, 924, 642804},
    {0xa767d9a8, 319, -557760},    {0x839c3846, 947, 839383},   {0xd3fed2c0, 605, 619964},
    {0xf3d98e60, 775, 119306},     {0xbb5d267b, -44, -427122},  {0xf8f3ce67, 568, 409441},
    {0x2616054b, 436, 778909},     {0xd18f8a1d, -976, -986662}, {0x9ad510a9, -262, -1143136}};

int fasst_table_sets(const fasst_standard *standard, int primary) {
    int sets = 0;
    for (int i = 0; i < FASST_MAX_STANDARD_SHAPES; i++)
        if (standard->shapes[i].shape.primary == primary && standard->shapes[i].sets > sets)
            sets = standard->shapes[i].sets;
    return sets;
}

int fasst_table_rows(const fasst_standard *standard, int primary) {
    int rows = 0;
    for (int i = 0; i < FASST_MAX_STANDARD_SHAPES; i++)
        if (standard->shapes[i].shape.primary == primary && standard->shapes[i].shape.secondary > rows)
            rows = standard->shapes[i].shape.secondary;
    return rows;
}

/* With `excess` taken from the value at `place`. */
static uint32_t hash_of(const fasst_integer_matrix *matrix, int64_t place, int64_t excess) {
    uint32_t hash = 2166136261U;
    for (int i = 0; i < matrix->rows * matrix->columns; i++)
        hash = (hash ^ (uint16_t)(matrix->at[i] - (i == place ? excess : 0))) * 16777619U;
    return hash;
}

static const fasst_table_check *check_for(const fasst_standard *standard, int set, int index,
                                          const fasst_integer_matrix *matrix) {
    for (int i = 0; i < FASST_MAX_STANDARD_SHAPES - 1; i++) {
        const fasst_kernel_shape shape = standard->shapes[i].shape;
        if (shape.primary == matrix->columns && shape.secondary == matrix->rows)
            break;
        set += fasst_table_sets(standard, shape.primary);
    }
    return &standard->checks[set * standard->indices + index - 1];
}

fasst_status fasst_table_verify(const fasst_standard *standard, int set, int index,
                                const fasst_integer_matrix *matrix, fasst_error *error) {
    const fasst_table_check *check = check_for(standard, set, index, matrix);
    const int columns = matrix->columns, count = matrix->rows * columns;
    int64_t excess = -check->sum, weighted_excess = -check->weighted_sum;
    for (int i = 0; i < count; i++) {
        excess += matrix->at[i];
        weighted_excess += (int64_t)(i + 1) * matrix->at[i];
    }
    if (excess == 0 && weighted_excess == 0 && hash_of(matrix, 0, 0) == check->hash)
        return FASST_OK;
    /* One wrong value moves the weighted sum by its place times as much as the sum. */
    const int64_t place = excess != 0 && weighted_excess % excess == 0 ? weighted_excess / excess - 1 : -1;
    if (place >= 0 && place < count && hash_of(matrix, place, excess) == check->hash)
        return FASST_FAIL(
            error,
            "not %s's table of %d-input kernels: set %d, index %d, row %d, column %d is %d, and "
            "should be %d",
            standard->title, columns, set, index, (int)place / columns, (int)place % columns,
            matrix->at[place], (int)(matrix->at[place] - excess));
    return FASST_FAIL(
        error,
        "not %s's table of %d-input kernels: set %d, index %d has several wrong values in rows 0 "
        "to %d",
        standard->title, columns, set, index, matrix->rows - 1);
}
