#include "generators/tiles/mario/tiles.h"

#include <math.h>
#include <string.h>

enum {
    JUMP_LIFT = 5,
    SKY = JUMP_LIFT + 1 /* rows above the level, more than a jump from its top can reach */
};

/* The level with its end columns and the sky. Columns are stored one after another. */
typedef struct arena {
    int32_t columns, rows;
    uint8_t *blocks;
    uint8_t *seen; /* for each cell, a bit for each value of the lift counter */
    int32_t *stack;
} arena;

static void build_arena(const vgdl_tilemap *level, bool enemies_block, arena *out) {
    int32_t width = level->size.width;
    int32_t height = level->size.height;
    size_t area = (size_t)out->columns * (size_t)out->rows;
    memset(out->blocks, 0, area);
    memset(out->seen, 0, area);
    uint32_t passable = 1U << VGDL_MARIO_EMPTY | 1U << VGDL_MARIO_COIN |
                        (enemies_block ? 0 : 1U << VGDL_MARIO_ENEMY);
    for (int32_t column = 0; column < out->columns; column++) {
        int32_t x = column - VGDL_MARIO_END_COLUMNS;
        uint8_t *blocks = &out->blocks[column * out->rows + SKY];
        for (int32_t y = 0; y < height; y++) {
            bool blocked = x >= 0 && x < width ? !(passable >> *vgdl_tile_at(level, x, y, 0) & 1)
                                               : y >= height - 2 - (x == width + 1);
            blocks[y] = blocked;
        }
    }
}

/* One move from a state, which is its cell times 8 plus its lift counter. */
static int32_t step(const arena *field, int32_t state, bool right, bool jump) {
    int32_t cell = state >> 3;
    int32_t lift = state & 7;
    bool lowest = cell % field->rows == field->rows - 1;
    bool supported = !lowest && field->blocks[cell + 1];
    if (right && !field->blocks[cell + field->rows]) {
        cell += field->rows;
    }
    if (jump && supported && !field->blocks[cell - 1]) {
        lift = JUMP_LIFT;
    } else if (!jump && lift > 0) {
        lift = 1;
    }
    if (lift >= 2) {
        return field->blocks[cell - 1] ? cell << 3 | 1 : (cell - 1) << 3 | (lift - 1);
    }
    bool sinks = lift == 0 && !lowest && !field->blocks[cell + 1];
    return (cell + sinks) << 3;
}

static bool can_cross(const vgdl_tilemap *level, bool enemies_block, arena *field) {
    build_arena(level, enemies_block, field);
    int32_t finish = (field->columns - 2) * field->rows;
    int32_t count = 0;
    field->stack[count++] = (2 * field->rows - 3) << 3;
    while (count > 0) {
        int32_t state = field->stack[--count];
        for (int32_t move = 0; move < 4; move++) {
            int32_t next = step(field, state, move >= 2, move % 2 == 1);
            uint8_t bit = (uint8_t)(1 << (next & 7));
            if (next >> 3 >= finish) {
                return true;
            }
            if (!(field->seen[next >> 3] & bit)) {
                field->seen[next >> 3] |= bit;
                field->stack[count++] = next;
            }
        }
    }
    return false;
}

bool vgdl_mario_steppable(const vgdl_tilemap *level, vgdl_tile_scratch *scratch) {
    arena field = {.columns = level->size.width + 2 * VGDL_MARIO_END_COLUMNS,
                   .rows = level->size.height + SKY};
    size_t area = (size_t)field.columns * (size_t)field.rows;
    field.stack = vgdl_tile_scratch_words(scratch, area * (JUMP_LIFT + 1));
    if (!field.stack || level->size.height < VGDL_MARIO_MIN_HEIGHT) {
        return false;
    }
    field.blocks = (uint8_t *)(field.stack + area * JUMP_LIFT);
    field.seen = field.blocks + area;
    bool has_enemies =
        memchr(level->tiles, VGDL_MARIO_ENEMY, (size_t)vgdl_extent_volume(level->size)) != NULL;
    return can_cross(level, false, &field) && (!has_enemies || can_cross(level, true, &field));
}

double vgdl_mario_terrain(const vgdl_tilemap *level, vgdl_tile_scratch *scratch) {
    enum {
        BANDS = 4,
        TILES = sizeof VGDL_MARIO_CHARACTERS - 1
    };
    /* The bottom row, the one above it, the reach of a jump, and the sky. */
    static const double wanted[BANDS][TILES] = {{0.12, 0.88},
                                                {0.72, 0.12, 0.08, 0, 0, 0, 0.08},
                                                {0.86, 0.02, 0, 0.05, 0.03, 0.04},
                                                {0.96, 0, 0, 0.02, 0.01, 0.01}};
    (void)scratch;
    int32_t counts[BANDS][TILES] = {{0}};
    int32_t cells[BANDS] = {0};
    for (int32_t y = 0; y < level->size.height; y++) {
        int32_t above = level->size.height - 1 - y;
        int32_t band = above < 2 ? above : 2 + (above > 5);
        cells[band] += level->size.width;
        for (int32_t x = 0; x < level->size.width; x++) {
            counts[band][*vgdl_tile_at(level, x, y, 0)]++;
        }
    }
    /* The mean Hellinger distance, which notices a rare tile that is missing. */
    double distance = 0;
    for (int32_t band = 0; band < BANDS; band++) {
        double overlap = 0;
        for (int32_t tile = 0; cells[band] > 0 && tile < TILES; tile++) {
            overlap += sqrt(wanted[band][tile] * counts[band][tile] / cells[band]);
        }
        distance += sqrt(fmax(0, 1 - overlap)) / BANDS;
    }
    return 1 - distance;
}

typedef struct column_shape {
    int32_t highest, lowest; /* of its solid tiles, counted from 1 at the bottom; 0 for none */
    int32_t enemies;
    bool decorated;
} column_shape;

static column_shape shape_of(const vgdl_tilemap *level, int32_t x) {
    column_shape shape = {0};
    for (int32_t y = 0; y < level->size.height; y++) {
        uint8_t tile = *vgdl_tile_at(level, x, y, 0);
        if (tile == VGDL_MARIO_SOLID) {
            shape.lowest = level->size.height - y;
            shape.highest = shape.highest > 0 ? shape.highest : shape.lowest;
        }
        shape.enemies += tile == VGDL_MARIO_ENEMY;
        shape.decorated |= tile > VGDL_MARIO_ENEMY;
    }
    return shape;
}

double vgdl_mario_leniency(const vgdl_tilemap *level) {
    int32_t jumps = 0;
    int32_t dangers = 0;
    int32_t before = 0;
    for (int32_t x = 0; x < level->size.width; x++) {
        column_shape shape = shape_of(level, x);
        bool opens_gap = shape.lowest == 0 && (x == 1 || before > 0);
        jumps += shape.lowest > before && before > 0;
        dangers += shape.enemies + opens_gap;
        before = shape.lowest;
    }
    return jumps + dangers == 0 ? 1 : (double)jumps / (jumps + dangers);
}

void vgdl_mario_features(const vgdl_tilemap *level, char *letters) {
    int32_t before = 0;
    for (int32_t x = 0; x < level->size.width; x++) {
        column_shape shape = shape_of(level, x);
        int32_t top = shape.highest;
        int32_t slope = x == 0 || top == before ? 0 : top > before ? 1 : 2;
        int32_t gap = (before == 0 && top > 0) + 2 * (before > 0 && top == 0);
        letters[x] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJ"[(top > 0) + 2 * shape.decorated +
                                                            4 * slope + 12 * gap];
        before = top;
    }
}
