/* A user's sources for Yosys. No name or macro of theirs goes into a script unchecked. */
#include "script.h"

#include "support/files/output.h"
#include "support/files/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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

static fasst_status list_folder(FILE *list, const char *folder, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    fasst_text *names = NULL;
    fasst_line line;
    FASST_TRY(fasst_path_format(path, error, "%s/design.f", folder));
    FASST_TRY(fasst_text_open(path, &names, error));
    fasst_status status = FASST_OK;
    while (status == FASST_OK && (status = fasst_text_next(names, &line, error)) == FASST_OK && line.text)
        if (line.length && (status = fasst_path_format(path, error, "%s/%s", folder, line.text)) == FASST_OK)
            status = list_file(list, path, error);
    fasst_text_close(names);
    return status;
}

static fasst_status write_list(FILE *list, const fasst_user_rtl *rtl, fasst_error *error) {
    fputs("macros.sv\n", list);
    for (int i = 0; i < rtl->files.count; i++) {
        struct stat about;
        const bool is_folder = stat(rtl->files.items[i], &about) == 0 && S_ISDIR(about.st_mode);
        FASST_TRY((is_folder ? list_folder : list_file)(list, rtl->files.items[i], error));
    }
    return FASST_OK;
}

static fasst_status write_macros(FILE *stream, const fasst_user_rtl *rtl, fasst_error *error) {
    for (int i = 0; i < rtl->defines.count; i++) {
        const char *macro = rtl->defines.items[i];
        const int length = (int)strspn(macro, NAME_CHARACTERS);
        if (!length || (macro[length] && macro[length] != '=') || strchr(macro, '\n'))
            return FASST_FAIL(error, "\"%s\" is not a macro, such as NAME or NAME=VALUE", macro);
        fprintf(stream, "`define %.*s %s\n", length, macro, macro[length] ? macro + length + 1 : "1");
    }
    return FASST_OK;
}

static fasst_status write_beside(const fasst_yosys *design, const char *name, const fasst_user_rtl *rtl,
                                 fasst_status (*write)(FILE *, const fasst_user_rtl *, fasst_error *),
                                 fasst_error *error) {
    char path[FASST_PATH_ROOM];
    fasst_output output;
    FASST_TRY(fasst_path_format(path, error, "%s/%s", design->folder, name));
    FASST_TRY(fasst_output_open(&output, path, error));
    return fasst_output_finish(&output, write(output.stream, rtl, error), error);
}

fasst_status fasst_yosys_open_user(const fasst_user_rtl *rtl, fasst_yosys *design, fasst_error *error) {
    *design = (fasst_yosys){.top = rtl->top ? rtl->top : "fasst_cascade", .includes = rtl->includes.count};
    if (!*design->top || design->top[strspn(design->top, NAME_CHARACTERS)])
        return FASST_FAIL(error, "\"%s\" is not the name of a module", design->top);
    FASST_TRY(fasst_scratch_create(design->folder, error));
    for (int i = 0; i < rtl->includes.count; i++) {
        char link[FASST_PATH_ROOM], whole[PATH_MAX];
        FASST_TRY(fasst_path_format(link, error, "%s/include%d", design->folder, i));
        if (!realpath(rtl->includes.items[i], whole) || symlink(whole, link) != 0)
            return FASST_FAIL_ERRNO(error, rtl->includes.items[i], "open");
    }
    FASST_TRY(write_beside(design, "macros.sv", rtl, write_macros, error));
    return write_beside(design, "files.f", rtl, write_list, error);
}
