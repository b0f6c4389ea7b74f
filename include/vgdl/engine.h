/* The engine and forward model.
 *
 * A game (compiled rules) and a level (what never changes while it is played) are read-only, and
 * threads may share them. A state is one moment of one play, and belongs to one thread at a time.
 * A game must outlive its levels, and a level its states. */
#ifndef VGDL_ENGINE_H
#define VGDL_ENGINE_H

#include <vgdl/description.h>
#include <vgdl/grid.h>

typedef struct vgdl_game vgdl_game;
typedef struct vgdl_level vgdl_level;
typedef struct vgdl_state vgdl_state;

/* ---- Games ---- */

/* `options` may be NULL. On failure *game is NULL. Warnings may be added on success too. */
VGDL_API vgdl_status vgdl_game_load(const char *path, const vgdl_load_options *options,
                                    vgdl_game **game, vgdl_diagnostics *diagnostics);

/* The same from memory; `name` stands for the file in messages. */
VGDL_API vgdl_status vgdl_game_parse(const char *name, const char *text, size_t length,
                                     const vgdl_load_options *options, vgdl_game **game,
                                     vgdl_diagnostics *diagnostics);

VGDL_API void vgdl_game_free(vgdl_game *game);
VGDL_API const vgdl_description *vgdl_game_description(const vgdl_game *game);

/* ---- Levels ---- */

/* Reads plain rows, or the competition's LevelMapping / LevelDescription form. */
VGDL_API vgdl_status vgdl_level_load(const vgdl_game *game, const char *path, vgdl_level **level,
                                     vgdl_diagnostics *diagnostics);
VGDL_API vgdl_status vgdl_level_parse(const vgdl_game *game, const char *name, const char *text,
                                      size_t length, vgdl_level **level,
                                      vgdl_diagnostics *diagnostics);

/* The quick way for generators: characters of the game's mapping, copied, with no warnings.
 * Like the two above, it fails unless the level has an avatar for every player. */
VGDL_API vgdl_status vgdl_level_create(const vgdl_game *game, const vgdl_grid *grid,
                                       vgdl_level **level, vgdl_diagnostics *diagnostics);

/* The same level with every shortcut of the engine switched off: an oracle for tests. */
VGDL_API vgdl_status vgdl_level_create_plain(const vgdl_level *original, vgdl_level **level,
                                             vgdl_diagnostics *diagnostics);

/* The same level in a new game of its GameSpace, whose drawn parameters are drawn again by `seed`.
 * The original must outlive them. On failure both are NULL. */
VGDL_API vgdl_status vgdl_level_redraw(const vgdl_level *original, uint64_t seed, vgdl_game **game,
                                       vgdl_level **level, vgdl_diagnostics *diagnostics);

/* A copy that needs nothing of the original, in `game`: its own, or one with the same text and
 * parameters. The bytes of a state are good for both. On failure *level is NULL. */
VGDL_API vgdl_status vgdl_level_clone(const vgdl_level *original, const vgdl_game *game,
                                      vgdl_level **level, vgdl_diagnostics *diagnostics);

/* Its rows, after its LevelMapping if it has its own; NULL without memory. Release it with
 * vgdl_free. */
VGDL_API char *vgdl_level_text(const vgdl_level *level);

VGDL_API void vgdl_level_free(vgdl_level *level);
VGDL_API const vgdl_game *vgdl_level_game(const vgdl_level *level);
VGDL_API const vgdl_grid *vgdl_level_grid(const vgdl_level *level);

/* The side of a cell in pixels. */
VGDL_API int32_t vgdl_level_block(const vgdl_level *level);

/* True if no sprite of the type can ever appear, move, change or vanish. Cache what you learn. */
VGDL_API bool vgdl_level_type_is_fixed(const vgdl_level *level, int32_t type);

/* ---- Actions ---- */

typedef enum vgdl_action {
    VGDL_ACTION_NIL,
    VGDL_ACTION_UP,
    VGDL_ACTION_LEFT,
    VGDL_ACTION_DOWN,
    VGDL_ACTION_RIGHT,
    VGDL_ACTION_USE,
    VGDL_ACTION_COUNT
} vgdl_action;

typedef struct vgdl_actions {
    int32_t count;                        /* at least 1 */
    int32_t count_with_nil;               /* NIL, always allowed, stands last in `items` */
    vgdl_action items[VGDL_ACTION_COUNT]; /* in GVGAI's order */
} vgdl_actions;

/* As in replays: "ACTION_LEFT". */
VGDL_API const char *vgdl_action_name(vgdl_action action);

/* As in traces: one of N, U, L, D, R, F. A letter that is none gives VGDL_ACTION_COUNT. */
VGDL_API char vgdl_action_letter(vgdl_action action);
VGDL_API vgdl_action vgdl_action_of_letter(char letter);

/* ---- States ---- */

/* A state before tick 0, or NULL without memory. The seed is GVGAI's. */
VGDL_API vgdl_state *vgdl_state_start(const vgdl_level *level, int64_t seed);
VGDL_API vgdl_state *vgdl_state_clone(const vgdl_state *state);
VGDL_API void vgdl_state_free(vgdl_state *state);

/* The next three allocate only if `state` has never been that large. If that fails, its game is
 * over with VGDL_ENDING_NO_MEMORY. */
VGDL_API void vgdl_state_restart(vgdl_state *state, int64_t seed);

/* Makes `state` equal to `original`, RNG included. They must be of the same level. */
VGDL_API void vgdl_state_copy(vgdl_state *state, const vgdl_state *original);

/* A search can keep states as bytes: vgdl_state_size of them, with no alignment needed. The bytes
 * are good only for the same level in the same build, and are not a file format. */
VGDL_API void vgdl_state_restore(vgdl_state *state, const void *bytes);
VGDL_API void vgdl_state_save(const vgdl_state *state, void *bytes);
VGDL_API size_t vgdl_state_size(const vgdl_state *state);

/* Reseeds the RNG, so that a copy says nothing of the original's future draws. */
VGDL_API void vgdl_state_reseed(vgdl_state *state, int64_t seed);

/* Plays a tick; a second player waits. Gives false if the game is over afterwards, and does nothing
 * if it was before. An action that the avatar lacks is NIL. */
VGDL_API bool vgdl_step(vgdl_state *state, vgdl_action action);

/* The same with an action for each player. */
VGDL_API bool vgdl_step_players(vgdl_state *state, const vgdl_action *actions);

/* Equal for states with the same sprites, timers and counters. Leaves out the RNG, the scores and
 * the tick (but not the phase of spawners and timers), so a search can prune duplicates with it. */
VGDL_API uint64_t vgdl_state_hash(const vgdl_state *state);

/* The same over the given types only, with the sprites of a type in any order: two boxes that have
 * changed places give the same value. */
VGDL_API uint64_t vgdl_state_hash_types(const vgdl_state *state, const vgdl_type_set *types);

/* ---- Observing ---- */

typedef enum vgdl_ending {
    VGDL_ENDING_NONE, /* still running */
    VGDL_ENDING_TERMINATION,
    VGDL_ENDING_TICK_LIMIT,
    VGDL_ENDING_RUNAWAY, /* one tick needed more work than any sane game does; all lose */
    VGDL_ENDING_NO_MEMORY
} vgdl_ending;

VGDL_API const vgdl_level *vgdl_state_level(const vgdl_state *state);
VGDL_API const vgdl_description *vgdl_state_description(const vgdl_state *state);
VGDL_API int32_t vgdl_state_tick(const vgdl_state *state); /* how many have been played */
VGDL_API bool vgdl_state_is_over(const vgdl_state *state);
VGDL_API bool vgdl_state_won(const vgdl_state *state, int32_t player);
VGDL_API vgdl_ending vgdl_state_ending(const vgdl_state *state);
VGDL_API const char *vgdl_ending_text(vgdl_ending ending);

/* Which of the description's terminations ended the game, or -1. */
VGDL_API int32_t vgdl_state_termination(const vgdl_state *state);

VGDL_API int64_t vgdl_state_score(const vgdl_state *state, int32_t player);

/* The score that GVGAI reports: a winner has at least 1. */
VGDL_API int64_t vgdl_state_final_score(const vgdl_state *state, int32_t player);

VGDL_API int32_t vgdl_state_counter(const vgdl_state *state, int32_t counter);

/* The 48 bits of the game's generator, as traces show them. */
VGDL_API uint64_t vgdl_state_rng(const vgdl_state *state);
VGDL_API uint64_t vgdl_state_dice(const vgdl_state *state); /* an older name */

/* Good for as long as the level. It changes when the avatar changes class. */
VGDL_API const vgdl_actions *vgdl_state_actions(const vgdl_state *state, int32_t player);

/* Whether the last step made a draw that could have come out another way. */
VGDL_API bool vgdl_state_used_chance(const vgdl_state *state);

/* Living sprites of exactly the type, and of its whole family as terminations count them. */
VGDL_API int32_t vgdl_state_count(const vgdl_state *state, int32_t type);
VGDL_API int32_t vgdl_state_family_count(const vgdl_state *state, int32_t type);

typedef struct vgdl_sprite {
    int32_t type;
    int32_t index;               /* for vgdl_state_holding; good until the next step */
    int32_t x, y, width, height; /* pixels */
    int32_t last_x, last_y;      /* where it began the last tick */
    double facing_x, facing_y;   /* its orientation */
    double speed, rotation;
    int32_t health, max_health;
    int32_t player; /* who controls it, or -1 */
    bool dead;      /* a killed avatar stays in the game */
    bool from_avatar;
} vgdl_sprite;

/* False, with the type VGDL_NO_TYPE, if the player's avatar has been removed altogether. */
VGDL_API bool vgdl_state_avatar(const vgdl_state *state, int32_t player, vgdl_sprite *avatar);

/* Walks the sprites of exactly a type, in list order:
 *     for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) */
VGDL_API bool vgdl_state_next_sprite(const vgdl_state *state, int32_t type, int32_t *cursor,
                                     vgdl_sprite *sprite);

VGDL_API int32_t vgdl_state_holding(const vgdl_state *state, const vgdl_sprite *sprite,
                                    int32_t resource);

typedef struct vgdl_point {
    int32_t x, y;
} vgdl_point;

/* The cheap way to look at many: the pixel corners of the living sprites of exactly a type.
 * Writes at most `capacity`, and gives how many it wrote. */
VGDL_API int32_t vgdl_state_positions(const vgdl_state *state, int32_t type, vgdl_point *corners,
                                      int32_t capacity);

/* The types with a living sprite whose centre is in the cell. */
VGDL_API vgdl_type_set vgdl_state_types_at(const vgdl_state *state, int32_t column, int32_t row);

/* Fills a types x height x width array with 1 where a living sprite has its centre, else 0.
 * Types hidden from `player` stay 0; a player of -1 sees all. */
VGDL_API void vgdl_state_observe(const vgdl_state *state, int32_t player, uint8_t *planes);

/* ---- Events ---- */

/* A collision rule was applied to an avatar, or to something that an avatar made. A stepBack that
 * neither scores nor slides gives at most one event for a sprite, and none if that had not moved.
 */
typedef struct vgdl_event {
    int32_t rule;          /* in the description */
    int32_t first, second; /* the exact types */
    int32_t x, y;          /* the first's corner, before the effect */
} vgdl_event;

enum {
    VGDL_MAX_EVENTS = 64
};

/* The first VGDL_MAX_EVENTS of the last step. They are not copied, and last until the next step. */
VGDL_API const vgdl_event *vgdl_state_events(const vgdl_state *state, int32_t *count);

/* From now on, adds 1 to counts[rule] whenever a rule of any kind is applied and its condition
 * holds. The array has an item for each rule of the description; NULL stops it. Not copied. */
VGDL_API void vgdl_state_count_rules(vgdl_state *state, uint32_t *counts);

/* Lets a search notice, repeatably, that its steps have become expensive. From now on, a tick with
 * far more sprites and collisions than the level began with takes the excess from *allowance; a
 * unit is worth some 30 ns. Later clones of the state share the allowance, which must outlive them
 * all; vgdl_state_count_work has no such condition. NULL stops it. */
VGDL_API void vgdl_state_charge_excess(vgdl_state *state, int64_t *allowance);

/* ---- Counting work ---- */

typedef struct vgdl_work_counter vgdl_work_counter;

/* From now on, counts the steps of the state, of its later clones, and of any uncounted state that
 * one of those is copied into, on whichever thread. If the state had a counter, that one is told of
 * the new one's steps whenever those are read. Those states own the counter together: it is good
 * until the last of them is freed. NULL without memory. */
VGDL_API vgdl_work_counter *vgdl_state_count_work(vgdl_state *state);

/* How often vgdl_step and vgdl_step_players have been called on those states. */
VGDL_API int64_t vgdl_work_counter_steps(vgdl_work_counter *counter);

/* The allowance that the state and its clones draw on, as by vgdl_state_charge_excess. It starts at
 * 0, may be written, and lives as long as the counter. */
VGDL_API int64_t *vgdl_work_counter_allowance(vgdl_work_counter *counter);

#endif
