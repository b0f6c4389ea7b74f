/* Agents compared over games, levels and seeds. Add the entries, run, and read the standings.
 *
 * Every agent meets the same seeds. With a budget of steps the results are the same for any number
 * of threads or ranks, and vgdl_play with a play's seed repeats it. Agents and games are numbered
 * from 0 as they are added. A tournament belongs to one thread at a time. */
#ifndef VGDL_TOURNAMENT_H
#define VGDL_TOURNAMENT_H

#include <vgdl/playtest.h>

typedef struct vgdl_tournament vgdl_tournament;

enum {
    VGDL_MAX_TOURNAMENT_PLAYS = 10000000,
    VGDL_ALL_GAMES = -1
};

/* NULL without memory. */
VGDL_API vgdl_tournament *vgdl_tournament_create(void);
VGDL_API void vgdl_tournament_free(vgdl_tournament *tournament);

/* ---- Entries. Adding one discards any results. ---- */

/* `spec` is as for vgdl_agent_load. */
VGDL_API vgdl_status vgdl_tournament_add_agent(vgdl_tournament *tournament, const char *spec,
                                               vgdl_diagnostics *diagnostics);

/* The game must outlive the tournament. */
VGDL_API vgdl_status vgdl_tournament_add_game(vgdl_tournament *tournament, const vgdl_game *game,
                                              vgdl_diagnostics *diagnostics);

/* Reads and checks a level of the game that was added last. `number` stands for it in the results,
 * and a NULL `path` means the game's level of that number (see vgdl_numbered_level). */
VGDL_API vgdl_status vgdl_tournament_add_level(vgdl_tournament *tournament, int32_t number,
                                               const char *path, vgdl_diagnostics *diagnostics);

/* The same from memory; `name` stands for the file in messages. */
VGDL_API vgdl_status vgdl_tournament_add_level_text(vgdl_tournament *tournament, int32_t number,
                                                    const char *name, const char *text,
                                                    vgdl_diagnostics *diagnostics);

VGDL_API int32_t vgdl_tournament_agent_count(const vgdl_tournament *tournament);
VGDL_API int32_t vgdl_tournament_game_count(const vgdl_tournament *tournament);
VGDL_API int32_t vgdl_tournament_level_count(const vgdl_tournament *tournament); /* of all games */

/* An agent's specification; a game's name, or its path if another has that name too. NULL for a
 * number out of range. Good while the tournament lives. */
VGDL_API const char *vgdl_tournament_agent_label(const vgdl_tournament *tournament, int32_t agent);
VGDL_API const char *vgdl_tournament_game_label(const vgdl_tournament *tournament, int32_t game);

/* ---- Running ---- */

typedef struct vgdl_tournament_options {
    size_t size;
    const char *opponent; /* the second player of two-player games; NULL for "random" */
    vgdl_budget budget;   /* for each move */
    int64_t seed;         /* of the first run; the others count up */
    int32_t runs;         /* of each level by each agent; 0 for 1 */
    int32_t threads;      /* 0 for 1 */
    vgdl_cluster *cluster;
    vgdl_progress progress;
    bool redraw; /* each play's seed also draws the parameters of a GameSpace */
    /* Or NULL. Called on the caller's thread as each play finishes, which can then be read. */
    void (*on_play)(void *context, int32_t index);
    void *context;
} vgdl_tournament_options;

/* Whether every agent, and the opponent, can play every game. Running checks this too. */
VGDL_API vgdl_status vgdl_tournament_check(const vgdl_tournament *tournament, const char *opponent,
                                           vgdl_diagnostics *diagnostics);

/* Replaces any earlier results. After a failure or VGDL_INTERRUPTED, the finished plays are kept.
 */
VGDL_API vgdl_status vgdl_tournament_run(vgdl_tournament *tournament,
                                         const vgdl_tournament_options *options,
                                         vgdl_diagnostics *diagnostics);

/* On a follower: plays for rank 0 until it leaves. */
VGDL_API void vgdl_tournament_serve(vgdl_cluster *cluster);

/* ---- Results ---- */

/* Plays are numbered from 0 by level, then agent, then run. This counts unfinished ones too. */
VGDL_API int32_t vgdl_tournament_play_count(const vgdl_tournament *tournament);

typedef struct vgdl_tournament_play {
    size_t size;
    int32_t agent, game, level; /* the level's is the number that it was added with */
    int32_t player_count;
    int64_t seed;
    vgdl_outcome outcome; /* the agent is player 0 */
    int32_t termination;  /* as vgdl_state_termination gives it */
} vgdl_tournament_play;

/* Fills `play` and gives true, if that play was finished. */
VGDL_API bool vgdl_tournament_play_at(const vgdl_tournament *tournament, int32_t index,
                                      vgdl_tournament_play *play);

/* An agent's finished plays of one game or of VGDL_ALL_GAMES; {0} for a number out of range. */
VGDL_API vgdl_tally vgdl_tournament_tally(const vgdl_tournament *tournament, int32_t agent,
                                          int32_t game);

/* The standings for a person, and a row "agent,game,level,seed,win,score,ticks" for each finished
 * play. NULL without memory. Release each with vgdl_free. */
VGDL_API char *vgdl_tournament_table(const vgdl_tournament *tournament);
VGDL_API char *vgdl_tournament_csv(const vgdl_tournament *tournament);

/* One row of it; "" for an unfinished play. */
VGDL_API char *vgdl_tournament_csv_row(const vgdl_tournament *tournament, int32_t index);

#endif
