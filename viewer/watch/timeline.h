/* A play that can be rewound: its moves, and a saved state every few ticks. */
#ifndef VGDL_VIEWER_WATCH_TIMELINE_H
#define VGDL_VIEWER_WATCH_TIMELINE_H

#include <vgdl/agent.h>

/* One tick. The viewer calls no agent: it only shows the thoughts that it is handed. */
typedef struct vgdl_move {
    vgdl_action actions[VGDL_MAX_PLAYERS];
    bool has_thoughts; /* an agent chose the action of `player`, with these thoughts */
    int32_t player;
    vgdl_thoughts thoughts; /* its `mode` is not kept, but copied below */
    char mode[48];
} vgdl_move;

enum {
    VGDL_KEYFRAME_INTERVAL = 32
};

/* Starts as {0}. Frame n is the state after n moves. */
typedef struct vgdl_timeline {
    int64_t seed;
    vgdl_move *moves;
    size_t capacity;
    int32_t length;
    vgdl_state *keyframes[VGDL_MAX_TICKS / VGDL_KEYFRAME_INTERVAL + 2];
    vgdl_state *current;
    int32_t position; /* of `current` */
} vgdl_timeline;

/* Makes it the empty timeline of a level. False without memory, and then it is unchanged. */
bool vgdl_timeline_start(vgdl_timeline *timeline, const vgdl_level *level, int64_t seed);
void vgdl_timeline_clear(vgdl_timeline *timeline);

/* The state at a frame, or the nearest that exists. Good until the next call. */
const vgdl_state *vgdl_timeline_seek(vgdl_timeline *timeline, int32_t frame);

/* Plays a move at a frame, in place of all that followed. False if the game is over there, or
 * without memory. */
bool vgdl_timeline_record(vgdl_timeline *timeline, int32_t frame, const vgdl_move *move);

#endif
