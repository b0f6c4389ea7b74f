/* One thread's means of loading, varying and playing levels. */
#include "engine/experiments.h"
#include "generators/methods/auto/assessment.h"
#include "support/memory.h"
#include "support/report.h"

enum {
    LIKE_WINDOW = 2,
    PATIENCE = 150, /* ticks, beside those that it takes to cross the level */
    LOAD_EFFORT = 60
};

vgdl_status vgdl_assessor_create(vgdl_assessor *self, const vgdl_game_model *model, int32_t steps,
                                 vgdl_diagnostics *diagnostics) {
    const vgdl_problem *problem = model->problem;
    const vgdl_budget given = problem->evaluation.budget;
    const size_t rules = (size_t)model->variants.description->rule_count;
    self->model = model;
    self->expert_budget =
        given.steps > 0 || given.seconds > 0 ? given : (vgdl_budget){.steps = steps};
    self->examples.window = self->patterns.window =
        (vgdl_pattern_window){.width = LIKE_WINDOW, .height = LIKE_WINDOW};
    self->rule_counts = vgdl_allocate(rules, sizeof *self->rule_counts);
    self->tick_counts = vgdl_allocate(rules, sizeof *self->tick_counts);
    bool made = self->rule_counts && self->tick_counts;
    for (int32_t i = 0; made && i < problem->wishes.like_count; i++) {
        made = vgdl_patterns_add(&self->examples, &problem->wishes.like[i]) == VGDL_OK;
    }
    const char *agent = problem->evaluation.agent;
    return made ? vgdl_agent_load_with(problem->callbacks,
                                       agent ? agent : vgdl_default_agent(problem->game),
                                       &self->expert, diagnostics)
                : vgdl_out_of_memory(diagnostics);
}

void vgdl_assessor_clear(vgdl_assessor *self) {
    vgdl_search_memory_clear(&self->memory);
    vgdl_agent_free(self->expert);
    vgdl_patterns_clear(&self->examples);
    vgdl_patterns_clear(&self->patterns);
    vgdl_shape_scratch_clear(&self->shape_scratch);
    vgdl_free(self->rule_counts);
    vgdl_free(self->tick_counts);
    vgdl_free(self->uses);
    vgdl_grid_clear(&self->rival.grid);
    vgdl_grid_clear(&self->core);
    vgdl_grid_clear(&self->variant);
}

vgdl_loaded_level vgdl_load_for_test(vgdl_assessor *self, const vgdl_game *game,
                                     const vgdl_grid *grid, int64_t seed) {
    vgdl_loaded_level loaded = {0};
    vgdl_status status = vgdl_level_create(game, grid, &loaded.level, NULL);
    loaded.state = loaded.level ? vgdl_state_start(loaded.level, seed) : NULL;
    self->memory.effort += LOAD_EFFORT + (int64_t)vgdl_grid_area(grid) / 3;
    self->memory.failed |= status == VGDL_ERROR_MEMORY || (loaded.level && !loaded.state);
    if (!loaded.state) {
        vgdl_loaded_level_clear(&loaded);
    }
    return loaded;
}

void vgdl_loaded_level_clear(vgdl_loaded_level *loaded) {
    vgdl_state_free(loaded->state);
    vgdl_level_free(loaded->level);
    *loaded = (vgdl_loaded_level){0};
}

bool vgdl_grid_without(vgdl_assessor *self, const vgdl_grid *from, uint64_t kinds, vgdl_grid *to,
                       size_t *capacity) {
    const vgdl_game_model *model = self->model;
    if (!vgdl_reserve((void *)&to->cells, capacity, vgdl_grid_area(from), sizeof *to->cells)) {
        self->memory.failed = true;
        return false;
    }
    to->width = from->width;
    to->height = from->height;
    bool changed = false;
    for (size_t cell = 0; cell < vgdl_grid_area(from); cell++) {
        int32_t kind = vgdl_kind_of_character(model, from->cells[cell]);
        bool removed = kind != NO_PIECE && vgdl_has_bit(kinds, kind);
        to->cells[cell] = removed ? model->kinds->pieces[kind].ground : from->cells[cell];
        changed |= removed;
    }
    return changed;
}

uint64_t vgdl_group_kinds(const vgdl_game_model *model, int32_t group) {
    uint64_t kinds = 0;
    for (int32_t kind = group; kind < model->kinds->piece_count; kind++) {
        kinds |= (uint64_t)(model->models[kind].group == group) << kind;
    }
    return kinds;
}

typedef struct progress_watch {
    int64_t mark;
    int32_t since, patience; /* ticks */
} progress_watch;

/* A play in which nothing has been gained for long is given up. */
static bool makes_progress(void *context, const vgdl_state *state, const vgdl_action *actions) {
    (void)actions;
    progress_watch *watch = context;
    vgdl_sprite avatar;
    vgdl_state_avatar(state, 0, &avatar);
    int64_t mark = (vgdl_state_score(state, 0) * VGDL_MAX_SPRITES + vgdl_goal_count(state, 0)) *
                       VGDL_MAX_TYPES +
                   avatar.type;
    watch->since = mark == watch->mark ? watch->since + 1 : 0;
    watch->mark = mark;
    return watch->since < watch->patience;
}

bool vgdl_play_expert(vgdl_assessor *self, const vgdl_design *design,
                      const vgdl_loaded_level *loaded, int32_t max_length, vgdl_replay *replay) {
    const vgdl_grid *grid = &design->grid;
    const vgdl_budget budget = self->expert_budget;
    progress_watch watch = {.patience = PATIENCE + 2 * (grid->width + grid->height)};
    const vgdl_play_options options = {
        .agents = {self->expert},
        .seed = design->seed,
        .budget = budget,
        .startup = {budget.steps * STARTUP_MOVES, budget.seconds * STARTUP_MOVES},
        .tick_limit = max_length,
        .stop = self->stop,
        .observe = self->model->variants.whole.rules[0].time_wins ? NULL : makes_progress,
        .context = &watch};
    vgdl_play_result play;
    vgdl_status status = vgdl_play_counted(&self->memory, loaded->level, &options, &play);
    self->memory.failed |= status == VGDL_ERROR_MEMORY;
    *replay = play.replay;
    return status == VGDL_OK && (replay->outcome.won[0] || replay->outcome.won[1]);
}
