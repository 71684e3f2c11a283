/* Rising whole numbers, as in "3, 7-9". */
#ifndef FASST_TOOLS_PRINT_NUMBER_LIST_H
#define FASST_TOOLS_PRINT_NUMBER_LIST_H

#include "vectors/faults/score/numbers.h"

#include <stdio.h>

static inline void cli_write_numbers(FILE *stream, const fasst_numbers *numbers) {
    for (int first = 0, last = 0; first < numbers->count; first = ++last) {
        while (last + 1 < numbers->count && numbers->at[last + 1] == numbers->at[last] + 1)
            last++;
        fprintf(stream, "%s%d", first > 0 ? ", " : "", numbers->at[first]);
        if (last > first)
            fprintf(stream, "-%d", numbers->at[last]);
    }
}

#endif
