#include "generators/methods/auto/shape.h"

#include "playtest/experiments/usage.h"
#include "support/cells.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A cell's label is its kind, or one of these. */
enum {
    FLOOR = -1,
    WALL = -2,
    AVATAR = -3,
    PLAYED = VGDL_USED_BY_AVATAR | VGDL_USED_BY_STEERED | VGDL_USED_BY_EVENT
};

typedef struct measurer {
    const vgdl_game_model *model;
    const vgdl_grid *grid;
    const uint8_t *uses;
    vgdl_shape_scratch *scratch;
    vgdl_shape *shape;
    int32_t frame; /* its thickness */
} measurer;

void vgdl_shape_scratch_clear(vgdl_shape_scratch *scratch) {
    vgdl_free(scratch->labels);
    vgdl_free(scratch->open);
    vgdl_free(scratch->region);
    *scratch = (vgdl_shape_scratch){0};
}

static int8_t label_of(const vgdl_game_model *model, uint32_t character) {
    int32_t kind = vgdl_kind_of_character(model, character);
    return (int8_t)(kind != NO_PIECE                             ? kind
                    : character == model->kinds->wall            ? WALL
                    : vgdl_is_avatar_character(model, character) ? AVATAR
                                                                 : FLOOR);
}

static bool has_style(const measurer *self, int8_t label, vgdl_piece_style style) {
    return label >= 0 && self->model->models[label].style == style;
}

static bool forms_regions(const measurer *self, int8_t label) {
    return has_style(self, label, STYLE_TERRAIN) || has_style(self, label, STYLE_TRACK);
}

static bool bars_the_way(const measurer *self, int8_t label) {
    return label == WALL ||
           (has_style(self, label, STYLE_TERRAIN) && self->model->kinds->pieces[label].obstructs);
}

/* Whether a line from the cell meets the win before anything stops it. */
static bool line_meets_win(const measurer *self, int32_t cell, vgdl_direction heading) {
    const vgdl_grid *grid = self->grid;
    const int32_t dx = vgdl_direction_x(heading);
    const int32_t dy = vgdl_direction_y(heading);
    while ((cell = vgdl_cell_offset(grid->width, grid->height, cell, dx, dy)) >= 0 &&
           self->scratch->labels[cell] != WALL) {
        if (self->uses[cell] & (VGDL_USED_BY_AVATAR | VGDL_USED_BY_STEERED)) {
            return true;
        }
    }
    return false;
}

/* What fires or patrols along a line is of use only if the route crosses that. */
static bool is_off_route(const measurer *self, int32_t cell, const vgdl_piece_kind *piece) {
    return self->model->is_route_game && piece->threat && vgdl_keeps_to_track(piece) &&
           piece->fire == VGDL_DIRECTION_NONE && !(self->uses[cell] & PLAYED) &&
           !line_meets_win(self, cell, piece->heading) &&
           !(piece->function == FUNCTION_PATROL &&
             line_meets_win(self, cell, vgdl_opposite(piece->heading)));
}

static void note_use(measurer *self, int32_t cell, bool is_passed) {
    const int8_t kind = self->scratch->labels[cell];
    const vgdl_kind_model *model = &self->model->models[kind];
    vgdl_shape *shape = self->shape;
    bool is_idle = !self->uses[cell];
    if (model->style == STYLE_ACTOR) {
        is_idle = is_off_route(self, cell, &self->model->kinds->pieces[kind]);
        shape->threats -= is_idle;
    }
    const bool in_the_way =
        is_passed && (model->style == STYLE_TERRAIN || model->style == STYLE_PUSHABLE);
    shape->unused[kind] += is_idle && !in_the_way;
    shape->bystanders[kind] += is_idle && in_the_way;
    if (is_idle && !model->is_optional && cell < MAX_IDLE_CELLS &&
        (model->style != STYLE_TERRAIN || !in_the_way || model->is_removable)) {
        shape->idle_cells[cell / 64] |= UINT64_C(1) << cell % 64;
    }
}

static void measure_cell(measurer *self, int32_t cell) {
    const int8_t *labels = self->scratch->labels;
    vgdl_shape *shape = self->shape;
    int32_t beside[4];
    int32_t walls = 0;
    uint32_t barred = 0; /* by side */
    uint8_t near = self->uses[cell];
    bool by_reward = false;
    vgdl_cell_neighbours(self->grid->width, self->grid->height, cell, beside);
    for (int32_t i = 0; i < 4; i++) {
        walls += beside[i] < 0 || labels[beside[i]] == WALL;
        barred |= (uint32_t)(beside[i] < 0 || bars_the_way(self, labels[beside[i]])) << i;
        by_reward |= beside[i] >= 0 && labels[beside[i]] >= 0 &&
                     self->model->models[labels[beside[i]]].is_optional;
        near |= beside[i] >= 0 ? self->uses[beside[i]] : 0;
    }
    shape->area++;
    shape->walls += labels[cell] == WALL;
    if (labels[cell] == FLOOR) {
        shape->floor++;
        shape->nooks += walls >= 3 && !(self->uses[cell] & PLAYED);
        shape->dead += !(near & PLAYED) && !self->uses[cell] && !by_reward;
        shape->forks +=
            near & VGDL_USED_BY_AVATAR && !self->uses[cell] && (barred == 3 || barred == 12);
    } else if (labels[cell] >= 0) {
        bool is_gate = has_style(self, labels[cell], STYLE_ITEM) &&
                       self->model->kinds->pieces[labels[cell]].function == FUNCTION_GATE;
        shape->loose_gates += is_gate && (barred & 3) != 3 && (barred & 12) != 12;
        shape->lying += self->model->kinds->genre == GENRE_PLATFORMS &&
                        has_style(self, labels[cell], STYLE_TRACK) &&
                        self->model->models[labels[cell]].heading == VGDL_DIRECTION_NONE &&
                        beside[0] >= 0 && labels[beside[0]] == labels[cell];
        note_use(self, cell, (near & PLAYED) != 0);
    }
}

/* Of four cells that meet at a point, given as bits with opposite ones at 0 and 3. */
static void count_corners(uint32_t square, int32_t *corners, int32_t *diagonals) {
    *corners += __builtin_parity(square);
    *diagonals += square == 0x9 || square == 0x6;
}

static void measure_squares(measurer *self) {
    /* Four times the Euler number of the walls (Gray, 1971), less the frame's outer corners. */
    int32_t euler = 0;
    const int32_t width = self->grid->width;
    vgdl_shape *shape = self->shape;
    for (int32_t y = 0; y + 1 < self->grid->height; y++) {
        for (int32_t x = 0; x + 1 < width; x++) {
            const int8_t *at = &self->scratch->labels[y * width + x];
            const int8_t square[] = {at[0], at[1], at[width], at[width + 1]};
            uint32_t walls = 0;
            uint32_t terrain = 0;
            for (uint32_t i = 0; i < 4; i++) {
                walls |= (uint32_t)(square[i] == WALL) << i;
                terrain |= (uint32_t)has_style(self, square[i], STYLE_TERRAIN) << i;
            }
            count_corners(walls, &shape->wall_corners, &shape->diagonals);
            count_corners(terrain, &shape->terrain_corners, &shape->diagonals);
            int32_t filled = __builtin_popcount(walls);
            euler += (filled == 1) - (filled == 3) - 2 * (walls == 0x9 || walls == 0x6);
            shape->thick_walls += walls == 0xF;
            shape->rooms += walls == 0;
        }
    }
    shape->loops = euler / 4 + self->frame > 0 ? euler / 4 + self->frame : 0;
}

static void count_voids(measurer *self) {
    const int32_t width = self->grid->width;
    const int8_t *labels = self->scratch->labels;
    for (int32_t y = 1; y + 1 < self->grid->height; y++) {
        /* How many columns in a row, up to this one, have three cells of floor. */
        for (int32_t x = 0, run = 0; x < width; x++) {
            const int8_t *at = &labels[y * width + x];
            run = at[-width] == FLOOR && at[0] == FLOOR && at[width] == FLOOR ? run + 1 : 0;
            self->shape->voids += run >= 3;
        }
    }
}

static void count_regions(measurer *self) {
    const vgdl_grid *grid = self->grid;
    vgdl_shape_scratch *scratch = self->scratch;
    const vgdl_kind_model *models = self->model->models;
    const int32_t area = grid->width * grid->height;
    uint64_t done = 0;
    for (int32_t first = 0; first < area; first++) {
        int8_t label = scratch->labels[first];
        if (!forms_regions(self, label) || vgdl_has_bit(done, models[label].group)) {
            continue;
        }
        done |= UINT64_C(1) << models[label].group;
        for (int32_t cell = 0; cell < area; cell++) {
            int8_t other = scratch->labels[cell];
            scratch->open[cell] = other >= 0 && models[other].group == models[label].group;
        }
        for (int32_t cell = first; cell < area; cell++) {
            if (scratch->open[cell]) {
                vgdl_flood_fill(grid->width, grid->height, cell, scratch->open, scratch->region);
                self->shape->regions[models[label].group]++;
            }
        }
    }
}

static void count_sealed(measurer *self) {
    const vgdl_grid *grid = self->grid;
    vgdl_shape_scratch *scratch = self->scratch;
    const int32_t area = grid->width * grid->height;
    for (int32_t cell = 0; cell < area; cell++) {
        scratch->open[cell] = scratch->labels[cell] != WALL;
    }
    for (int32_t cell = 0; cell < area; cell++) {
        if (scratch->open[cell] && (self->uses[cell] & PLAYED)) {
            vgdl_flood_fill(grid->width, grid->height, cell, scratch->open, scratch->region);
        }
    }
    for (int32_t cell = 0; cell < area; cell++) {
        self->shape->sealed += scratch->open[cell] && !self->uses[cell];
    }
}

static bool is_threat(const measurer *self, int8_t label) {
    return has_style(self, label, STYLE_ACTOR) && self->model->kinds->pieces[label].threat;
}

/* How many threats stand within two steps. */
static int32_t threats_near(const measurer *self, int32_t start) {
    int32_t count = 0;
    const vgdl_grid *grid = self->grid;
    for (int32_t dy = -2; dy <= 2; dy++) {
        for (int32_t dx = abs(dy) - 2; dx <= 2 - abs(dy); dx++) {
            int32_t cell = vgdl_cell_offset(grid->width, grid->height, start, dx, dy);
            count += cell >= 0 && cell != start && is_threat(self, self->scratch->labels[cell]);
        }
    }
    return count;
}

static bool is_misplaced(const measurer *self, int8_t kind, int32_t x, int32_t y) {
    const vgdl_piece_kind *piece = &self->model->kinds->pieces[kind];
    const vgdl_grid *grid = self->grid;
    const int32_t to_side[] = {y, x, grid->height - 1 - y, grid->width - 1 - x};
    if (!self->model->is_route_game && piece->side != VGDL_DIRECTION_NONE) {
        return to_side[piece->side] > self->frame + 1;
    }
    int32_t ahead =
        vgdl_cell_offset(grid->width, grid->height, y * grid->width + x,
                         vgdl_direction_x(piece->heading), vgdl_direction_y(piece->heading));
    return piece->function == FUNCTION_EMITTER &&
           (ahead < 0 || self->scratch->labels[ahead] == WALL);
}

static bool look_alike(const measurer *self, int8_t a, int8_t b) {
    return a == b ||
           (a >= 0 && b >= 0 && self->model->models[a].style == self->model->models[b].style);
}

static bool is_wall_at(const measurer *self, int32_t cell, int32_t dx, int32_t dy) {
    cell = vgdl_cell_offset(self->grid->width, self->grid->height, cell, dx, dy);
    return cell < 0 || self->scratch->labels[cell] == WALL;
}

/* In a wall that runs along (dx, dy). */
static bool is_doorway(const measurer *self, int32_t cell, int32_t dx, int32_t dy) {
    if (!is_wall_at(self, cell, dx, dy) || !is_wall_at(self, cell, -dx, -dy)) {
        return false;
    }
    int32_t corners = is_wall_at(self, cell, 1, 1) + is_wall_at(self, cell, 1, -1) +
                      is_wall_at(self, cell, -1, 1) + is_wall_at(self, cell, -1, -1);
    return corners == 0 && !is_wall_at(self, cell, dy, dx) && !is_wall_at(self, cell, -dy, -dx) &&
           is_wall_at(self, cell, 2 * dx, 2 * dy) && is_wall_at(self, cell, -2 * dx, -2 * dy);
}

static void measure_lateness(measurer *self) {
    const int32_t width = self->grid->width;
    const int32_t area = width * self->grid->height;
    const int8_t *labels = self->scratch->labels;
    const int8_t *avatar = memchr(labels, AVATAR, (size_t)area);
    for (int32_t cell = 0; avatar && cell < area; cell++) {
        const vgdl_piece_kind *piece =
            labels[cell] >= 0 ? &self->model->kinds->pieces[labels[cell]] : NULL;
        if (piece && piece->function == FUNCTION_PICKUP && piece->max == 1) {
            const int32_t start = (int32_t)(avatar - labels);
            const double distance =
                abs(cell % width - start % width) + abs(cell / width - start / width);
            self->shape->lateness =
                fmax(self->shape->lateness, distance / (width + self->grid->height));
        }
    }
}

static void measure_cells(measurer *self) {
    const int32_t width = self->grid->width;
    const int32_t height = self->grid->height;
    const int8_t *labels = self->scratch->labels;
    int32_t drawn = 0;
    int32_t mirrored = 0;
    int32_t turned = 0;
    int32_t wall_images[3] = {0}; /* across, down, and by a half turn */
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0; x < width; x++) {
            int32_t cell = y * width + x;
            int8_t label = labels[cell];
            if (label >= 0) {
                self->shape->counts[label]++;

                self->shape->threats += is_threat(self, label);
                self->shape->clumped += is_threat(self, label) ? threats_near(self, cell) : 0;
                self->shape->misplaced +=
                    has_style(self, label, STYLE_ACTOR) && is_misplaced(self, label, x, y);
            } else if (label == AVATAR) {
                self->shape->near_start += threats_near(self, cell);
            }
            if (x < self->frame || y < self->frame || x >= width - self->frame ||
                y >= height - self->frame) {
                continue;
            }
            measure_cell(self, cell);
            self->shape->doorways += label != WALL && (self->uses[cell] & PLAYED) &&
                                     (is_doorway(self, cell, 1, 0) || is_doorway(self, cell, 0, 1));
            if (label == WALL) {
                wall_images[0] += labels[y * width + width - 1 - x] == WALL;
                wall_images[1] += labels[(height - 1 - y) * width + x] == WALL;
                wall_images[2] += labels[width * height - 1 - cell] == WALL;
            }
            if (label >= 0 || label == WALL) {
                drawn++;
                mirrored += look_alike(self, label, labels[y * width + width - 1 - x]);
                turned += look_alike(self, label, labels[width * height - 1 - cell]);
            }
        }
    }
    self->shape->clumped /= 2;
    self->shape->wall_symmetry =
        vgdl_max(vgdl_max(wall_images[0], wall_images[1]), wall_images[2]) /
        (double)vgdl_max(self->shape->walls, 1);
    self->shape->symmetry = drawn > 0 ? (mirrored > turned ? mirrored : turned) / (double)drawn : 1;
}

bool vgdl_measure_shape(const vgdl_game_model *model, const vgdl_grid *grid, const uint8_t *uses,
                        vgdl_shape_scratch *scratch, vgdl_shape *shape) {
    const size_t area = vgdl_grid_area(grid);
    if (!VGDL_RESERVE(scratch->labels, scratch->label_capacity, area) ||
        !VGDL_RESERVE(scratch->open, scratch->open_capacity, area) ||
        !VGDL_RESERVE(scratch->region, scratch->region_capacity, area)) {
        return false;
    }
    for (size_t cell = 0; cell < area; cell++) {
        scratch->labels[cell] = label_of(model, grid->cells[cell]);
    }
    *shape = (vgdl_shape){0};
    measurer self = {model, grid, uses, scratch, shape, model->kinds->framed};
    measure_cells(&self);
    measure_squares(&self);
    measure_lateness(&self);
    count_voids(&self);
    count_regions(&self);
    count_sealed(&self);
    return true;
}
