/* What each rule and piece does for a level, found by playing the level without it.
 *
 * Where the solver finishes, an answer is proved, and is marked `exact`. Elsewhere it is an
 * estimate from a bounded search, or from agents on common seeds. The seed and the effort fix the
 * result, for any number of threads. */
#ifndef VGDL_EXPLAIN_H
#define VGDL_EXPLAIN_H

#include <vgdl/playtest.h>
#include <vgdl/render.h>
#include <vgdl/solve.h>

typedef enum vgdl_influence {
    VGDL_INFLUENCE_IDLE,    /* the level plays the same without it */
    VGDL_INFLUENCE_HINDERS, /* without it a win is shorter or likelier: what a hazard is for */
    VGDL_INFLUENCE_HELPS,   /* without it a win is longer or rarer */
    VGDL_INFLUENCE_NEEDED   /* without it there is no win */
} vgdl_influence;

/* One lower-case word. */
VGDL_API const char *vgdl_influence_name(vgdl_influence influence);

/* The level without one line of the InteractionSet, or without one type of piece. */
typedef struct vgdl_ablation {
    const char *name; /* the line's text, or the type's name */
    int32_t line;     /* of the game's file, from 1; 0 for a type */
    int32_t type;     /* VGDL_NO_TYPE for a line */
    int32_t count; /* how often the line fires in the shortest win, or how many pieces there are */
    vgdl_influence influence;
    bool exact;
    int32_t length;     /* of the shortest win found, or the agents' mean; 0 if there was none */
    vgdl_tally tally;   /* of the agents' plays; {0} if a search answered */
    const char *reason; /* the figures as a phrase, such as "wins in 12 moves, not 20" */
} vgdl_ablation;

typedef struct vgdl_piece {
    int32_t type;
    vgdl_point cell; /* column and row, from 0 */
} vgdl_piece;

/* A way of playing that takes no thought. */
typedef struct vgdl_baseline {
    const char *name; /* "idling", "holding RIGHT", "a greedy walk" */
    int32_t plays, wins;
} vgdl_baseline;

typedef struct vgdl_loss_cause {
    const char *name; /* such as "bat", "lamb lost to wolf" or "out of time" */
    int32_t count;
} vgdl_loss_cause;

typedef struct vgdl_ladder_rung {
    const char *agent;
    vgdl_tally tally;
    const vgdl_loss_cause *causes; /* the commonest first */
    int32_t cause_count;
} vgdl_ladder_rung;

/* Read-only, and made only by the library, so it may gain fields at its end. The structs above,
 * which it holds in arrays, keep their size. */
typedef struct vgdl_explanation {
    vgdl_verdict verdict; /* SOLVED if any win was found; UNSOLVABLE only if that is proved */
    bool exact;           /* the win is a shortest one, or there is proof that none exists */
    bool by_agents;       /* ablations were judged by agents' plays, not by search */
    int32_t length;       /* of the win; 0 without one */
    int32_t winner;       /* the player whose win it is */
    vgdl_replay replay;   /* the win; or else the nearest miss */
    vgdl_tally tally;     /* of the agents' plays of the whole level, if `by_agents` */

    const vgdl_ablation *rules, *pieces;
    int32_t rule_count, piece_count;

    /* Along the win; each is -1 if the solver could not tell. A decision is a point at which
     * the player could change the level in another way, and so lose the win or lengthen it. A
     * mistake is such a change after which play goes on but cannot be won. */
    int32_t decisions, mistakes;

    const vgdl_piece *idle_pieces; /* single ones, without which the win is as long */
    const vgdl_point *dead_cells;  /* open, and more than a step from any sensible play */
    int32_t idle_piece_count, dead_cell_count, open_cell_count;

    const vgdl_baseline *baselines;
    const vgdl_ladder_rung *ladder; /* weakest first; only where things move by themselves */
    int32_t baseline_count, rung_count;

    /* In pixels: the avatar's centre before each tick of `replay` and after the last, and where the
     * ladder's agents were when they lost. */
    const vgdl_point *route, *deaths;
    int32_t route_length, death_count;

    /* Without a win: sentences on the nearest miss and on the first step that cannot be done, and
     * the file's lines that fired in no play. Otherwise NULL and 0. */
    const char *nearest_miss, *obstacle;
    const int32_t *unfired_lines;
    int32_t unfired_line_count;
} vgdl_explanation;

/* Starts as {.size = sizeof(vgdl_explain_options)}. */
typedef struct vgdl_explain_options {
    size_t size;
    uint64_t seed;
    double effort;   /* a multiple of the usual, which takes about a second; 0 for 1 */
    int32_t threads; /* 0 for 1 */
    vgdl_stop stop;  /* asked on every thread */
} vgdl_explain_options;

/* `options` may be NULL. On failure, VGDL_INTERRUPTED included, *explanation is NULL. It points
 * into neither the level nor its game. */
VGDL_API vgdl_status vgdl_explain(const vgdl_level *level, const vgdl_explain_options *options,
                                  vgdl_explanation **explanation, vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_explanation_free(vgdl_explanation *explanation);

/* The level with the route, the dead space, the idle pieces and the deaths drawn over it. Of the
 * options, which may be NULL, it reads `cell`, `sprites` and `title`. */
VGDL_API vgdl_status vgdl_render_explanation(const vgdl_level *level,
                                             const vgdl_explanation *explanation,
                                             const vgdl_render_options *options, vgdl_image *image,
                                             vgdl_diagnostics *diagnostics);

#endif
