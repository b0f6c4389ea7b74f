/* Single pieces and cells that no sensible play uses.
 *
 * A sensible play is a win by the champion, the shortest win, or one at most a quarter longer that
 * a search finds when a cell of that route is walled up. */
#include "engine/experiments.h"
#include "playtest/explain/explainer.h"
#include "support/cells.h"
#include "support/memory.h"
#include "support/numbers.h"

enum {
    MAX_PIECES_OF_A_TYPE = 24, /* more are terrain */
    PLAYED = VGDL_USED_BY_AVATAR | VGDL_USED_BY_STEERED | VGDL_USED_BY_EVENT
};

typedef enum cell_content {
    OPEN,
    HOLDS_PIECE,
    SOLID
} cell_content;

/* Searches that prove nothing are worth less time. */
static int64_t end_of_share(const vgdl_explainer *self, double seconds) {
    bool exact = self->wins[self->result->winner].exact;
    return self->memory.effort + vgdl_explainer_effort(self, exact ? seconds : seconds / 3);
}

static vgdl_win_request request_for(const vgdl_explainer *self, int32_t max_length) {
    int64_t effort = 3 * self->win_effort + 10000;
    bool exact = self->wins[self->result->winner].exact;
    int64_t max_effort = vgdl_explainer_effort(self, exact ? 0.3 : 0.05);
    effort = effort < max_effort ? effort : max_effort;
    return (vgdl_win_request){.exact_effort = exact ? effort : 0,
                              .width_effort = exact ? 0 : effort,
                              .max_length = max_length,
                              .stop = self->options.stop};
}

static void note_win_on(vgdl_explainer *self, const vgdl_grid *grid) {
    const vgdl_explanation *result = self->result;
    const vgdl_win_request request = request_for(self, result->length + result->length / 4 + 2);
    vgdl_level *level = NULL;
    vgdl_status status = vgdl_level_vary(self->level, self->variants.whole.game, grid,
                                         (vgdl_removal){.type = VGDL_NO_TYPE}, &level);
    vgdl_state *state = level ? vgdl_state_start(level, result->replay.seed) : NULL;
    self->memory.failed |= status == VGDL_ERROR_MEMORY || (level && !state);
    vgdl_win win = {0};
    if (state) {
        vgdl_find_win(&self->memory, &self->variants.whole.rules[result->winner], state, &request,
                      &win);
    }
    if (state && vgdl_is_won(&win)) {
        vgdl_replay replay;
        vgdl_record_solution(state, result->replay.seed, result->winner, &win.solution, &replay);
        vgdl_note_sensible_play(self, level, &replay);
    }
    vgdl_state_free(state);
    vgdl_level_free(level);
}

static void find_other_routes(vgdl_explainer *self) {
    const vgdl_analysis *analysis = self->variants.analysis;
    const int64_t last_effort = end_of_share(self, 0.2);
    vgdl_grid grid;
    if (analysis->border == 0 || self->result->by_agents) {
        return;
    }
    if (vgdl_grid_clone(&grid, self->grid) != VGDL_OK) {
        self->memory.failed = true;
        return;
    }
    for (size_t cell = 0; cell < vgdl_grid_area(&grid) && self->memory.effort < last_effort &&
                          vgdl_explainer_goes_on(self);
         cell++) {
        if ((self->cell_uses[cell] & VGDL_USED_BY_AVATAR) &&
            grid.cells[cell] == self->variants.ground) {
            grid.cells[cell] = analysis->border;
            note_win_on(self, &grid);
            grid.cells[cell] = self->variants.ground;
        }
    }
    vgdl_grid_clear(&grid);
}

/* Whether the known win still wins without the piece, and no shorter one is found. */
static bool search_finds_idle(vgdl_explainer *self, int32_t type, int32_t cell) {
    const vgdl_explanation *result = self->result;
    const vgdl_solution *known = &self->wins[result->winner].solution;
    const vgdl_removal removal = {type, cell, self->variants.ground};
    vgdl_level *level = NULL;
    vgdl_level_vary(self->level, self->variants.whole.game, NULL, removal, &level);
    vgdl_state *state = level ? vgdl_state_start(level, result->replay.seed) : NULL;
    self->memory.failed |= !state;
    bool idle = state && vgdl_try_actions(&self->memory, state, result->winner, known->actions,
                                          known->length) == known->length;
    if (idle && known->length > 1) {
        const vgdl_win_request request =
            request_for(self, result->exact ? known->length - 1 : known->length * 7 / 8);
        vgdl_win win;
        vgdl_state_restart(state, result->replay.seed);
        vgdl_find_win(&self->memory, &self->variants.whole.rules[result->winner], state, &request,
                      &win);
        idle = !vgdl_is_won(&win) && (win.exact || !result->exact);
    }
    vgdl_state_free(state);
    vgdl_level_free(level);
    return idle;
}

static bool is_near_use(const vgdl_explainer *self, int32_t cell, uint8_t uses) {
    int32_t beside[4];
    vgdl_cell_neighbours(self->grid->width, self->grid->height, cell, beside);
    bool near = self->cell_uses[cell] & uses;
    for (int32_t i = 0; i < 4; i++) {
        near |= beside[i] >= 0 && (self->cell_uses[beside[i]] & uses);
    }
    return near;
}

/* One cell of a lake or a wall that matters is not a piece by itself. */
static bool is_in_region(const vgdl_explainer *self, int32_t type, int32_t cell) {
    int32_t beside[4];
    vgdl_cell_neighbours(self->grid->width, self->grid->height, cell, beside);
    bool joined = false;
    for (int32_t i = 0; i < 4; i++) {
        joined |= beside[i] >= 0 && self->grid->cells[beside[i]] == self->grid->cells[cell];
    }
    return joined && !vgdl_has_role(self->variants.analysis, type,
                                    VGDL_ROLE_PUSHABLE | VGDL_ROLE_MOVER | VGDL_ROLE_COLLECTABLE);
}

/* Agents cannot tell what one piece among many does, so for them only a still piece that nothing
 * comes near is idle. */
static bool is_idle(vgdl_explainer *self, const vgdl_ablation *kind, int32_t cell) {
    const vgdl_explanation *result = self->result;
    if (result->by_agents || result->replay.player_count > 1) {
        return kind->influence == VGDL_INFLUENCE_IDLE &&
               !vgdl_has_role(self->variants.analysis, kind->type,
                              VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER) &&
               !is_near_use(self, cell, PLAYED | VGDL_USED_BY_MOVER);
    }
    return !(self->cell_uses[cell] & PLAYED) &&
           (kind->influence == VGDL_INFLUENCE_IDLE || !is_in_region(self, kind->type, cell)) &&
           search_finds_idle(self, kind->type, cell);
}

static void find_idle_pieces(vgdl_explainer *self, uint8_t *contents) {
    vgdl_explanation *result = self->result;
    const vgdl_analysis *analysis = self->variants.analysis;
    const vgdl_symbol *border = vgdl_find_symbol(analysis, analysis->border);
    const int64_t last_effort = end_of_share(self, 0.4);
    vgdl_piece *idle = vgdl_explainer_allocate(
        self, (size_t)result->piece_count * MAX_PIECES_OF_A_TYPE, sizeof *idle);
    result->idle_pieces = idle;
    vgdl_state_restart(self->state, 0);
    for (int32_t i = 0; idle && i < result->piece_count; i++) {
        const vgdl_ablation *kind = &result->pieces[i];
        bool is_wall = border && border->main == kind->type;
        bool is_tried = !is_wall && kind->count <= MAX_PIECES_OF_A_TYPE;
        vgdl_sprite sprite;
        for (int32_t at = 0; vgdl_state_next_sprite(self->state, kind->type, &at, &sprite);) {
            vgdl_point place = {sprite.x / vgdl_level_block(self->level),
                                sprite.y / vgdl_level_block(self->level)};
            int32_t cell = place.y * self->grid->width + place.x;
            if (is_tried && self->memory.effort < last_effort && is_idle(self, kind, cell)) {
                idle[result->idle_piece_count++] = (vgdl_piece){kind->type, place};
            } else {
                contents[cell] = (uint8_t)vgdl_max(contents[cell], is_wall ? SOLID : HOLDS_PIECE);
            }
        }
    }
}

static void find_dead_cells(vgdl_explainer *self, const uint8_t *contents) {
    vgdl_explanation *result = self->result;
    const vgdl_grid *grid = self->grid;
    vgdl_point *dead = vgdl_explainer_allocate(self, vgdl_grid_area(grid), sizeof *dead);
    result->dead_cells = dead;
    for (int32_t cell = 0; dead && cell < grid->width * grid->height; cell++) {
        result->open_cell_count += contents[cell] != SOLID;
        if (contents[cell] == OPEN && !is_near_use(self, cell, PLAYED) &&
            !(self->cell_uses[cell] & VGDL_USED_BY_MOVER)) {
            dead[result->dead_cell_count++] = (vgdl_point){cell % grid->width, cell / grid->width};
        }
    }
}

void vgdl_explain_unused(vgdl_explainer *self) {
    if (self->result->verdict != VGDL_VERDICT_SOLVED) {
        return;
    }
    uint8_t *contents = vgdl_allocate(vgdl_grid_area(self->grid), sizeof *contents);
    if (!contents) {
        self->status = VGDL_ERROR_MEMORY;
        return;
    }
    for (int32_t player = 0; player < self->result->replay.player_count; player++) {
        if (player != self->result->winner && vgdl_is_won(&self->wins[player])) {
            vgdl_replay replay;
            vgdl_record_solution(self->state, vgdl_common_seed(self, 0), player,
                                 &self->wins[player].solution, &replay);
            vgdl_note_sensible_play(self, self->level, &replay);
        }
    }
    find_other_routes(self);
    find_idle_pieces(self, contents);
    find_dead_cells(self, contents);
    vgdl_free(contents);
}
