#include "names.h"

#include "fail.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_COMPARED = 64 };

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

int fasst_name_find(const char *const *names, const char *name) {
    for (int i = 0; names[i]; i++) {
        size_t at = 0;
        while (name[at] && same_letter(name[at], names[i][at]))
            at++;
        if (!name[at] && !names[i][at])
            return i;
    }
    return -1;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

/* Levenshtein's distance, with a missing letter at a third of the price so that an abbreviation finds its
 * word. */
static int typing_distance(const char *typed, const char *name) {
    int row[LONGEST_COMPARED + 1] = {0};
    int length = 0;
    while (length < LONGEST_COMPARED && name[length]) {
        length++;
        row[length] = length;
    }
    for (int i = 0; i < LONGEST_COMPARED && typed[i]; i++) {
        int diagonal = row[0];
        row[0] += 3;
        for (int j = 1; j <= length; j++) {
            const int replaced = diagonal + (same_letter(typed[i], name[j - 1]) ? 0 : 3);
            diagonal = row[j];
            row[j] = smaller(replaced, smaller(row[j] + 3, row[j - 1] + 1));
        }
    }
    return row[length];
}

const char *fasst_name_nearest(const char *const *names, const char *name) {
    const char *nearest = names[0];
    for (int i = 0; names[i]; i++)
        if (typing_distance(name, names[i]) < typing_distance(name, nearest))
            nearest = names[i];
    return nearest;
}

bool fasst_name_is_slip(const char *typed, const char *name) {
    return typing_distance(typed, name) <= (strlen(name) > 4 ? 4 : 3);
}

void fasst_name_join(const char *const *names, char *text, size_t room) {
    text[0] = '\0';
    for (int i = 0; names[i]; i++) {
        const size_t used = strlen(text);
        snprintf(text + used, room - used, "%s%s", i ? ", " : "", names[i]);
    }
}

fasst_status fasst_name_choose(const char *const *names, const char *name, const char *what, int *index,
                               fasst_error *error) {
    const int found = fasst_name_find(names, name);
    if (found >= 0) {
        *index = found;
        return FASST_OK;
    }
    char choices[512];
    fasst_name_join(names, choices, sizeof choices);
    return FASST_FAIL(error, "unknown %s \"%.64s\"; did you mean \"%s\"? (one of: %s)", what, name,
                      fasst_name_nearest(names, name), choices);
}
