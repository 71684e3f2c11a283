#include "settings_package.h"

#include "angle_table.h"
#include "model/core/config.h"
#include "model/core/constants.h"
#include "model/timing/schedule.h"

#include <ctype.h>
#include <string.h>

static fasst_parameter *add(fasst_parameters *list, const char *name, int value, const char *help) {
    fasst_parameter *item = &list->items[list->count++];
    *item = (fasst_parameter){.value = value, .help = help};
    for (size_t i = 0; name[i] && i + 1 < sizeof item->name; i++)
        item->name[i] = (char)(name[i] == '-' ? '_' : toupper((unsigned char)name[i]));
    return item;
}

static void add_setting(fasst_parameters *list, const fasst_setting *setting, int value) {
    add(list, setting->name, value, setting->help)->choice =
        setting->choices ? setting->choices[value] : NULL;
    for (int i = 0; setting->choices && setting->choices[i]; i++) {
        char name[sizeof list->items->name];
        snprintf(name, sizeof name, "%s_%s", setting->name, setting->choices[i]);
        add(list, name, i, NULL);
    }
}

void fasst_list_parameters(const fasst_kernel_set *kernels, const fasst_config *settings,
                           fasst_parameters *list) {
    list->count = 0;
    for (int i = 0; i < fasst_setting_count; i++)
        add_setting(list, &fasst_setting_table[i], fasst_setting_get(settings, &fasst_setting_table[i]));
    const int lanes = settings->samples_per_beat;
    add(list, "REG_BITS", fasst_register_bits(settings), "width of a register between rotations");
    add(list, "CORDIC_GAIN", fasst_cordic_gain(settings->cordic_iterations, settings->coef_bits),
        "the constant that undoes the growth of the CORDIC steps");
    add(list, "ANGLE_WORD_BITS", fasst_angle_word_bits(settings), "width of a word of the angle table");
    add(list, "SIZE", kernels->size, "words in a block");
    add(list, "KERNELS", kernels->count, "kernels in the bank");
    add(list, "KERNEL_BITS", fasst_index_bits(kernels->count), "width of in_kernel");
    add(list, "BEATS", (kernels->size + lanes - 1) / lanes, "beats in a block");
    add(list, "BEAT_BITS", lanes * settings->data_bits, "width of in_data and out_data");
}

void fasst_end_parameter_line(FILE *stream, const char *mark, const fasst_parameter *item) {
    if (item->help)
        fprintf(stream, "%s %s%s%s", mark, item->help, item->choice ? ": " : "",
                item->choice ? item->choice : "");
    fputc('\n', stream);
}

void fasst_write_vhdl_constants(FILE *stream, const fasst_kernel_set *kernels, const fasst_config *settings) {
    fasst_parameters list;
    fasst_list_parameters(kernels, settings, &list);
    for (const fasst_parameter *item = list.items; item < list.items + list.count; item++) {
        /* ARCHITECTURE is a reserved word there. */
        fprintf(stream, "  constant %s%s : natural := %d;", item->name,
                strcmp(item->name, "ARCHITECTURE") == 0 ? "_KIND" : "", item->value);
        fasst_end_parameter_line(stream, "  --", item);
    }
}

void fasst_write_localparams(FILE *stream, const fasst_kernel_set *kernels, const fasst_config *settings) {
    fasst_parameters list;
    fasst_list_parameters(kernels, settings, &list);
    for (const fasst_parameter *item = list.items; item < list.items + list.count; item++) {
        fprintf(stream, "  localparam int %s = %d;", item->name, item->value);
        fasst_end_parameter_line(stream, "  //", item);
    }
}

void fasst_write_settings_package(FILE *stream, const fasst_kernel_set *kernels,
                                  const fasst_config *settings) {
    fputs("// Written by fasst. The tables beside it were made for these values: to change one, write the\n"
          "// design again.\n"
          "package fasst_settings_pkg;\n"
          "  /* verilator lint_off UNUSEDPARAM */\n",
          stream);
    fasst_write_localparams(stream, kernels, settings);
    fputs("  /* verilator lint_on UNUSEDPARAM */\n"
          "endpackage\n",
          stream);
}
