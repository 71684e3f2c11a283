/* The constants that a rotator looks up, as words of a ROM. */
#ifndef FASST_RTL_HOOKS_ANGLE_TABLE_H
#define FASST_RTL_HOOKS_ANGLE_TABLE_H

#include "model/core/config.h"
#include <stdint.h>
#include <stdio.h>

/* The table covers a quarter turn: its address is a code's low angle_bits - 2 bits, the signed rest.
 * A word is {sine, cosine}, {decisions} or {sine, tangent}, by the rotator. */
int fasst_angle_word_bits(const fasst_config *settings);
uint64_t fasst_angle_word(const fasst_config *settings, int address);

/* The module fasst_angle_table. */
void fasst_write_angle_table(FILE *stream, const fasst_config *settings);

#endif
