/* Finds the known name nearest to a misspelt one, for "did you mean". */
#ifndef VGDL_SUPPORT_SUGGEST_H
#define VGDL_SUPPORT_SUGGEST_H

#include <vgdl/base.h>

/* Starts as {.wanted = word}; offer it every known name. */
typedef struct vgdl_suggestion {
    const char *wanted;
    const char *best; /* NULL while no name is near enough to be worth showing */
    int32_t distance;
    char hint[96]; /* "" or "; did you mean 'best'?", to end a message with */
} vgdl_suggestion;

void vgdl_suggest(vgdl_suggestion *suggestion, const char *known);

#endif
