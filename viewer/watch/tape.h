/* A play that can be rewound: its moves, and a saved state every few ticks. */
#ifndef VGDL_VIEWER_WATCH_TAPE_H
#define VGDL_VIEWER_WATCH_TAPE_H

#include <vgdl/agent.h>

/* One tick. The viewer calls no agent: it only shows the thoughts that it is handed. */
typedef struct vgdl_move {
    vgdl_action actions[VGDL_MAX_PLAYERS];
    bool considered; /* an agent chose the action of `thinker`, with these thoughts */
    int32_t thinker;
    vgdl_thoughts thoughts; /* its `mode` is not kept, but copied below */
    char mode[48];
} vgdl_move;

enum {
    VGDL_TAPE_STRIDE = 32
};

/* Starts as {0}. Frame n is the state after n moves. */
typedef struct vgdl_tape {
    int64_t seed;
    vgdl_move *moves;
    size_t capacity;
    int32_t length;
    vgdl_state *marks[VGDL_MAX_TICKS / VGDL_TAPE_STRIDE + 2];
    vgdl_state *head;
    int32_t position; /* of `head` */
} vgdl_tape;

/* Makes it the empty tape of a level. False without memory, and then it is unchanged. */
bool vgdl_tape_start(vgdl_tape *tape, const vgdl_level *level, int64_t seed);
void vgdl_tape_clear(vgdl_tape *tape);

/* The state at a frame, or the nearest that exists. Good until the next call. */
const vgdl_state *vgdl_tape_seek(vgdl_tape *tape, int32_t frame);

/* Plays a move at a frame, in place of all that followed. False if the game is over there, or
 * without memory. */
bool vgdl_tape_record(vgdl_tape *tape, int32_t frame, const vgdl_move *move);

#endif
