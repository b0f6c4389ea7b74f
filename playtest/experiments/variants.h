/* A game made ready for experiments: its analysis, and a variant without each line of its
 * InteractionSet. */
#ifndef VGDL_PLAYTEST_EXPERIMENTS_VARIANTS_H
#define VGDL_PLAYTEST_EXPERIMENTS_VARIANTS_H

#include "agents/solver/rules.h"

#include <vgdl/analysis.h>

typedef struct vgdl_variant {
    const vgdl_game *game;
    vgdl_game *own_game;
    vgdl_search_rules rules[VGDL_MAX_PLAYERS];

    /* Of the line that is left out. */
    int32_t first_rule, rule_count; /* in the whole game's description */
    int32_t file_line;              /* from 1 */
} vgdl_variant;

/* Read-only once made, so threads may share it. The game must outlive it. */
typedef struct vgdl_variants {
    const vgdl_description *description;
    vgdl_analysis *analysis;
    uint32_t ground; /* the character of an empty cell: what the avatar starts on, if it has one */
    vgdl_variant whole;
    vgdl_variant *lines;
    int32_t line_count;
} vgdl_variants;

/* Clear it whatever the result. */
vgdl_status vgdl_variants_create(vgdl_variants *variants, const vgdl_game *game);
void vgdl_variants_clear(vgdl_variants *variants);

/* The sum over the line's rules of counts from vgdl_state_count_rules. */
uint32_t vgdl_line_count(const vgdl_variant *line, const uint32_t *rule_counts);

/* The line of the file, from 1, on which a span begins. */
int32_t vgdl_file_line(const vgdl_description *description, vgdl_span span);

#endif
