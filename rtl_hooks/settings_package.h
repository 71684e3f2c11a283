/* The settings, and what follows from them and from a bank, as named constants for any language. */
#ifndef FASST_RTL_HOOKS_SETTINGS_PACKAGE_H
#define FASST_RTL_HOOKS_SETTINGS_PACKAGE_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include <stdio.h>

enum { FASST_MAX_PARAMETERS = 64 };

typedef struct fasst_parameter {
    char name[48]; /* upper case */
    int value;
    const char *help;   /* NULL for the name of a choice, such as ROUNDING_HALF_UP */
    const char *choice; /* the value as users write it, where it is a choice */
} fasst_parameter;

typedef struct fasst_parameters {
    int count;
    fasst_parameter items[FASST_MAX_PARAMETERS];
} fasst_parameters;

void fasst_list_parameters(const fasst_kernel_set *kernels, const fasst_config *settings,
                           fasst_parameters *list);

/* The parameter's help, if it has any, behind the mark that starts a comment; and a newline. */
void fasst_end_parameter_line(FILE *stream, const char *mark, const fasst_parameter *item);

/* A `localparam int`, or a VHDL constant, for each parameter. */
void fasst_write_localparams(FILE *stream, const fasst_kernel_set *kernels, const fasst_config *settings);
void fasst_write_vhdl_constants(FILE *stream, const fasst_kernel_set *kernels, const fasst_config *settings);

/* The package fasst_settings_pkg. */
void fasst_write_settings_package(FILE *stream, const fasst_kernel_set *kernels,
                                  const fasst_config *settings);

#endif
