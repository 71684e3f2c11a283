/* A user's sources for Yosys. No name or macro of theirs goes into a script unchecked. */
#include "script.h"

#include "support/folder.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

static fasst_status list_file(FILE *list, const char *path, fasst_error *error) {
    char whole[PATH_MAX];
    const char *ending = strrchr(fasst_path_name(path), '.');
    if (!realpath(path, whole))
        return FASST_FAIL_ERRNO(error, path, "open");
    if (ending && strncasecmp(ending, ".vhd", strlen(".vhd")) == 0)
        return FASST_FAIL(
            error, "%s: Yosys reads Verilog only; convert VHDL with `ghdl --synth --out=verilog`", path);
    if (strpbrk(whole, "\"\\\n\r"))
        return FASST_FAIL(error, "%s: Yosys cannot read a path with a quote, a backslash or a line break",
                          path);
    fprintf(list, "%s\n", whole);
    return FASST_OK;
}

static fasst_status add_macro(FILE *macros, const char *macro, fasst_error *error) {
    const int length = (int)strspn(macro, NAME_CHARACTERS);
    if (!length || (macro[length] && macro[length] != '=') || strchr(macro, '\n'))
        return FASST_FAIL(error, "\"%s\" is not a macro, such as NAME or NAME=VALUE", macro);
    fprintf(macros, "`define %.*s %s\n", length, macro, macro[length] ? macro + length + 1 : "1");
    return FASST_OK;
}

static fasst_status add_include(fasst_yosys *design, const char *folder, fasst_error *error) {
    char link[FASST_PATH_ROOM], whole[PATH_MAX];
    FASST_TRY(fasst_path_format(link, error, "%s/include%d", design->folder, design->includes++));
    return realpath(folder, whole) && symlink(whole, link) == 0 ? FASST_OK
                                                                : FASST_FAIL_ERRNO(error, folder, "open");
}

static fasst_status add_words(fasst_folder *folder, const fasst_command_line *words, fasst_yosys *design,
                              fasst_error *error) {
    FILE *list = NULL, *macros = NULL;
    FASST_TRY(fasst_folder_add(folder, "macros.sv", &macros, error));
    FASST_TRY(fasst_folder_add(folder, "files.f", &list, error));
    fputs("macros.sv\n", list);
    for (int i = 0; i < words->count; i++) {
        const char *word = words->words[i];
        FASST_TRY(strncmp(word, "-I", 2) == 0   ? add_include(design, word + 2, error)
                  : strncmp(word, "-D", 2) == 0 ? add_macro(macros, word + 2, error)
                                                : list_file(list, word, error));
    }
    return FASST_OK;
}

fasst_status fasst_yosys_open_user(const fasst_simulation_request *rtl, fasst_yosys *design,
                                   fasst_error *error) {
    *design = (fasst_yosys){.top = rtl->top ? rtl->top : "fasst_cascade"};
    if (!*design->top || design->top[strspn(design->top, NAME_CHARACTERS)])
        return FASST_FAIL(error, "\"%s\" is not the name of a module", design->top);
    FASST_TRY(fasst_scratch_create(design->folder, error));
    fasst_command_line words;
    fasst_folder *folder = NULL;
    fasst_status status = fasst_list_sources(rtl, &words, error);
    if (status == FASST_OK)
        status = fasst_folder_open(design->folder, &folder, error);
    if (status == FASST_OK)
        status = add_words(folder, &words, design, error);
    fasst_command_release(&words);
    return fasst_folder_finish(folder, status, error);
}
