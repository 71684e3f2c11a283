/* The constants that a rotator looks up, as words of a ROM. */
#ifndef FASST_RTL_HOOKS_ANGLE_TABLE_H
#define FASST_RTL_HOOKS_ANGLE_TABLE_H

#include "model/core/config.h"
#include <stdio.h>

int fasst_angle_word_bits(const fasst_config *settings);

/* The module fasst_angle_table. */
void fasst_write_angle_table(FILE *stream, const fasst_config *settings);

#endif
