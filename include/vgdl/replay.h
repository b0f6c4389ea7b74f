/* A recorded play, in GVGAI's action file: a line "SEED WON SCORE TICK", then a line for each tick
 * with a word such as ACTION_LEFT. TICK is the number of the last one, from 0. Two players have the
 * lines "SEED TICK", "SCORE SCORE" and "WON WON", and two words a tick. The files of version 0.1.0
 * are read too. */
#ifndef VGDL_REPLAY_H
#define VGDL_REPLAY_H

#include <vgdl/engine.h>

/* How a play ended. */
typedef struct vgdl_outcome {
    bool won[VGDL_MAX_PLAYERS];
    int64_t scores[VGDL_MAX_PLAYERS]; /* as GVGAI reports them: a winner has at least 1 */
    int32_t ticks;                    /* how many were played */
    vgdl_ending ending;               /* NONE if the game was not over; not kept in a file */
} vgdl_outcome;

/* Plain data of about 4 kB: assign it, and release nothing. */
typedef struct vgdl_replay {
    int64_t seed; /* GVGAI reads only seeds that fit in 32 bits */
    int32_t player_count;
    bool has_outcome; /* false for a file whose first line is only a seed */
    vgdl_outcome outcome;
    int32_t length;                                        /* ticks recorded */
    uint8_t actions[VGDL_MAX_TICKS + 1][VGDL_MAX_PLAYERS]; /* vgdl_action values */
} vgdl_replay;

VGDL_API vgdl_outcome vgdl_state_outcome(const vgdl_state *state);

/* An empty recording, for a state that starts from this level and seed. */
VGDL_API void vgdl_replay_start(vgdl_replay *replay, const vgdl_level *level, int64_t seed);

/* vgdl_step_players, which also records the actions and the outcome so far. */
VGDL_API bool vgdl_replay_record(vgdl_replay *replay, vgdl_state *state,
                                 const vgdl_action *actions);

/* Plays the recorded tick that `state` has reached. Gives false, and does nothing, if the game is
 * over or the recording has run out:  while (vgdl_replay_step(replay, state)) draw(state); */
VGDL_API bool vgdl_replay_step(const vgdl_replay *replay, vgdl_state *state);

/* Plays it all, and gives in `actual` (which may be NULL) what happened. Fails with
 * VGDL_ERROR_INPUT, saying how, unless that is the outcome that the replay states.
 * `name` stands for the replay in messages, and may be NULL. */
VGDL_API vgdl_status vgdl_replay_verify(const vgdl_replay *replay, const char *name,
                                        const vgdl_level *level, vgdl_outcome *actual,
                                        vgdl_diagnostics *diagnostics);

VGDL_API vgdl_status vgdl_replay_load(const char *path, vgdl_replay *replay,
                                      vgdl_diagnostics *diagnostics);
VGDL_API vgdl_status vgdl_replay_parse(const char *name, const char *text, size_t length,
                                       vgdl_replay *replay, vgdl_diagnostics *diagnostics);

/* The file's text, or NULL without memory. Release it with vgdl_free. */
VGDL_API char *vgdl_replay_text(const vgdl_replay *replay);

/* Replaces the file by renaming, so that a crash leaves the old one whole. */
VGDL_API vgdl_status vgdl_replay_save(const vgdl_replay *replay, const char *path,
                                      vgdl_diagnostics *diagnostics);

/* For a GameSpace: the text with the game's parameters as NAME=VALUE on its first line, where GVGAI
 * ignores them; and those words again, one a line, for vgdl_load_options. Release each string with
 * vgdl_free. *parameters is "" if the file has none, and NULL on failure. */
VGDL_API char *vgdl_replay_text_for(const vgdl_replay *replay, const vgdl_game *game);
VGDL_API vgdl_status vgdl_replay_load_with_parameters(const char *path, vgdl_replay *replay,
                                                      char **parameters,
                                                      vgdl_diagnostics *diagnostics);

/* vgdl_state_termination at the end of the replay, which it plays; -1 also without memory. */
VGDL_API int32_t vgdl_replay_termination(const vgdl_replay *replay, const vgdl_level *level);

#endif
