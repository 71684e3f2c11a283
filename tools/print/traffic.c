#include "traffic.h"

#include "support/files/json.h"

#include <inttypes.h>

void cli_print_traffic(const char *indent, const fasst_traffic_summary *summary) {
    printf("%sRead %" PRId64 " blocks of the dump", indent, summary->rows);
    if (summary->off + summary->other_direction > 0)
        printf(", and left out %" PRId64 " with index 0 and %" PRId64 " of the other direction", summary->off,
               summary->other_direction);
    if (summary->checked > 0)
        printf(". The codec's outputs agree with the model in all %" PRId64 ".\n", summary->checked);
    else
        puts(". No outputs of the codec were checked.");
    if (summary->not_cleared > 0)
        printf("%sIn %" PRId64
               " forward blocks the codec left unused inputs in place, where the model has zeros.\n",
               indent, summary->not_cleared);
}

json_t *cli_traffic_json(const fasst_traffic_summary *summary) {
    return json_pack("{sI sI sI sI sI sI sI}", "blocks", (json_int_t)summary->rows, "off",
                     (json_int_t)summary->off, "other_direction", (json_int_t)summary->other_direction,
                     "samples", (json_int_t)summary->samples, "checked", (json_int_t)summary->checked,
                     "mismatches", (json_int_t)summary->mismatches, "not_cleared",
                     (json_int_t)summary->not_cleared);
}

fasst_status cli_report_traffic_failure(cli_context *cli, const fasst_traffic_summary *summary,
                                        fasst_status status) {
    if (summary->mismatches == 0)
        return status;
    cli->comparison_failed = true;
    if (cli->json)
        return cli_print_json(cli, json_pack("{sb so so}", "pass", false, "problem",
                                             fasst_json_text(cli->error.message), "traffic",
                                             cli_traffic_json(summary)));
    printf("FAIL %s.\n", cli->error.message);
    return FASST_OK;
}
