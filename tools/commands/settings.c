#include "model/files/documents.h"
#include "tools/cli.h"

#include <stdio.h>

static void print_range(const fasst_setting *setting, const char *quote) {
    if (!setting->choices)
        printf("%d to %d", setting->min, setting->max);
    for (int i = 0; setting->choices && setting->choices[i]; i++)
        printf("%s%s%s%s", i ? ", " : "", quote, setting->choices[i], quote);
}

static void print_table(const fasst_config *settings, bool as_markdown) {
    if (as_markdown)
        puts("| setting | values | default | meaning |\n| --- | --- | --- | --- |");
    for (int i = 0; i < fasst_setting_count; i++) {
        const fasst_setting *setting = &fasst_setting_table[i];
        char digits[16];
        const char *value = fasst_setting_text(setting, fasst_setting_get(settings, setting), digits);
        if (as_markdown) {
            printf("| `%s` | ", setting->name);
            print_range(setting, "`");
            printf(" | `%s` | %s |\n", value, setting->help);
        } else {
            printf("%-18s %-12s %s (", setting->name, value, setting->help);
            print_range(setting, "");
            puts(")");
        }
    }
}

static fasst_status run(cli_context *cli) {
    const char *out = NULL;
    bool as_markdown = false;
    const cli_option options[] = {CLI_OUTPUT("out", "FILE", &out, "Save them as a file for --config"),
                                  CLI_FLAG("markdown", &as_markdown, "Print a Markdown table"), CLI_END};
    const cli_usage usage = {.about = "Show every setting with its value, meaning and range.",
                             .example =
                                 "fasst settings --set rotator=lifting --set coef_bits=8 --out chip.json",
                             .shared = CLI_SETTINGS,
                             .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    if (out)
        FASST_TRY(fasst_config_save(out, &cli->settings, &cli->error));
    if (cli->json)
        return cli_print_json(cli, fasst_config_to_json(&cli->settings, FASST_ALL_SETTINGS));
    print_table(&cli->settings, as_markdown);
    return FASST_OK;
}

const cli_command cli_command_settings = {"show or save the settings", run};
