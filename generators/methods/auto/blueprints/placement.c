/* Chooses cells for pieces, one symmetric set at a time. */
#include "generators/methods/auto/blueprints/builder.h"

#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    BEST_PUSHES = 4
};

typedef struct placement {
    vgdl_level_builder *builder;
    int32_t index;
    const vgdl_piece_kind *piece;
    vgdl_arrangement arrangement;
    vgdl_stages stages;
    int32_t left;         /* to place */
    const int32_t *block; /* the width and height of a cluster */
    double corner_bias;   /* above 0 it likes corners, and below 0 the middle of a room */
    vgdl_random *random;
} placement;

void vgdl_builder_note_occupied(vgdl_level_builder *builder, int32_t cell) {
    const vgdl_grid *grid = &builder->draft.grid;
    int32_t at_x = vgdl_level_draft_x(&builder->draft, cell);
    int32_t at_y = vgdl_level_draft_y(&builder->draft, cell);
    vgdl_cell_info *info = builder->cells;
    for (int32_t y = 0; y < grid->height; ++y) {
        for (int32_t x = 0; x < grid->width; ++x, ++info) {
            info->spacing =
                vgdl_min(info->spacing, (x - at_x) * (x - at_x) + (y - at_y) * (y - at_y));
        }
    }
    builder->last = cell;
}

/* What the avatar must get to stays part of the way, so that nothing later walls it in. */
static bool stays_in_the_way(const vgdl_piece_kind *piece) {
    return piece->obstructs && piece->function > FUNCTION_EXIT &&
           piece->function != FUNCTION_CRATE && piece->function != FUNCTION_TARGET &&
           piece->function != FUNCTION_SOCKET;
}

void vgdl_builder_put(vgdl_level_builder *builder, int32_t index, int32_t cell) {
    const vgdl_piece_kind *piece = &builder->kinds->pieces[index];
    vgdl_level_draft_set(&builder->draft, cell, piece->character,
                         MARK_TAKEN | (stays_in_the_way(piece) ? MARK_OBSTACLE : 0U));
    vgdl_builder_note_occupied(builder, cell);
    builder->placed[index] += 1;
}

int32_t vgdl_builder_find(const vgdl_level_builder *builder, int32_t piece) {
    for (int32_t cell = 0; cell < builder->draft.area && piece != NO_PIECE; ++cell) {
        if (builder->draft.grid.cells[cell] == builder->kinds->pieces[piece].character) {
            return cell;
        }
    }
    return NO_CELL;
}

bool vgdl_builder_admits(const vgdl_level_builder *builder, int32_t index, int32_t cell) {
    const vgdl_piece_kind *piece = &builder->kinds->pieces[index];
    if (!vgdl_level_draft_is_free(&builder->draft, cell) ||
        builder->cells[cell].from_start == UNREACHED) {
        return false;
    }
    int32_t below = vgdl_level_draft_step(&builder->draft, cell, VGDL_DIRECTION_DOWN);
    if (piece->function == FUNCTION_ROCK && vgdl_level_draft_is_open(&builder->draft, below) &&
        !vgdl_level_draft_is_free(&builder->draft, below)) {
        return false;
    }
    bool bars = piece->obstructs || piece->function == FUNCTION_ENTRY;
    return builder->blueprint->improvised || !bars ||
           vgdl_level_draft_can_block(&builder->draft, cell);
}

/* ---- How good a cell is ---- */

static int32_t free_run(const vgdl_level_draft *draft, int32_t cell, vgdl_direction direction) {
    int32_t run = 0;
    while (direction < VGDL_DIRECTION_NONE &&
           vgdl_level_draft_is_open(
               draft, cell = vgdl_level_draft_step(draft, cell, (int32_t)direction))) {
        run += 1;
    }
    return run;
}

static bool in_line(const vgdl_level_draft *draft, int32_t a, int32_t b, bool sideways) {
    return sideways ? vgdl_level_draft_y(draft, a) == vgdl_level_draft_y(draft, b)
                    : vgdl_level_draft_x(draft, a) == vgdl_level_draft_x(draft, b);
}

static bool is_aligned(const vgdl_level_builder *builder, int32_t cell) {
    return in_line(&builder->draft, cell, builder->last, true) ||
           in_line(&builder->draft, cell, builder->last, false);
}

static double clearance(const vgdl_cell_info *info) {
    return fmin(sqrt(info->spacing), 4.5);
}

static double score_for_track(const placement *self, int32_t cell) {
    const vgdl_level_draft *draft = &self->builder->draft;
    vgdl_direction heading = self->piece->heading;
    int32_t ahead = free_run(draft, cell, heading);
    int32_t behind = free_run(draft, cell, vgdl_opposite(heading));
    double score = self->piece->roles & VGDL_ROLE_MOVER ? vgdl_min(ahead + behind, 4)
                                                        : vgdl_min(ahead, 4) - 3 * (behind > 0);
    return score + clearance(&self->builder->cells[cell]) -
           4 * in_line(draft, cell, self->builder->start, vgdl_is_sideways(heading));
}

static double score_for_crate(const placement *self, int32_t cell) {
    const vgdl_cell_info *info = &self->builder->cells[cell];
    const vgdl_level_draft *draft = &self->builder->draft;
    const int32_t pushes = self->builder->pushes[cell];
    double score = fmin(clearance(info), 2) + 2 * vgdl_level_draft_can_block(draft, cell) -
                   0.6 * vgdl_level_draft_enclosure(draft, cell);
    return pushes == VGDL_UNREACHABLE ? score - 20 : score - 0.4 * abs(pushes - BEST_PUSHES);
}

static double score_for_arrangement(const placement *self, int32_t cell) {
    const vgdl_level_builder *builder = self->builder;
    const vgdl_level_draft *draft = &builder->draft;
    const vgdl_cell_info *info = &builder->cells[cell];
    switch (self->arrangement) {
    case ARRANGE_FAR:
        return info->from_landmark + 0.5 * info->detour +
               0.3 * vgdl_level_draft_enclosure(draft, cell) + fmin(clearance(info), 2);
    case ARRANGE_CENTRE:
        return -2 * hypot(vgdl_level_draft_x(draft, cell) - (draft->grid.width - 1) / 2.0,
                          2 * (vgdl_level_draft_y(draft, cell) - (draft->grid.height - 2) / 2.0));
    case ARRANGE_EARLY:
        return -fabs(fmin(info->from_start, 100) - SAFE_STEPS) + fmin(clearance(info), 2);
    case ARRANGE_TRACK:
        return score_for_track(self, cell);
    case ARRANGE_PUSH:
        return score_for_crate(self, cell);
    case ARRANGE_BESIDE:
        return -5.0 * (info->spacing > 1);
    case ARRANGE_IN_LINE:
        return 5.0 * is_aligned(builder, cell);
    case ARRANGE_ANYWHERE:
        return 0;
    default:
        return clearance(info) +
               self->corner_bias * vgdl_min(vgdl_level_draft_enclosure(draft, cell), 5) +
               0.7 * (builder->placed[self->index] > 0 && is_aligned(builder, cell));
    }
}

static bool is_within(const placement *self, int32_t cell) {
    return vgdl_builder_admits(self->builder, self->index, cell) &&
           self->builder->cells[cell].stage >= self->stages.first &&
           self->builder->cells[cell].stage <= self->stages.last;
}

static bool is_unsafe(const placement *self, int32_t cell) {
    return self->piece->threat && !self->builder->blueprint->improvised &&
           self->builder->cells[cell].from_start < SAFE_STEPS;
}

/* The cell and its images, and how many they are; 0 if they cannot all be had. */
static int32_t set_of(const placement *self, int32_t cell, int32_t cells[MAX_IMAGES]) {
    bool two_players = self->builder->kinds->analysis->description->player_count > 1;
    int32_t count = vgdl_level_draft_images(&self->builder->draft, cell, cells);
    if (count == MAX_IMAGES && self->left < count) {
        count = 2;
    }
    if (!two_players && (self->arrangement == ARRANGE_FAR || count > self->left)) {
        return 0;
    }
    for (int32_t i = 1; i < count; ++i) {
        if (!is_within(self, cells[i]) || is_unsafe(self, cells[i])) {
            return 0;
        }
    }
    return count;
}

/* How many cells of a cluster from this corner are not to be had, or touch another piece. */
static int32_t cluster_conflicts(const placement *self, int32_t corner) {
    int32_t conflicts = 0;
    for (int32_t y = 0; y < self->block[1]; ++y) {
        for (int32_t x = 0; x < self->block[0]; ++x) {
            int32_t cell = vgdl_level_draft_offset(&self->builder->draft, corner, x, y);
            conflicts += cell == NO_CELL || !is_within(self, cell) ||
                         self->builder->cells[cell].spacing <= 1;
        }
    }
    return conflicts;
}

static double score_of(const placement *self, int32_t cell) {
    const vgdl_level_builder *builder = self->builder;
    const vgdl_level_draft *draft = &builder->draft;
    int32_t cells[MAX_IMAGES];
    int32_t count = set_of(self, cell, cells);
    double score = score_for_arrangement(self, cell) + 1.5 * vgdl_random_unit(self->random);
    score += count > 0 ? 2.5 : 0;
    for (int32_t i = 1; i < count && self->arrangement <= ARRANGE_CLUSTER; ++i) {
        int32_t apart = abs(vgdl_level_draft_x(draft, cells[i]) - vgdl_level_draft_x(draft, cell)) +
                        abs(vgdl_level_draft_y(draft, cells[i]) - vgdl_level_draft_y(draft, cell));
        score -= 0.7 * vgdl_max(4 - apart, 0) + 2 * (builder->cells[cells[i]].spacing <= 2);
    }
    if (count == 1 && self->left % 2 == 0 && draft->symmetry != SYMMETRY_NONE) {
        score -= 2; /* it would leave an odd one over */
    }
    if (self->arrangement == ARRANGE_CLUSTER) {
        score -= 1.5 * cluster_conflicts(self, cell);
    }
    if (is_unsafe(self, cell)) {
        score -= 3.0 * (SAFE_STEPS - builder->cells[cell].from_start);
    }
    int32_t below = vgdl_level_draft_step(draft, cell, VGDL_DIRECTION_DOWN);
    if (self->piece->function == FUNCTION_ROCK && !vgdl_level_draft_is_open(draft, below)) {
        score -= 3; /* it could never fall */
    }
    if (builder->kinds->genre == GENRE_PLATFORMS && vgdl_level_draft_is_open(draft, below)) {
        score -= 20;
    }
    return score;
}

static int32_t best_cell(const placement *self) {
    int32_t best = NO_CELL;
    double highest = -INFINITY;
    for (int32_t cell = 0; cell < self->builder->draft.area; ++cell) {
        double score = is_within(self, cell) ? score_of(self, cell) : -INFINITY;
        if (score > highest) {
            highest = score;
            best = cell;
        }
    }
    return best;
}

/* ---- Placing ---- */

/* Counts the pushes to the nearest place that wants the crate. With no such place, any cell will
 * do. */
static void count_pushes(vgdl_level_builder *builder, int32_t crate) {
    vgdl_level_draft *draft = &builder->draft;
    const vgdl_piece_kinds *kinds = builder->kinds;
    uint8_t *marks = builder->push_map.marks;
    bool has_home = false;
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        bool open = vgdl_level_draft_is_open(draft, vgdl_level_draft_offset(draft, cell, 0, 0));
        marks[cell] = open ? 0 : VGDL_PUSH_STOPS_BOX | VGDL_PUSH_STOPS_PUSHER;
        for (int32_t i = 0; i < kinds->piece_count; ++i) {
            const vgdl_piece_kind *home = &kinds->pieces[i];
            if (home->character == draft->grid.cells[cell] &&
                (home->function == FUNCTION_SOCKET ||
                 (home->roles & VGDL_ROLE_RECEPTACLE && i == kinds->pieces[crate].partner))) {
                marks[cell] |= VGDL_PUSH_GOAL;
                has_home = true;
            }
        }
    }
    vgdl_push_distances(&builder->push_map, builder->pushes);
    for (int32_t cell = 0; cell < draft->area && !has_home; ++cell) {
        builder->pushes[cell] = BEST_PUSHES;
    }
}

static void add_landmark(vgdl_level_builder *builder, int32_t cell) {
    bool first = builder->walk == 0;
    int32_t way = builder->cells[cell].from_start;
    builder->walk += first ? way : builder->cells[cell].detour;
    int32_t reached = vgdl_level_draft_flood(&builder->draft, cell, MARK_BLOCKED);
    for (int32_t i = 0; i < reached; ++i) {
        vgdl_cell_info *info = &builder->cells[builder->draft.queue[i]];
        int32_t steps = builder->draft.distances[builder->draft.queue[i]];
        info->from_landmark = vgdl_min(info->from_landmark, steps);
        info->detour = first ? info->from_start + steps - way : info->detour;
    }
}

static void put_set(placement *self, int32_t cell) {
    int32_t cells[MAX_IMAGES];
    int32_t count = vgdl_max(set_of(self, cell, cells), 1);
    for (int32_t i = 0; i < count; ++i) {
        if (is_within(self, cells[i])) {
            vgdl_builder_put(self->builder, self->index, cells[i]);
            self->left -= 1;
        }
    }
}

/* Grows a block from a cell, row by row. */
static void put_cluster(placement *self, int32_t corner) {
    for (int32_t y = 0; y < self->block[1]; ++y) {
        for (int32_t x = 0; x < self->block[0] && self->left > 0; ++x) {
            int32_t cell = vgdl_level_draft_offset(&self->builder->draft, corner, x, y);
            if (cell == corner ||
                (cell != NO_CELL && is_within(self, cell) && !is_unsafe(self, cell))) {
                put_set(self, cell);
            }
        }
    }
}

/* Larger clusters for larger counts. Rocks lie side by side, and keys in rows. */
static const int32_t *block_for(const vgdl_piece_kind *piece, int32_t count, vgdl_random *random) {
    static const int32_t blocks[][2] = {{2, 1}, {1, 2}, {2, 2}, {3, 1}, {3, 2}};
    if (piece->function == FUNCTION_ROCK || piece->function == FUNCTION_KEY) {
        return blocks[piece->function == FUNCTION_KEY && vgdl_random_chance(random, 0.5) ? 3 : 0];
    }
    return blocks[count < 8 ? vgdl_random_below(random, 2)
                            : vgdl_random_between(random, 2, 3 + (count >= 12))];
}

void vgdl_builder_arrange(vgdl_level_builder *builder, int32_t piece, int32_t count,
                          vgdl_arrangement arrangement, vgdl_stages stages, vgdl_random *random) {
    placement self = {builder,     piece,  &builder->kinds->pieces[piece],
                      arrangement, stages, count,
                      NULL,        0,      random};
    bool roomy = self.piece->roles & VGDL_ROLE_MOVER || self.piece->function == FUNCTION_SOCKET;
    self.corner_bias = roomy || vgdl_random_chance(random, 0.6) ? -0.5 : 0.3;
    self.block = block_for(self.piece, count, random);
    if (arrangement == ARRANGE_PUSH) {
        count_pushes(builder, piece);
    }
    while (self.left > 0) {
        int32_t cell = best_cell(&self);
        if (cell == NO_CELL) {
            return;
        }
        if (arrangement == ARRANGE_CLUSTER) {
            put_cluster(&self, cell);
        } else {
            put_set(&self, cell);
        }
        if (arrangement == ARRANGE_FAR) {
            add_landmark(builder, cell);
        }
    }
}
