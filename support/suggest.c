#include "support/suggest.h"

#include "support/numbers.h"

#include <stdio.h>
#include <string.h>

enum {
    LONGEST_NAME = 64
};

static bool same_letter(char a, char b) {
    bool is_letter = (a | 0x20) >= 'a' && (a | 0x20) <= 'z';
    return is_letter ? (a | 0x20) == (b | 0x20) : a == b;
}

/* Insertions, deletions, substitutions and swaps of neighbours, letter case aside. */
static int32_t edit_distance(const char *a, int32_t a_length, const char *b, int32_t b_length) {
    int32_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    int32_t best = 0;
    for (int32_t i = 0; i <= a_length; i++) {
        for (int32_t j = 0; j <= b_length; j++) {
            best = i + j;
            if (i > 0 && j > 0) {
                best = vgdl_min(vgdl_min(cost[i - 1][j], cost[i][j - 1]) + 1,
                                cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                best = vgdl_min(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return best;
}

void vgdl_suggest(vgdl_suggestion *suggestion, const char *known) {
    int32_t wanted_length = (int32_t)strnlen(suggestion->wanted, LONGEST_NAME + 1);
    int32_t known_length = (int32_t)strnlen(known, LONGEST_NAME + 1);
    if (wanted_length > LONGEST_NAME || known_length > LONGEST_NAME) {
        return;
    }
    int32_t distance = edit_distance(suggestion->wanted, wanted_length, known, known_length);
    bool near = distance <= (vgdl_max(wanted_length, known_length) + 1) / 3;
    if (near && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = known;
        suggestion->distance = distance;
        snprintf(suggestion->hint, sizeof suggestion->hint, "; did you mean '%s'?", known);
    }
}
