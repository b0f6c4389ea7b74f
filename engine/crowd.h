/* An index of many sprites by column and by row. Each column and row has a bit for every sprite
 * that reaches into it, so the sprites near a rect are the AND of two bit sets, and they come out
 * in list order, as rules need them. Bits are only ever added; callers test candidates exactly. */
#ifndef VGDL_ENGINE_CROWD_H
#define VGDL_ENGINE_CROWD_H

#include "engine/state.h"

typedef struct vgdl_crowd {
    const vgdl_level *level;
    uint64_t *columns, *rows; /* by column or row, then by word */
    int32_t words;
} vgdl_crowd;

/* An empty index for `count` sprites in the state's scratch space; false without memory. */
bool vgdl_crowd_open(vgdl_crowd *crowd, vgdl_state *state, int32_t count);

/* The cell of a pixel on one axis. Everything beyond an edge counts as on it. */
static inline size_t crowd_lane(const vgdl_level *level, int64_t pixel, uint32_t most) {
    int64_t limit = (int64_t)most + level->block - 1;
    return cell_of(level, (uint32_t)(pixel < 0 ? 0 : pixel > limit ? limit : pixel));
}

/* The first words of the two columns and two rows that a sprite of one cell reaches into. */
typedef struct vgdl_lanes {
    uint64_t *left, *right, *top, *bottom;
} vgdl_lanes;

static inline vgdl_lanes crowd_lanes(const vgdl_crowd *crowd, int64_t x, int64_t y) {
    const vgdl_level *level = crowd->level;
    size_t words = (size_t)crowd->words;
    return (vgdl_lanes){
        crowd->columns + words * crowd_lane(level, x, level->most_x),
        crowd->columns + words * crowd_lane(level, x + level->block - 1, level->most_x),
        crowd->rows + words * crowd_lane(level, y, level->most_y),
        crowd->rows + words * crowd_lane(level, y + level->block - 1, level->most_y),
    };
}

static inline void crowd_add(vgdl_crowd *crowd, int32_t member, int32_t x, int32_t y) {
    vgdl_lanes lanes = crowd_lanes(crowd, x, y);
    board_add(lanes.left, member);
    board_add(lanes.right, member);
    board_add(lanes.top, member);
    board_add(lanes.bottom, member);
}

/* Which of members 64 * word and up may overlap the sprite that has these lanes. */
static inline uint64_t crowd_near(vgdl_lanes lanes, int32_t word) {
    return (lanes.left[word] | lanes.right[word]) & (lanes.top[word] | lanes.bottom[word]);
}

#endif
