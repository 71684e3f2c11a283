/* What a video format asks of a datapath at a clock. */
#ifndef FASST_TOOLS_VIDEO_LOAD_H
#define FASST_TOOLS_VIDEO_LOAD_H

#include "model/timing/schedule.h"
#include "model/timing/stream_mix.h"

typedef struct cli_video_load {
    /* Given. */
    int width, height;
    double fps, clock_mhz;
    const fasst_config *named; /* the settings that the user gave; the others are -1 */
    bool with_chroma;          /* 4:2:0 chroma blocks use the cascade too */
    /* The clock that the design needs, in MHz: under the worst load;
     * and with a stream's blocks, or else with every kernel on an equal share of the picture. */
    double worst_mhz, typical_mhz;
    fasst_block_size block;   /* the set's reference block */
    double budget;            /* cycles for one */
    fasst_schedule *smallest; /* that keeps up in the worst case, or NULL; the caller frees it */
} cli_video_load;

/* "3840x2160", or 720p, 1080p, 4k or 8k. */
fasst_status cli_parse_resolution(const char *text, cli_video_load *load, fasst_error *error);

fasst_status cli_video_load_fill(cli_video_load *load, const fasst_kernel_set *kernels,
                                 const fasst_schedule *schedule, const fasst_stream_mix *mix,
                                 fasst_error *error);

#endif
