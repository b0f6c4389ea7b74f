/* Pieces that stand in formation: along a side, in bunkers, or everywhere. */
#include "generators/methods/auto/blueprints/builder.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <string.h>

int32_t vgdl_builder_side_length(const vgdl_level_builder *builder, vgdl_direction side) {
    const vgdl_level_draft *draft = &builder->draft;
    return vgdl_is_sideways(side) ? draft->bottom - draft->top + 1 : draft->right - draft->left + 1;
}

int32_t vgdl_builder_side_cell(const vgdl_level_builder *builder, vgdl_direction side,
                               int32_t along, int32_t depth) {
    const vgdl_level_draft *draft = &builder->draft;
    switch (side) {
    case VGDL_DIRECTION_LEFT:
        return vgdl_level_draft_cell(draft, draft->left + depth, draft->top + along);
    case VGDL_DIRECTION_RIGHT:
        return vgdl_level_draft_cell(draft, draft->right - depth, draft->top + along);
    case VGDL_DIRECTION_DOWN:
        return vgdl_level_draft_cell(draft, draft->left + along, draft->bottom - depth);
    default:
        return vgdl_level_draft_cell(draft, draft->left + along, draft->top + depth);
    }
}

/* Scenery lies one row in from the far side, below what patrols that. */
void vgdl_builder_lay_band(vgdl_level_builder *builder, int32_t piece) {
    bool is_scenery = builder->kinds->pieces[piece].function == FUNCTION_SCENERY;
    vgdl_direction side = is_scenery ? vgdl_opposite(builder->blueprint->start_side)
                                     : builder->blueprint->groups[piece].side;
    for (int32_t along = 0; along < vgdl_builder_side_length(builder, side); ++along) {
        int32_t cell = vgdl_builder_side_cell(builder, side, along, is_scenery);
        if (vgdl_level_draft_is_free(&builder->draft, cell)) {
            vgdl_builder_put(builder, piece, cell);
        }
    }
}

/* The free cell nearest to a place on the side. */
static int32_t find_place_on_side(const vgdl_level_builder *builder, int32_t piece,
                                  vgdl_direction side, int32_t along) {
    int32_t length = vgdl_builder_side_length(builder, side);
    /* What travels along the side has no use for a place beside its track. */
    const int32_t max_depth =
        builder->kinds->pieces[piece].fire == VGDL_DIRECTION_NONE ? VGDL_MAX_LEVEL_SIDE : 0;
    for (int32_t depth = 0;
         depth <= max_depth && vgdl_builder_side_cell(builder, side, 0, depth) != NO_CELL;
         ++depth) {
        for (int32_t miss = 0; miss < 2 * length; ++miss) {
            int32_t at = along + (miss % 2 ? (miss + 1) / 2 : -miss / 2);
            int32_t cell = vgdl_builder_side_cell(builder, side, at, depth);
            if (cell != NO_CELL && vgdl_builder_admits(builder, piece, cell)) {
                return cell;
            }
        }
    }
    return NO_CELL;
}

/* The middle of stretch `slot` of `slots`, the same from either end. */
static int32_t slot_place(int32_t length, int32_t slot, int32_t slots) {
    int32_t mirrored = vgdl_min(slot, slots - 1 - slot);
    int32_t place = (2 * mirrored + 1) * length / (2 * slots);
    return mirrored == slot ? place : length - 1 - place;
}

void vgdl_builder_line_side(vgdl_level_builder *builder, vgdl_direction side) {
    const vgdl_piece_kinds *kinds = builder->kinds;
    int32_t left[MAX_PIECES] = {0};
    int32_t slots = 0;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        const vgdl_group *group = &builder->blueprint->groups[i];
        if (group->arrangement == ARRANGE_EDGE && group->side == side) {
            left[i] = vgdl_max(group->count - builder->placed[i], 0);
            slots += left[i];
        }
    }

    /* From both ends inward, with two of a kind facing each other where there are two. */
    for (int32_t turn = 0, piece = 0; turn < slots; ++turn) {
        while (left[piece] == 0) {
            piece = (piece + 1) % kinds->piece_count;
        }
        int32_t slot = turn % 2 ? slots - 1 - turn / 2 : turn / 2;
        /* Racers take the outer tracks, and leave the middle to the avatar and its obstacles. */
        int32_t length = vgdl_builder_side_length(builder, side);
        int32_t along = kinds->genre == GENRE_RACE ? (turn % 2 ? length - 1 - turn / 2 : turn / 2)
                                                   : slot_place(length, slot, slots);
        int32_t cell = turn < length ? find_place_on_side(builder, piece, side, along) : NO_CELL;
        if (cell != NO_CELL) {
            vgdl_builder_put(builder, piece, cell);
        }
        left[piece] -= 1;
        piece = turn % 2 ? (piece + 1) % kinds->piece_count : piece;
    }
}

void vgdl_builder_raise_bunkers(vgdl_level_builder *builder, int32_t piece, vgdl_random *random) {
    /* The row nearest to the avatar comes first. */
    static const char *const shapes[][2] = {
        {"#.#", "###"}, {"###", ".#."}, {"###", "###"}, {"#...#", ".###."}, {"#####", ".###."}};
    const char *const *shape = shapes[vgdl_random_below(random, VGDL_COUNT_OF(shapes))];
    vgdl_direction side = builder->blueprint->start_side;
    int32_t width = (int32_t)strlen(shape[0]);
    int32_t length = vgdl_builder_side_length(builder, side);
    int32_t count = vgdl_min(builder->blueprint->groups[piece].count, length / (width + 2));
    for (int32_t bunker = 0; bunker < count; ++bunker) {
        int32_t first = slot_place(length, bunker, count) - width / 2;
        for (int32_t row = 0; row < 2; ++row) {
            for (int32_t at = 0; at < width; ++at) {
                int32_t cell = vgdl_builder_side_cell(builder, side, first + at, 2 + row);
                if (shape[row][at] == '#' && vgdl_level_draft_is_free(&builder->draft, cell)) {
                    vgdl_builder_put(builder, piece, cell);
                }
            }
        }
    }
}

void vgdl_builder_aim_threat(vgdl_level_builder *builder) {
    const vgdl_level_draft *draft = &builder->draft;
    for (int32_t i = 0; i < builder->kinds->piece_count; ++i) {
        const vgdl_piece_kind *piece = &builder->kinds->pieces[i];
        int32_t target = piece->roles & VGDL_ROLE_HARMFUL
                             ? builder->start
                             : vgdl_builder_find(builder, piece->victim);
        int32_t cell = piece->heading == VGDL_DIRECTION_NONE ? NO_CELL : target;
        int32_t back = (int32_t)vgdl_opposite(piece->heading);
        int32_t steps = 0;
        for (; cell != NO_CELL &&
               vgdl_level_draft_is_free(draft, vgdl_level_draft_step(draft, cell, back));
             ++steps) {
            cell = vgdl_level_draft_step(draft, cell, back);
        }
        if (steps >= (target == builder->start ? SAFE_STEPS : SAFE_STEPS / 2)) {
            /* It stands against the edge or a wall. One of its kind may be there already. */
            if (!vgdl_level_draft_is_open(draft, vgdl_level_draft_step(draft, cell, back))) {
                vgdl_builder_put(builder, i, cell);
            }
            return;
        }
    }
}

/* Keeps a box round a cell clear, except under what would then fall. */
static void keep_clear(vgdl_level_builder *builder, int32_t middle, int32_t reach_x,
                       int32_t reach_y) {
    vgdl_level_draft *draft = &builder->draft;
    for (int32_t y = -reach_y; y <= reach_y; ++y) {
        for (int32_t x = -reach_x; x <= reach_x; ++x) {
            int32_t cell = vgdl_level_draft_offset(draft, middle, x, y);
            if (vgdl_level_draft_is_free(draft, cell) &&
                vgdl_level_draft_lacks(draft,
                                       cell - (cell >= draft->grid.width ? draft->grid.width : 0),
                                       MARK_OBSTACLE)) {
                draft->marks[cell] |= MARK_CLEAR;
            }
        }
    }
}

/* A clearing for each creature that wanders, and a tunnel for each that goes straight. */
static void clear_round_actors(vgdl_level_builder *builder, vgdl_random *random) {
    const vgdl_piece_kinds *kinds = builder->kinds;
    int32_t length = vgdl_random_between(random, 2, 3);
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        const vgdl_piece_kind *piece = &kinds->pieces[i];
        bool is_actor = piece->roles & (VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER) &&
                        piece->function != FUNCTION_ROCK;
        for (int32_t cell = 0; cell < builder->draft.area && is_actor; ++cell) {
            if (builder->draft.grid.cells[cell] != piece->character) {
                continue;
            }
            if (piece->heading == VGDL_DIRECTION_NONE) {
                keep_clear(builder, cell, 1, 1);
            } else {
                keep_clear(builder, cell, length + 1, 0);
                keep_clear(builder, cell, 0, length - 1);
            }
        }
    }
}

void vgdl_builder_fill(vgdl_level_builder *builder, int32_t index, vgdl_random *random) {
    vgdl_level_draft *draft = &builder->draft;
    const vgdl_piece_kind *piece = &builder->kinds->pieces[index];
    keep_clear(builder, builder->start, piece->obstructs ? 3 : 1, 0);
    clear_round_actors(builder, random);
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        if (vgdl_level_draft_lacks(draft, cell, MARK_BLOCKED | MARK_TAKEN | MARK_CLEAR) &&
            builder->cells[cell].from_start != UNREACHED) {
            vgdl_level_draft_set(draft, cell, piece->character, MARK_TAKEN);
            builder->placed[index] += 1;
        }
    }
}
