#include "generators/methods/auto/edits.h"

#include "generators/methods/auto/editor.h"
#include "support/memory.h"
#include "support/numbers.h"

enum {
    MIN_SIDE = 3,
    MAX_GROWN_SIDE = 40,
    MAX_STROKE = 6,
    ATTEMPTS = 20
};

static const uint64_t every_kind = ~UINT64_C(0);

static bool chance(vgdl_editor *self, double probability) {
    return vgdl_random_chance(self->random, probability);
}

static uint32_t character_of(const vgdl_editor *self, int32_t kind) {
    return kind == NO_PIECE ? self->model->kinds->floor
                            : self->model->kinds->pieces[kind].character;
}

static uint64_t kinds_of_style(const vgdl_editor *self, vgdl_piece_style style) {
    uint64_t kinds = 0;
    for (int32_t kind = 0; kind < self->model->kinds->piece_count; kind++) {
        kinds |= (uint64_t)(self->model->models[kind].style == style) << kind;
    }
    return kinds;
}

/* The wall, or in a game without one some terrain. */
static uint32_t obstacle(vgdl_editor *self) {
    return self->model->kinds->wall
               ? self->model->kinds->wall
               : character_of(self, vgdl_editor_kind(self, kinds_of_style(self, STYLE_TERRAIN)));
}

static uint32_t any_terrain(vgdl_editor *self) {
    int32_t kind = vgdl_editor_kind(self, kinds_of_style(self, STYLE_TERRAIN));
    return kind == NO_PIECE ? obstacle(self) : character_of(self, kind);
}

/* Floor, wall or terrain: what a stroke may paint over. */
static bool is_scenery(const vgdl_editor *self, int32_t cell) {
    uint32_t character = self->grid->cells[cell];
    int32_t kind = vgdl_kind_of_character(self->model, character);
    return kind != NO_PIECE ? self->model->models[kind].style == STYLE_TERRAIN
                            : !vgdl_is_avatar_character(self->model, character);
}

static void paint_scenery(vgdl_editor *self, int32_t cell, uint32_t character) {
    if (cell >= 0 && is_scenery(self, cell)) {
        vgdl_editor_paint(self, cell, character);
    }
}

/* ---- Pieces ---- */

static void move_piece(vgdl_editor *self) {
    int32_t from = vgdl_editor_piece_cell(self, true);
    int32_t to = chance(self, 0.5) ? vgdl_editor_beside(self, from, vgdl_editor_direction(self))
                 : vgdl_is_idle_cell(&self->assessment->shape, from) ? vgdl_editor_played_cell(self)
                                                                     : vgdl_editor_any_cell(self);
    if (from < 0 || from == to || !vgdl_editor_may_change(self, to)) {
        return;
    }
    uint32_t *cells = self->grid->cells;
    uint32_t piece = cells[from];
    if (self->symmetry != SYMMETRY_NONE) {
        if (!vgdl_is_avatar_character(self->model, piece) && is_scenery(self, to)) {
            vgdl_editor_paint(self, from, vgdl_editor_ground(self, from));
            vgdl_editor_paint(self, to, piece);
        }
        return;
    }
    cells[from] =
        is_scenery(self, to) && chance(self, 0.8) ? vgdl_editor_ground(self, from) : cells[to];
    cells[to] = piece;
    self->changed = true;
}

static void add_piece(vgdl_editor *self) {
    paint_scenery(self, vgdl_editor_played_cell(self),
                  character_of(self, vgdl_editor_kind(self, every_kind)));
}

/* In the row or column of another piece: along the edge that it stands nearest, or across its way.
 */
static int32_t cell_in_line(vgdl_editor *self, int32_t cell) {
    const int32_t width = self->grid->width;
    const int32_t height = self->grid->height;
    const int32_t x = cell % width;
    const int32_t y = cell / width;
    const int32_t to_side = vgdl_min(x, width - 1 - x);
    const int32_t to_end = vgdl_min(y, height - 1 - y);
    int32_t kind = vgdl_kind_of_character(self->model, self->grid->cells[cell]);
    vgdl_direction side =
        kind == NO_PIECE ? VGDL_DIRECTION_NONE : self->model->kinds->pieces[kind].side;
    bool in_lane =
        kind != NO_PIECE && self->model->kinds->pieces[kind].function <= FUNCTION_CARRIER;
    bool in_row = side != VGDL_DIRECTION_NONE      ? !vgdl_is_sideways(side)
                  : in_lane                        ? true
                  : vgdl_min(to_side, to_end) <= 1 ? to_end <= to_side
                                                   : chance(self, 0.5);
    return in_row ? y * width + vgdl_random_below(self->random, width)
                  : vgdl_random_below(self->random, height) * width + x;
}

static bool has_ground_of(const vgdl_editor *self, int32_t cell, int32_t piece_cell) {
    return cell >= 0 && self->grid->cells[cell] == vgdl_editor_ground(self, piece_cell);
}

/* Not terrain, which is drawn in strokes: one cell more or less only frays it. */
static int32_t formation_cell(vgdl_editor *self) {
    const int32_t cell = vgdl_editor_piece_cell(self, false);
    return cell >= 0 && is_scenery(self, cell) ? NO_EDIT_CELL : cell;
}

static void extend_formation(vgdl_editor *self) {
    int32_t cell = formation_cell(self);
    for (int32_t left = vgdl_random_between(self->random, 1, 3); cell >= 0 && left > 0; left--) {
        int32_t place = cell_in_line(self, cell);
        if (has_ground_of(self, place, cell)) {
            vgdl_editor_paint(self, place, self->grid->cells[cell]);
        }
    }
}

static void slide_piece(vgdl_editor *self) {
    int32_t from = formation_cell(self);
    int32_t to = from >= 0 ? cell_in_line(self, from) : NO_EDIT_CELL;
    if (vgdl_editor_may_change(self, to) && has_ground_of(self, to, from)) {
        uint32_t piece = self->grid->cells[from];
        vgdl_editor_paint(self, from, vgdl_editor_ground(self, from));
        vgdl_editor_paint(self, to, piece);
    }
}

/* Beside its like if it has one, since the blueprint knew where that belongs. */
static void add_missing_kind(vgdl_editor *self) {
    const vgdl_game_model *model = self->model;
    uint64_t missing = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        missing |= (uint64_t)(self->assessment->shape.counts[kind] == 0) << kind;
    }
    int32_t kind = vgdl_editor_kind(self, missing);
    int32_t cell = vgdl_editor_played_cell(self);
    for (int32_t i = 0; kind != NO_PIECE && i < ATTEMPTS; i++) {
        int32_t like = vgdl_editor_piece_cell(self, false);
        int32_t other =
            like >= 0 ? vgdl_kind_of_character(model, self->grid->cells[like]) : NO_PIECE;
        if (other != NO_PIECE &&
            (i >= ATTEMPTS / 2 ? model->models[other].style == model->models[kind].style
                               : model->models[other].heading == model->models[kind].heading &&
                                     model->kinds->pieces[other].function ==
                                         model->kinds->pieces[kind].function)) {
            cell = cell_in_line(self, like);
            break;
        }
    }
    paint_scenery(self, kind == NO_PIECE ? NO_EDIT_CELL : cell, character_of(self, kind));
}

static void remove_piece(vgdl_editor *self) {
    int32_t cell = vgdl_editor_piece_cell(self, false);
    if (cell >= 0) {
        vgdl_editor_paint(self, cell,
                          chance(self, 0.75) ? vgdl_editor_ground(self, cell) : obstacle(self));
    }
}

static void remove_kind(vgdl_editor *self) {
    int32_t chosen = vgdl_editor_piece_cell(self, false);
    const uint32_t character = chosen >= 0 ? self->grid->cells[chosen] : 0;
    for (int32_t cell = 0; chosen >= 0 && cell < self->grid->width * self->grid->height; cell++) {
        if (self->grid->cells[cell] == character) {
            vgdl_editor_paint(self, cell, vgdl_editor_ground(self, cell));
        }
    }
}

/* Takes out at once the pieces that the win has no use for: those of one kind, or of all. */
static void prune(vgdl_editor *self) {
    const int32_t chosen = vgdl_editor_piece_cell(self, false);
    const uint32_t character = chosen >= 0 && chance(self, 0.6) ? self->grid->cells[chosen] : 0;
    for (int32_t cell = 0; cell < self->grid->width * self->grid->height; cell++) {
        const bool is_chosen =
            character ? self->grid->cells[cell] == character : !is_scenery(self, cell);
        if (is_chosen && vgdl_is_idle_cell(&self->assessment->shape, cell)) {
            vgdl_editor_paint(self, cell, vgdl_editor_ground(self, cell));
        }
    }
}

static void change_piece(vgdl_editor *self) {
    int32_t cell = vgdl_editor_piece_cell(self, false);
    if (cell < 0) {
        return;
    }
    int32_t kind = vgdl_kind_of_character(self->model, self->grid->cells[cell]);
    const vgdl_kind_model *old = &self->model->models[kind];
    uint64_t siblings = vgdl_group_kinds(self->model, old->group) & ~(UINT64_C(1) << kind);
    uint64_t among = siblings && chance(self, 0.6) ? siblings
                     : chance(self, 0.7)           ? kinds_of_style(self, old->style)
                                                   : every_kind;
    vgdl_editor_paint(self, cell, character_of(self, vgdl_editor_kind(self, among)));
}

/* A box comes with its socket, and a portal with its exit. */
static void add_related(vgdl_editor *self, int32_t kind, const vgdl_route *before) {
    const vgdl_game_model *model = self->model;
    uint64_t among = model->models[kind].related;
    for (int32_t left = vgdl_random_between(self->random, 1, 2); left > 0; left--) {
        int32_t other = vgdl_editor_kind(self, among);
        if (other == NO_PIECE) {
            return;
        }
        among = (among | model->models[other].related) &
                ~(vgdl_group_kinds(model, model->models[other].group) | UINT64_C(1) << kind);
        int32_t missing = model->models[other].required - self->assessment->shape.counts[other];
        for (int32_t copies = vgdl_max(missing, 1); copies > 0; copies--) {
            int32_t cell =
                before ? vgdl_editor_route_cell(self, before) : vgdl_editor_floor_cell(self);
            for (int32_t steps = vgdl_random_below(self->random, 4); steps > 0; steps--) {
                int32_t next = vgdl_editor_beside(self, cell, vgdl_editor_direction(self));
                cell = next >= 0 && self->grid->cells[next] == model->kinds->floor ? next : cell;
            }
            paint_scenery(self, cell, character_of(self, other));
        }
    }
}

static void add_pieces_together(vgdl_editor *self) {
    int32_t kind = vgdl_editor_kind(self, every_kind);
    if (kind != NO_PIECE) {
        paint_scenery(self, vgdl_editor_floor_cell(self), character_of(self, kind));
        add_related(self, kind, NULL);
    }
}

/* ---- Strokes and regions ---- */

static void toggle_wall(vgdl_editor *self) {
    int32_t cell = vgdl_editor_played_cell(self);
    uint32_t floor = self->model->kinds->floor;
    paint_scenery(self, cell, self->grid->cells[cell] == floor ? obstacle(self) : floor);
}

static void copy_neighbour(vgdl_editor *self) {
    for (int32_t i = 0; i < ATTEMPTS && !self->changed; i++) {
        int32_t cell = vgdl_editor_any_cell(self);
        int32_t beside = vgdl_editor_beside(self, cell, vgdl_editor_direction(self));
        int32_t kind =
            beside >= 0 ? vgdl_kind_of_character(self->model, self->grid->cells[beside]) : NO_PIECE;
        if (beside >= 0 && (is_scenery(self, beside) ||
                            (kind != NO_PIECE && self->model->models[kind].style == STYLE_TRACK))) {
            paint_scenery(self, cell, self->grid->cells[beside]);
        }
    }
}

static void paint_rectangle(vgdl_editor *self) {
    const double choice = vgdl_random_unit(self->random);
    const uint32_t character = choice < 0.35  ? self->model->kinds->floor
                               : choice < 0.7 ? obstacle(self)
                                              : any_terrain(self);
    const vgdl_direction along = vgdl_editor_direction(self);
    const int32_t length = vgdl_random_between(self->random, 2, MAX_STROKE);
    int32_t first = vgdl_editor_played_cell(self);
    for (int32_t rows = chance(self, 0.7) ? 1 : vgdl_random_between(self->random, 2, 3); rows > 0;
         rows--) {
        for (int32_t i = 0, cell = first; i < length; i++) {
            paint_scenery(self, cell, character);
            cell = vgdl_editor_beside(self, cell, along);
        }
        first = vgdl_editor_beside(self, first, (vgdl_direction)((along + 1) % 4));
    }
}

/* Terrain in place of walls, or of floor that the win does not use, costs the level nothing. */
static void flood_unused(vgdl_editor *self) {
    const vgdl_route *route = &self->assessment->route;
    const int32_t width = self->grid->width;
    const int32_t centre = vgdl_editor_any_cell(self);
    const int32_t radius = vgdl_random_between(self->random, 1, 3);
    const uint32_t character = chance(self, 0.75) ? any_terrain(self) : obstacle(self);
    for (int32_t y = centre / width - radius; y <= centre / width + radius; y++) {
        for (int32_t x = centre % width - radius; x <= centre % width + radius; x++) {
            bool unused = vgdl_grid_contains(self->grid, x, y);
            for (int32_t i = 0; unused && i < route->count; i++) {
                unused = route->cells[i] != y * width + x;
            }
            paint_scenery(self, unused ? y * width + x : NO_EDIT_CELL, character);
        }
    }
}

/* Pieces with a heading follow the stroke round its bends. */
static void paint_track(vgdl_editor *self) {
    const vgdl_game_model *model = self->model;
    int32_t kind = vgdl_editor_kind(self, kinds_of_style(self, STYLE_TRACK));
    if (kind == NO_PIECE) {
        paint_rectangle(self);
        return;
    }
    vgdl_direction heading = vgdl_editor_direction(self);
    int32_t cell =
        chance(self, 0.3) ? vgdl_editor_piece_cell(self, false) : vgdl_editor_played_cell(self);
    const bool bends = model->models[kind].heading != VGDL_DIRECTION_NONE;
    /* Under gravity, walking is free and only height needs help. */
    heading = !bends && model->kinds->genre == GENRE_PLATFORMS ? VGDL_DIRECTION_UP : heading;
    for (int32_t left = vgdl_random_between(self->random, 2, MAX_STROKE + 2); left > 0 && cell >= 0;
         left--) {
        if (bends && chance(self, 0.25)) {
            heading = (vgdl_direction)((heading + (chance(self, 0.5) ? 1 : 3)) % 4);
        }
        int32_t turned = model->models[kind].turned[heading];
        int32_t old = vgdl_kind_of_character(model, self->grid->cells[cell]);
        if (is_scenery(self, cell) ||
            (old != NO_PIECE && model->models[old].group == model->models[kind].group)) {
            vgdl_editor_paint(self, cell, character_of(self, turned == NO_PIECE ? kind : turned));
        }
        cell = vgdl_editor_beside(self, cell, heading);
    }
    /* What lay at the end of the old track may belong at the end of the new. */
    int32_t piece = chance(self, 0.4) ? vgdl_editor_piece_cell(self, false) : NO_EDIT_CELL;
    if (piece >= 0 && vgdl_editor_may_change(self, cell) && is_scenery(self, cell)) {
        uint32_t character = self->grid->cells[piece];
        vgdl_editor_paint(self, piece, vgdl_editor_ground(self, piece));
        vgdl_editor_paint(self, cell, character);
    }
}

/* ---- Across a route ---- */

/* From wall to wall, at right angles to the route at its cell number `at`. */
static void paint_across(vgdl_editor *self, const vgdl_route *route, int32_t at,
                         uint32_t character) {
    int32_t step = route->cells[at] - route->cells[at - 1];
    vgdl_direction side = step == 1 || step == -1 ? VGDL_DIRECTION_UP : VGDL_DIRECTION_LEFT;
    for (int32_t turn = 0; turn < 2; turn++, side = vgdl_opposite(side)) {
        for (int32_t cell = vgdl_editor_beside(self, route->cells[at], side);
             cell >= 0 && self->grid->cells[cell] != self->model->kinds->wall;
             cell = vgdl_editor_beside(self, cell, side)) {
            paint_scenery(self, cell, character);
        }
    }
}

/* A gate or a river across the win, and before it whatever may get the player past. */
static void bar_route(vgdl_editor *self) {
    const vgdl_route *route = &self->assessment->route;
    int32_t kind = vgdl_editor_kind(self, ~kinds_of_style(self, STYLE_ACTOR));
    if (kind == NO_PIECE || route->count < 3) {
        return;
    }
    vgdl_route before = *route;
    before.count = vgdl_random_between(self->random, 1, route->count - 2);
    bool is_terrain = self->model->models[kind].style == STYLE_TERRAIN;
    paint_across(self, route, before.count,
                 is_terrain && chance(self, 0.7) ? character_of(self, kind) : obstacle(self));
    paint_scenery(self, route->cells[before.count], character_of(self, kind));
    if (chance(self, 0.85)) {
        add_related(self, kind, &before);
    }
}

/* A win that avoids a mechanic shows where an obstacle, or that mechanic's piece, is missing. */
static void close_shortcut(vgdl_editor *self) {
    const vgdl_assessment *assessment = self->assessment;
    const vgdl_route *route =
        assessment->shortcut.count > 1 ? &assessment->shortcut : &assessment->route;
    if (route->count < 2) {
        return;
    }
    int32_t at = vgdl_random_between(self->random, 1, route->count - 1);
    uint32_t character = assessment->shortcut_kind != NO_PIECE && chance(self, 0.25)
                             ? character_of(self, assessment->shortcut_kind)
                         : chance(self, 0.3) ? any_terrain(self)
                                             : obstacle(self);
    paint_scenery(self, route->cells[at], character);
    if (chance(self, 0.2)) {
        paint_across(self, route, at, character);
        paint_scenery(self, vgdl_editor_any_cell(self), self->model->kinds->floor);
    }
}

/* ---- Size ---- */

/* Leaves out, or doubles the scenery of, one row or column. */
static void resize(vgdl_editor *self, int32_t change) {
    const vgdl_grid *old = self->grid;
    const int32_t frame = self->model->kinds->framed;
    const bool is_column = chance(self, 0.55);
    const int32_t side = is_column ? old->width : old->height;
    if (self->model->has_fixed_size || self->symmetry != SYMMETRY_NONE ||
        side + change < MIN_SIDE + 2 * frame || (change > 0 && side >= MAX_GROWN_SIDE)) {
        return;
    }
    const int32_t line =
        vgdl_random_between(self->random, frame, vgdl_max(side - 1 - frame, frame));
    for (int32_t i = 0; change < 0 && i < (is_column ? old->height : old->width); i++) {
        if (vgdl_is_avatar_character(
                self->model, *vgdl_grid_at(old, is_column ? line : i, is_column ? i : line))) {
            return;
        }
    }
    vgdl_grid grid;
    if (vgdl_grid_create(&grid, old->width + is_column * change, old->height + !is_column * change,
                         0) != VGDL_OK) {
        self->failed = true;
        return;
    }
    for (int32_t y = 0; y < grid.height; y++) {
        for (int32_t x = 0; x < grid.width; x++) {
            int32_t at = is_column ? x : y;
            int32_t source = at < line + (change > 0) ? at : at - change;
            int32_t cell = is_column ? y * old->width + source : source * old->width + x;
            int32_t kind = vgdl_kind_of_character(self->model, old->cells[cell]);
            bool stretches = is_scenery(self, cell) ||
                             (kind != NO_PIECE && self->model->models[kind].style == STYLE_TRACK);
            bool is_new = change > 0 && at == line + 1;
            *vgdl_grid_at(&grid, x, y) =
                is_new && !stretches ? vgdl_editor_ground(self, cell) : old->cells[cell];
        }
    }
    vgdl_grid_clear(self->grid);
    *self->grid = grid;
    self->changed = true;
}

static void grow(vgdl_editor *self) {
    resize(self, 1);
}

static void crop(vgdl_editor *self) {
    resize(self, -1);
}

/* ---- Choosing ---- */

typedef enum edit_flag {
    EDIT_REPAIRS = 1 << 0, /* in an action game, it is only for a level with a flaw */
    EDIT_DRAWS = 1 << 1    /* scenery alone, so it can keep the walls' symmetry */
} edit_flag;

static const struct {
    void (*apply)(vgdl_editor *self);
    double route_weight, action_weight; /* in each sort of game */
    uint32_t flags;
} edits[] = {
    {move_piece, 22, 0, 0},
    {add_piece, 8, 0, 0},
    {extend_formation, 1, 25, 0},
    {slide_piece, 0, 15, 0},
    {add_missing_kind, 2, 20, EDIT_REPAIRS},
    {remove_piece, 8, 12, 0},
    {remove_kind, 1, 6, 0},
    {prune, 4, 0, 0},
    {change_piece, 5, 3, EDIT_REPAIRS},
    {add_pieces_together, 4, 3, EDIT_REPAIRS},
    {toggle_wall, 12, 1, EDIT_REPAIRS | EDIT_DRAWS},
    {copy_neighbour, 12, 2, EDIT_REPAIRS | EDIT_DRAWS},
    {paint_rectangle, 7, 6, EDIT_REPAIRS | EDIT_DRAWS},
    {flood_unused, 2, 0, EDIT_REPAIRS},
    {paint_track, 3, 1, EDIT_REPAIRS},
    {bar_route, 8, 1, EDIT_REPAIRS},
    {close_shortcut, 5, 1, EDIT_REPAIRS},
    {grow, 4, 0, 0},
    {crop, 3, 0, 0},
};

int32_t vgdl_pick_edit(const vgdl_game_model *model, const vgdl_assessment *assessment,
                       vgdl_random *random) {
    /* The plays of an action game are too noisy to pay for a stray wall, unless it mends a flaw. */
    const bool is_sound = assessment->won && assessment->baseline_wins[VGDL_ACTION_NIL] == 0;
    double weights[VGDL_COUNT_OF(edits)];
    for (size_t i = 0; i < VGDL_COUNT_OF(edits); i++) {
        weights[i] = model->is_route_game                        ? edits[i].route_weight
                     : is_sound && edits[i].flags & EDIT_REPAIRS ? 0
                                                                 : edits[i].action_weight;
    }
    return vgdl_random_weighted(random, weights, (int32_t)VGDL_COUNT_OF(edits));
}

bool vgdl_apply_edit(const vgdl_game_model *model, int32_t edit, const vgdl_assessment *assessment,
                     vgdl_design *design, vgdl_random *random, bool *failed) {
    vgdl_editor self = {
        .model = model, .assessment = assessment, .grid = &design->grid, .random = random};
    /* Two players always get equal halves; others usually keep what symmetry they have. */
    const bool is_symmetric = !model->is_route_game || (edits[edit].flags & EDIT_DRAWS &&
                                                        assessment->shape.wall_symmetry > 0.9);
    if (model->variants.description->player_count > 1 || (is_symmetric && chance(&self, 0.7))) {
        self.symmetry = design->blueprint.symmetry;
    }
    edits[edit].apply(&self);
    *failed |= self.failed;
    design->edits += self.changed && design->edits < INT16_MAX;
    return self.changed;
}
