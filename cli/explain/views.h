/* A level's explanation, for a person and as JSON. */
#ifndef VGDL_CLI_EXPLAIN_VIEWS_H
#define VGDL_CLI_EXPLAIN_VIEWS_H

#include "support/buffer.h"

#include <vgdl/explain.h>

#include <jansson.h>

void cli_explanation_text(const vgdl_description *description, const vgdl_explanation *explanation,
                          vgdl_buffer *text);

/* NULL without memory. */
json_t *cli_explanation_json(const vgdl_description *description,
                             const vgdl_explanation *explanation);

/* One player's actions as letters. `letters` has room for VGDL_MAX_TICKS + 2. */
static inline void cli_replay_letters(const vgdl_replay *replay, int32_t player, char *letters) {
    for (int32_t i = 0; i < replay->length; i++) {
        letters[i] = vgdl_action_letter((vgdl_action)replay->actions[i][player]);
    }
    letters[replay->length] = '\0';
}

#endif
