#include "video_load.h"

#include "model/timing/estimate.h"
#include "model/timing/load.h"
#include "model/timing/sizing.h"
#include "support/base/fail.h"
#include "support/base/names.h"

#include <math.h>
#include <stdlib.h>

enum { LONGEST_SIDE = 65536 };

fasst_status cli_parse_resolution(const char *text, cli_video_load *load, fasst_error *error) {
    static const char *const names[] = {"720p", "1080p", "4k", "8k", NULL};
    static const int heights[] = {720, 1080, 2160, 4320};
    const int known = fasst_name_find(names, text);
    char *end = NULL;
    const long width = known >= 0 ? heights[known] * 16 / 9 : strtol(text, &end, 10);
    const long height = known >= 0                   ? heights[known]
                        : *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10)
                                                     : 0;
    if ((end && *end) || width < 1 || width > LONGEST_SIDE || height < 1 || height > LONGEST_SIDE)
        return FASST_FAIL(error,
                          "--resolution is \"%.64s\", not 720p, 1080p, 4k, 8k or WIDTHxHEIGHT with sides of "
                          "1 to %d",
                          text, LONGEST_SIDE);
    load->width = (int)width;
    load->height = (int)height;
    return FASST_OK;
}

static double blocks_a_second(const cli_video_load *load, fasst_block_size block) {
    const double luma =
        (double)fasst_divide_up(load->width, block.width) * fasst_divide_up(load->height, block.height);
    const double chroma =
        2.0 * fasst_divide_up(load->width, 2 * block.width) * fasst_divide_up(load->height, 2 * block.height);
    return load->fps * (luma + (load->with_chroma ? chroma : 0));
}

static double typical_cycles_a_second(const cli_video_load *load, const fasst_kernel_set *kernels,
                                      const fasst_schedule *schedule, const fasst_stream_mix *mix) {
    if (mix->count) {
        const double per_sample =
            (double)fasst_estimate_run(schedule, mix->blocks, mix->count) / mix->samples;
        return per_sample * load->width * load->height * load->fps * (load->with_chroma ? 1.5 : 1.0);
    }
    /* In a folded row of pipeline stages the slowest block sets the pace of its neighbours. */
    const bool keeps_own_pace = schedule->shape.block_stages == 1 || schedule->pattern_blocks > 1;
    const double slowest = (double)fasst_estimate_cycles(schedule, FASST_WORST_KERNEL).interval;
    double sum = 0;
    for (int i = 0; i < kernels->count; i++)
        sum += blocks_a_second(load, schedule->kernels[i].block) *
               (keeps_own_pace ? (double)fasst_estimate_cycles(schedule, i).interval : slowest);
    return sum / kernels->count;
}

fasst_status cli_video_load_fill(cli_video_load *load, const fasst_kernel_set *kernels,
                                 const fasst_schedule *schedule, const fasst_stream_mix *mix,
                                 fasst_error *error) {
    load->block = fasst_reference_block(kernels);
    const double most_blocks = blocks_a_second(load, load->block);
    load->worst_mhz = most_blocks * fasst_worst_load(kernels, schedule).interval / 1e6;
    load->typical_mhz = typical_cycles_a_second(load, kernels, schedule, mix) / 1e6;
    load->budget = load->clock_mhz * 1e6 / most_blocks;
    const fasst_config open = fasst_open_choices(schedule->settings, load->named);
    return fasst_smallest_design(kernels, &open, (int64_t)fmin(load->budget, INT32_MAX), &load->smallest,
                                 error);
}
