/* A play written out tick by tick, in a form that can be compared with recordings of GVGAI. */
#ifndef VGDL_TRACE_H
#define VGDL_TRACE_H

#include <vgdl/engine.h>

/* Takes the next piece of a text, which is good only during the call. False stops the writing. */
typedef bool vgdl_write_function(void *context, const char *text, size_t length);

/* Plays `ticks` ticks on a state that is at its start, or until the game is over, and writes what
 * each one changed. `actions` has an item for each player of the game, tick after tick. Gives
 * VGDL_INTERRUPTED if `write` gave false. */
VGDL_API vgdl_status vgdl_trace(vgdl_state *state, const vgdl_action *actions, int32_t ticks,
                                vgdl_write_function *write, void *context,
                                vgdl_diagnostics *diagnostics);

/* Reads actions for it from a file with a word for each tick, and in it a vgdl_action_letter for
 * each player. A blank file has 0 ticks. Release *actions, which is NULL on failure, with
 * vgdl_free. */
VGDL_API vgdl_status vgdl_trace_actions_load(const char *path, const vgdl_game *game,
                                             vgdl_action **actions, int32_t *ticks,
                                             vgdl_diagnostics *diagnostics);

#endif
