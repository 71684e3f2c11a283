#include "cycles.h"
#include "traffic.h"

#include "datapath.h"
#include "model/core/kernel_set.h"
#include "support/base/names.h"
#include "support/files/json.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum { CAUSES = 6 };

typedef struct cause {
    const char *key, *text;
    int64_t cycles;
} cause;

typedef struct causes {
    cause items[CAUSES];
} causes;

static causes causes_of(const fasst_activity *did) {
    return (causes){{{"rotating", "rotating", did->rotating},
                     {"waiting_for_operands", "waiting for operands", did->waiting_for_operands},
                     {"waiting_for_results", "waiting for the last results", did->waiting_for_results},
                     {"waiting_for_others", "waiting for a slower block", did->waiting_for_others},
                     {"waiting_for_output", "waiting for the output", did->waiting_for_output},
                     {"waiting_for_input", "without a block", did->waiting_for_input}}};
}

static double share(int64_t part, int64_t whole) {
    return whole ? (double)part / (double)whole : 0;
}

static double utilisation(const cli_cycles_report *report) {
    int64_t rotations = 0, cycles = 0;
    for (int i = 0; i < report->kernels->count; i++) {
        rotations += report->cycles[i].rotations + fasst_matrix_products(report->schedule, i);
        cycles += report->cycles[i].interval;
    }
    return share(rotations * report->schedule->rotation_cycles, cycles * report->schedule->rotators);
}

static double mix_utilisation(const cli_cycles_report *report) {
    int64_t rotations = 0;
    for (size_t i = 0; i < report->mix.count; i++)
        rotations += report->cycles[report->mix.blocks[i].kernel].rotations +
                     fasst_matrix_products(report->schedule, report->mix.blocks[i].kernel);
    return share(rotations * report->schedule->rotation_cycles,
                 report->mix_cycles * report->schedule->rotators);
}

typedef struct multiplications {
    int each_block;
    double each_sample;
} multiplications;

static multiplications count_multiplications(const cli_cycles_report *report) {
    const fasst_kernel_set *kernels = report->kernels;
    multiplications most = {0};
    for (int i = 0; i < kernels->count; i++) {
        const int count =
            fasst_engine_of(&kernels->entries[i])->multiplications(kernels, i, report->direction);
        const fasst_block_size block = report->schedule->kernels[i].block;
        most = (multiplications){fasst_larger(most.each_block, count),
                                 fmax(most.each_sample, (double)count / (block.width * block.height))};
    }
    return most;
}

static json_t *counts_json(const fasst_cycles *cycles) {
    return json_pack("{s:I, s:I, s:I, s:I, s:I, s:i}", "latency", (json_int_t)cycles->latency, "interval",
                     (json_int_t)cycles->interval, "loaded_latency", (json_int_t)cycles->loaded_latency,
                     "latency_bound", (json_int_t)cycles->latency_bound, "interval_bound",
                     (json_int_t)cycles->interval_bound, "rotations", cycles->rotations);
}

static json_t *video_json(const cli_video_load *video) {
    json_t *smallest = json_null();
    if (video->smallest) {
        const fasst_area area = fasst_estimate_area(video->smallest);
        const fasst_cycles cycles = fasst_estimate_cycles(video->smallest, FASST_WORST_KERNEL);
        smallest = cli_design_json(video->smallest);
        json_object_update_new(smallest, counts_json(&cycles));
        json_object_set_new(smallest, "area", cli_area_json(&area));
    }
    return json_pack("{s:i, s:i, s:f, s:f, s:f, s:b, s:{s:f, s:f}, s:{s:f, s:f}, s:o}", "width", video->width,
                     "height", video->height, "fps", video->fps, "clock_mhz", video->clock_mhz,
                     "cycles_per_block", video->budget, "keeps_up", video->worst_mhz <= video->clock_mhz,
                     "worst", "needed_mhz", video->worst_mhz, "headroom", video->clock_mhz / video->worst_mhz,
                     "typical", "needed_mhz", video->typical_mhz, "headroom",
                     video->clock_mhz / video->typical_mhz, "smallest", smallest);
}

static json_t *simulation_json(const cli_cycles_report *report) {
    const fasst_activity *did = &report->run.activity;
    const causes list = causes_of(did);
    json_t *rotators = json_object();
    for (int i = 0; i < CAUSES; i++)
        json_object_set_new(rotators, list.items[i].key, json_integer(list.items[i].cycles));
    return json_pack("{s:b, s:I, s:I, s:I, s:I, s:I, s:I, s:o, s:I}", "estimate_is_exact",
                     report->is_estimate_exact, "blocks_checked", (json_int_t)report->blocks_checked,
                     "mismatches", (json_int_t)report->mismatches, "blocks", (json_int_t)report->run.blocks,
                     "cycles", (json_int_t)report->run.run_cycles, "input_stalled",
                     (json_int_t)did->input_stalled, "output_stalled", (json_int_t)did->output_stalled,
                     "rotator_cycles", rotators, "cycles_per_second", (json_int_t)report->cycles_per_second);
}

json_t *cli_cycles_json(const cli_cycles_report *report) {
    const fasst_storage storage = fasst_estimate_storage(report->schedule);
    const fasst_area area = fasst_estimate_area(report->schedule);
    json_t *result = fasst_json_document("fasst-cycles", 1), *entries = json_array();
    for (int i = 0; i < report->kernels->count; i++) {
        char label[FASST_LABEL_ROOM];
        json_t *entry = json_pack("{s:s, s:i}", "entry", fasst_entry_label(report->kernels, i, label),
                                  "depth", report->schedule->kernels[i].depth);
        json_object_update_new(entry, counts_json(&report->cycles[i]));
        json_array_append_new(entries, entry);
    }
    json_object_update_new(result, counts_json(&report->worst));
    json_object_update_new(result,
                           json_pack("{s:f, s:I, s:I, s:o, s:o, s:o}", "utilisation", utilisation(report),
                                     "register_bits", (json_int_t)storage.register_bits, "rom_bits",
                                     (json_int_t)storage.rom_bits, "area", cli_area_json(&area), "design",
                                     cli_design_json(report->schedule), "kernels", entries));
    const multiplications most = count_multiplications(report);
    json_object_update_new(result, json_pack("{s:i, s:f, s:o}", "multiplications", most.each_block,
                                             "multiplications_per_sample", most.each_sample, "worst_load",
                                             cli_load_json(report->kernels, report->schedule)));
    if (report->mix.traffic.rows) {
        json_t *traffic = cli_traffic_json(&report->mix.traffic);
        json_object_update_new(traffic,
                               json_pack("{sI sI sf sf}", "transformed", (json_int_t)report->mix.count,
                                         "cycles", (json_int_t)report->mix_cycles, "cycles_per_sample",
                                         (double)report->mix_cycles / report->mix.samples, "utilisation",
                                         mix_utilisation(report)));
        json_object_set_new(result, "traffic", traffic);
    }
    if (report->mix.frames)
        json_object_set_new(result, "stream",
                            json_pack("{s:i, s:I, s:I, s:f}", "frames", report->mix.frames, "blocks",
                                      (json_int_t)report->mix.count, "cycles", (json_int_t)report->mix_cycles,
                                      "utilisation", mix_utilisation(report)));
    if (report->has_video)
        json_object_set_new(result, "video", video_json(&report->video));
    if (report->is_simulated)
        json_object_set_new(result, "simulation", simulation_json(report));
    if (report->draws)
        json_object_set_new(
            result, "schedule",
            cli_schedule_json(report->schedule, fasst_slowest_kernel(report->schedule), report->direction));
    return result;
}

static void print_load(const cli_cycles_report *report) {
    const fasst_load load = fasst_worst_load(report->kernels, report->schedule);
    const multiplications most = count_multiplications(report);
    char label[FASST_LABEL_ROOM];
    printf("worst load   %.3f cycles a sample: %dx%d blocks of %s", load.cycles_per_sample, load.block.width,
           load.block.height, fasst_entry_label(report->kernels, load.kernel, label));
    if (load.mixed_with >= 0)
        printf(", in turns with %s", fasst_entry_label(report->kernels, load.mixed_with, label));
    printf("\nproducts     up to %d a block and %.3g a sample, leaving out those of zeros\n", most.each_block,
           most.each_sample);
}

static void print_counts(const cli_cycles_report *report) {
    const fasst_cycles *worst = &report->worst;
    const fasst_storage storage = fasst_estimate_storage(report->schedule);
    const fasst_area area = fasst_estimate_area(report->schedule);
    bool is_mixed = false;
    for (int i = 0; i < report->kernels->count; i++)
        is_mixed |= report->schedule->kernels[i].inputs[FASST_FORWARD] != report->kernels->size;
    cli_print_design("design       ", report->schedule);
    printf("kernels      %d of size %s%d", report->kernels->count, is_mixed ? "up to " : "",
           report->kernels->size);
    if (!fasst_is_matrix(report->schedule))
        printf(", with %s%d rotation%s", report->kernels->count > 1 ? "up to " : "", worst->rotations,
               fasst_plural(worst->rotations));
    puts(report->kernels->count > 1 ? "; the counts are the slowest one's" : "");
    printf("interval     %" PRId64 " cycle%s (lower bound %" PRId64 ")\n", worst->interval,
           fasst_plural(worst->interval), worst->interval_bound);
    printf("latency      %" PRId64 " cycles (lower bound %" PRId64 "); %" PRId64 " back to back\n",
           worst->latency, worst->latency_bound, worst->loaded_latency);
    print_load(report);
    printf("utilisation  %.1f%%\n", 100 * utilisation(report));
    printf("storage      %" PRId64 " bits of registers, %" PRId64 " bits of ROM\n", storage.register_bits,
           storage.rom_bits);
    printf("area         about %" PRId64 "k transistors, %" PRId64 "k of them ROM\n",
           (fasst_area_total(&area) + 500) / 1000, (area.rom + 500) / 1000);
    if (report->mix.traffic.rows) {
        printf("traffic      %zu blocks: %" PRId64 " cycles, %.3f a sample, utilisation %.1f%%\n",
               report->mix.count, report->mix_cycles, (double)report->mix_cycles / report->mix.samples,
               100 * mix_utilisation(report));
        cli_print_traffic("             ", &report->mix.traffic);
    }
    if (report->mix.frames)
        printf("stream       %zu blocks use the cascade in %d frame%s: %" PRId64
               " cycles, utilisation %.1f%%\n",
               report->mix.count, report->mix.frames, fasst_plural(report->mix.frames), report->mix_cycles,
               100 * mix_utilisation(report));
}

static void print_need(const char *label, double needed_mhz, double clock_mhz, const char *meaning) {
    printf("%-13sneeds %.1f MHz: %s %.2fx (%s)\n", label, needed_mhz,
           needed_mhz <= clock_mhz ? "headroom" : "TOO SLOW, at", clock_mhz / needed_mhz, meaning);
}

static void print_video(const cli_cycles_report *report) {
    const cli_video_load *video = &report->video;
    printf("\n%dx%d at %g fps and %g MHz leaves %.1f cycles for each %dx%d block of %s.\n", video->width,
           video->height, video->fps, video->clock_mhz, video->budget, video->block.width,
           video->block.height, video->with_chroma ? "luma and chroma" : "luma");
    print_need("worst case", video->worst_mhz, video->clock_mhz, "the worst load, on the whole picture");
    print_need("typical", video->typical_mhz, video->clock_mhz,
               report->mix.frames  ? "the stream's blocks"
               : report->mix.count ? "the dump's blocks, as if they tiled the picture"
                                   : "each kernel on an equal area; --stream or --traffic is truer");
    if (!video->smallest) {
        printf("smallest     no one datapath with %d stages keeps up; use a faster clock, or several\n",
               report->schedule->settings.stages);
        return;
    }
    const fasst_config *settings = &video->smallest->settings;
    const fasst_area area = fasst_estimate_area(video->smallest);
    const fasst_cycles cycles = fasst_estimate_cycles(video->smallest, FASST_WORST_KERNEL);
    char architecture[32], storage[32];
    fasst_config_get(settings, "architecture", architecture, sizeof architecture, NULL);
    fasst_config_get(settings, "storage", storage, sizeof storage, NULL);
    printf("smallest    ");
    if (settings->architecture != FASST_FOLDED)
        printf(" --set architecture=%s", architecture);
    if (settings->storage != FASST_FLIP_FLOPS)
        printf(" --set storage=%s", storage);
    if (fasst_is_matrix(video->smallest))
        printf(" --set terms=%d --set blocks_in_flight=%d", settings->terms, settings->blocks_in_flight);
    else if (!fasst_is_unrolled(video->smallest))
        printf(" --set rotators=%d --set blocks_in_flight=%d", settings->rotators,
               settings->blocks_in_flight);
    printf(" --set samples_per_beat=%d\n%13sinterval %" PRId64 ", latency %" PRId64 ", about %" PRId64
           "k transistors\n",
           settings->samples_per_beat, "", cycles.interval, cycles.latency,
           (fasst_area_total(&area) + 500) / 1000);
}

static void print_simulation(const cli_cycles_report *report) {
    const fasst_activity *did = &report->run.activity;
    const causes list = causes_of(did);
    const bool is_matrix = fasst_is_matrix(report->schedule);
    printf("\n%s: SystemC's counts %s the estimate's, and %" PRId64 " of %" PRId64
           " blocks differ from the C model's.\n",
           report->is_estimate_exact && !report->mismatches ? "PASS" : "FAIL",
           report->is_estimate_exact ? "equal" : "are not", report->mismatches, report->blocks_checked);
    printf("A run of %" PRId64 " blocks took %" PRId64 " cycles, simulated at %.0f a second.\n",
           report->run.blocks, report->run.run_cycles, report->cycles_per_second);
    for (int i = 0; i < CAUSES; i++)
        printf("  %-12s%-30s%10" PRId64 " %5.1f%%\n",
               i           ? ""
               : is_matrix ? "multipliers"
                           : "rotators",
               is_matrix && !i ? "multiplying" : list.items[i].text, list.items[i].cycles,
               100 * share(list.items[i].cycles, did->cycles * report->schedule->rotators));
    printf("  %-9s%-30s%10" PRId64 " %5.1f%%\n", "ports", "input held off", did->input_stalled,
           100 * share(did->input_stalled, did->cycles));
    printf("  %-9s%-30s%10" PRId64 " %5.1f%%\n", "", "output held off", did->output_stalled,
           100 * share(did->output_stalled, did->cycles));
}

fasst_status cli_print_cycles(const cli_cycles_report *report, fasst_error *error) {
    print_counts(report);
    if (report->has_video)
        print_video(report);
    if (report->is_simulated)
        print_simulation(report);
    if (!report->draws)
        return FASST_OK;
    char label[FASST_LABEL_ROOM];
    printf("\nSchedule of %s, %s. ",
           fasst_entry_label(report->kernels, fasst_slowest_kernel(report->schedule), label),
           fasst_direction_name(report->direction));
    return cli_draw_schedule(report->schedule, fasst_slowest_kernel(report->schedule), report->direction,
                             error);
}
