#include "generators/methods/auto/editor.h"

#include "generators/methods/auto/controls/demands.h"
#include "support/cells.h"

enum {
    ATTEMPTS = 8
};

int32_t vgdl_editor_beside(const vgdl_editor *self, int32_t cell, vgdl_direction direction) {
    return cell < 0 ? NO_EDIT_CELL
                    : vgdl_cell_offset(self->grid->width, self->grid->height, cell,
                                       vgdl_direction_x(direction), vgdl_direction_y(direction));
}

bool vgdl_editor_may_change(const vgdl_editor *self, int32_t cell) {
    const vgdl_grid *grid = self->grid;
    const vgdl_grid *keep = self->model->problem->wishes.keep;
    if (cell < 0 || cell >= grid->width * grid->height) {
        return false;
    }
    int32_t x = cell % grid->width;
    int32_t y = cell / grid->width;
    bool on_edge = x == 0 || y == 0 || x == grid->width - 1 || y == grid->height - 1;
    bool is_open = !keep || (keep->cells[cell] == VGDL_OPEN_CELL &&
                             !vgdl_find_symbol(self->model->variants.analysis, VGDL_OPEN_CELL));
    return is_open && !(on_edge && self->model->kinds->framed);
}

static bool has_room_for(const vgdl_editor *self, uint32_t character) {
    int32_t kind = vgdl_kind_of_character(self->model, character);
    if (kind == NO_PIECE || self->model->kinds->pieces[kind].max >= MAX_COPIES) {
        return true;
    }
    int32_t count = 0;
    for (size_t cell = 0; cell < vgdl_grid_area(self->grid); cell++) {
        count += self->grid->cells[cell] == character;
    }
    /* The blueprints' limit on what changes the avatar is a habit; a singleton's is a rule. */
    const vgdl_piece_kind *piece = &self->model->kinds->pieces[kind];
    return count < piece->max ||
           (piece->function != FUNCTION_SPAWNER && self->model->is_route_game &&
            self->model->variants.analysis->types[piece->type].need != 1);
}

/* Rivers are whole rows with a source, which only a blueprint draws. */
static bool is_river(const vgdl_game_model *model, uint32_t character) {
    const int32_t kind = vgdl_kind_of_character(model, character);
    vgdl_piece_function function =
        kind == NO_PIECE ? FUNCTION_PROP : model->kinds->pieces[kind].function;
    return function == FUNCTION_CARRIER || function == FUNCTION_SOURCE ||
           function == FUNCTION_SCENERY || function == FUNCTION_ZONE;
}

/* A lorry belongs on the road, though the plays of an action game may not show it. */
static bool suits_ground(const vgdl_editor *self, int32_t cell, uint32_t character) {
    const vgdl_game_model *model = self->model;
    const int32_t kind = vgdl_kind_of_character(model, character);
    const uint32_t old = self->grid->cells[cell];
    const uint32_t ground = vgdl_editor_ground(self, cell);
    if (model->is_route_game) {
        return true;
    }
    return !is_river(model, old) && !is_river(model, character) &&
           (kind == NO_PIECE || character == ground || old == model->kinds->pieces[kind].ground ||
            (ground == model->kinds->pieces[kind].ground && model->kinds->genre != GENRE_CROSSING));
}

static void paint_one(vgdl_editor *self, int32_t cell, uint32_t character) {
    if (vgdl_editor_may_change(self, cell) && self->grid->cells[cell] != character &&
        !vgdl_is_avatar_character(self->model, self->grid->cells[cell]) &&
        has_room_for(self, character) && suits_ground(self, cell, character)) {
        self->grid->cells[cell] = character;
        self->changed = true;
    }
}

static uint32_t mirror_character(const vgdl_editor *self, uint32_t character, bool flip_x,
                                 bool flip_y) {
    int32_t kind = vgdl_kind_of_character(self->model, character);
    vgdl_direction heading =
        kind == NO_PIECE ? VGDL_DIRECTION_NONE : self->model->models[kind].heading;
    if (heading == VGDL_DIRECTION_NONE || !(vgdl_is_sideways(heading) ? flip_x : flip_y)) {
        return character;
    }
    int32_t turned = self->model->models[kind].turned[vgdl_opposite(heading)];
    return turned == NO_PIECE ? character : self->model->kinds->pieces[turned].character;
}

static void paint_image(vgdl_editor *self, int32_t cell, uint32_t character, bool flip_x,
                        bool flip_y) {
    const int32_t width = self->grid->width;
    int32_t x = flip_x ? width - 1 - cell % width : cell % width;
    int32_t y = flip_y ? self->grid->height - 1 - cell / width : cell / width;
    if (y * width + x != cell) {
        paint_one(self, y * width + x, mirror_character(self, character, flip_x, flip_y));
    }
}

void vgdl_editor_paint(vgdl_editor *self, int32_t cell, uint32_t character) {
    if (!vgdl_editor_may_change(self, cell)) {
        return;
    }
    paint_one(self, cell, character);
    if (self->symmetry == SYMMETRY_MIRROR || self->symmetry == SYMMETRY_BOTH) {
        paint_image(self, cell, character, true, false);
    }
    if (self->symmetry == SYMMETRY_TURN || self->symmetry == SYMMETRY_BOTH) {
        paint_image(self, cell, character, true, true);
    }
    if (self->symmetry == SYMMETRY_BOTH) {
        paint_image(self, cell, character, false, true);
    }
}

uint32_t vgdl_editor_ground(const vgdl_editor *self, int32_t cell) {
    int32_t kind = vgdl_kind_of_character(self->model, self->grid->cells[cell]);
    return kind == NO_PIECE ? self->model->kinds->floor : self->model->kinds->pieces[kind].ground;
}

int32_t vgdl_editor_any_cell(vgdl_editor *self) {
    int32_t cell = NO_EDIT_CELL;
    for (int32_t i = 0; i < ATTEMPTS && !vgdl_editor_may_change(self, cell); i++) {
        cell = vgdl_random_below(self->random, self->grid->width * self->grid->height);
    }
    return cell;
}

int32_t vgdl_editor_route_cell(vgdl_editor *self, const vgdl_route *route) {
    int32_t cell = route->count > 0 ? route->cells[vgdl_random_below(self->random, route->count)]
                                    : NO_EDIT_CELL;
    return vgdl_editor_may_change(self, cell) ? cell : vgdl_editor_any_cell(self);
}

int32_t vgdl_editor_played_cell(vgdl_editor *self) {
    double choice = vgdl_random_unit(self->random);
    int32_t cell = vgdl_editor_route_cell(self, &self->assessment->route);
    int32_t beside = vgdl_editor_beside(self, cell, vgdl_editor_direction(self));
    return choice < 0.3                                           ? cell
           : choice < 0.6 && vgdl_editor_may_change(self, beside) ? beside
                                                                  : vgdl_editor_any_cell(self);
}

int32_t vgdl_editor_floor_cell(vgdl_editor *self) {
    int32_t cell = vgdl_editor_played_cell(self);
    for (int32_t i = 0; i < ATTEMPTS && self->grid->cells[cell] != self->model->kinds->floor; i++) {
        cell = vgdl_editor_played_cell(self);
    }
    return cell;
}

int32_t vgdl_editor_piece_cell(vgdl_editor *self, bool with_avatars) {
    const vgdl_game_model *model = self->model;
    int32_t chosen = NO_EDIT_CELL;
    double total = 0;
    /* Reservoir sampling. */
    for (int32_t cell = 0; cell < self->grid->width * self->grid->height; cell++) {
        uint32_t character = self->grid->cells[cell];
        int32_t kind = vgdl_kind_of_character(model, character);
        double weight = kind == NO_PIECE
                            ? with_avatars && vgdl_is_avatar_character(model, character)
                        : model->models[kind].style == STYLE_TERRAIN ? 0.15
                                                                     : 1;
        weight *= vgdl_is_idle_cell(&self->assessment->shape, cell) ? 2.5 : 1;
        if (weight > 0 && vgdl_editor_may_change(self, cell)) {
            total += weight;
            chosen = vgdl_random_unit(self->random) * total < weight ? cell : chosen;
        }
    }
    return chosen;
}

int32_t vgdl_editor_kind(vgdl_editor *self, uint64_t among) {
    const vgdl_game_model *model = self->model;
    double weights[MAX_PIECES];
    double total = 0;
    const vgdl_demands *demands = model->demands;
    among &= demands ? ~vgdl_forbidden_kinds(demands) : among;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_kind_model *one = &model->models[kind];
        double credit = self->assessment->kind_credits[one->group];
        bool is_spent = one->style == STYLE_FINISH && self->assessment->shape.counts[kind] > 0;
        is_spent |= one->is_decoration;
        is_spent |= demands && !self->assessment->misses && vgdl_has_bit(demands->unwanted, kind) &&
                    self->assessment->shape.counts[kind] == 0;
        weights[kind] = !vgdl_has_bit(among, kind) || is_spent ? 0 : credit < 0.6 ? 3 : 1;
        total += weights[kind];
    }
    return total > 0 ? vgdl_random_weighted(self->random, weights, model->kinds->piece_count)
                     : NO_PIECE;
}
