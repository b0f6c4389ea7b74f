#include "playtest/explain/explainer.h"
#include "support/memory.h"
#include "support/report.h"

#include <string.h>

static const double max_effort = 1e6;

const char *vgdl_influence_name(vgdl_influence influence) {
    static const char *const names[] = {"idle", "hinders", "helps", "needed"};
    return (size_t)influence < VGDL_COUNT_OF(names) ? names[influence] : "";
}

void vgdl_explanation_free(vgdl_explanation *explanation) {
    vgdl_explanation_block *block = (vgdl_explanation_block *)explanation;
    for (size_t i = 0; block && i < block->allocation_count; i++) {
        vgdl_free(block->allocations[i]);
    }
    vgdl_free(block ? block->allocations : NULL);
    vgdl_free(block);
}

bool vgdl_explainer_goes_on(vgdl_explainer *self) {
    if (self->status == VGDL_OK && self->memory.failed) {
        self->status = VGDL_ERROR_MEMORY;
    } else if (self->status == VGDL_OK && vgdl_stop_wanted(self->options.stop)) {
        self->status = VGDL_INTERRUPTED;
    }
    return self->status == VGDL_OK;
}

static void *adopt(vgdl_explainer *self, void *memory) {
    vgdl_explanation_block *block = self->block;
    if (!memory || !VGDL_RESERVE(block->allocations, block->allocation_capacity,
                                 block->allocation_count + 1)) {
        vgdl_free(memory);
        self->status = VGDL_ERROR_MEMORY;
        return NULL;
    }
    return block->allocations[block->allocation_count++] = memory;
}

void *vgdl_explainer_allocate(vgdl_explainer *self, size_t count, size_t size) {
    return adopt(self, vgdl_allocate(count, size));
}

const char *vgdl_explainer_keep(vgdl_explainer *self, vgdl_buffer *text) {
    vgdl_buffer_text(text, "");
    return adopt(self, vgdl_buffer_take(text));
}

bool vgdl_is_piece_type(const vgdl_explainer *self, int32_t type) {
    const vgdl_analysis *analysis = self->variants.analysis;
    const vgdl_symbol *background = vgdl_find_symbol(analysis, self->variants.ground);
    return !(analysis->description->types[type].traits & VGDL_TRAIT_AVATAR) &&
           !(background && vgdl_type_set_has(&background->types, type));
}

static void trace_route(vgdl_explainer *self) {
    vgdl_explanation *result = self->result;
    vgdl_point *route =
        vgdl_explainer_allocate(self, (size_t)result->replay.length + 1, sizeof *route);
    vgdl_state_restart(self->state, result->replay.seed);
    vgdl_sprite avatar;
    for (bool more = route != NULL; more && vgdl_state_avatar(self->state, result->winner, &avatar);
         more = vgdl_replay_step(&result->replay, self->state)) {
        route[result->route_length++] =
            (vgdl_point){avatar.x + avatar.width / 2, avatar.y + avatar.height / 2};
    }
    result->route = route;
}

static vgdl_status start(vgdl_explainer *self) {
    const vgdl_game *game = vgdl_level_game(self->level);
    size_t rules = (size_t)vgdl_game_description(game)->rule_count;
    self->block = vgdl_allocate(1, sizeof *self->block);
    self->state = vgdl_state_start(self->level, vgdl_common_seed(self, 0));
    self->win_counts = vgdl_allocate(rules, sizeof *self->win_counts);
    self->play_counts = vgdl_allocate(rules, sizeof *self->play_counts);
    self->cell_uses = vgdl_allocate(vgdl_grid_area(self->grid), sizeof *self->cell_uses);
    if (!self->block || !self->state || !self->win_counts || !self->play_counts ||
        !self->cell_uses) {
        return VGDL_ERROR_MEMORY;
    }
    self->result = &self->block->explanation;
    self->result->decisions = self->result->mistakes = -1;
    vgdl_status status = vgdl_agent_load(vgdl_default_agent(game), &self->champion, NULL);
    return status == VGDL_OK ? vgdl_variants_create(&self->variants, game) : status;
}

static void finish(vgdl_explainer *self) {
    vgdl_free(self->cell_uses);
    vgdl_free(self->play_counts);
    vgdl_free(self->win_counts);
    vgdl_state_free(self->state);
    vgdl_search_memory_clear(&self->memory);
    vgdl_agent_free(self->champion);
    vgdl_variants_clear(&self->variants);
    vgdl_free(self);
}

vgdl_status vgdl_explain(const vgdl_level *level, const vgdl_explain_options *options,
                         vgdl_explanation **explanation, vgdl_diagnostics *diagnostics) {
    static void (*const stages[])(vgdl_explainer *) = {
        vgdl_explain_search,      vgdl_explain_ladder,
        vgdl_explain_exploration, vgdl_explain_win,
        vgdl_explain_baselines,   vgdl_explain_ablations,
        vgdl_explain_decisions,   vgdl_explain_unused,
        vgdl_explain_failure,     trace_route,
    };
    *explanation = NULL;
    vgdl_explain_options chosen = {0};
    if (options) {
        memcpy(&chosen, options, options->size < sizeof chosen ? options->size : sizeof chosen);
    }
    if (options && options->size < sizeof options->size) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "the options' size must be sizeof(vgdl_explain_options)");
    }
    if (!(chosen.effort >= 0 && chosen.effort <= max_effort) || chosen.threads < 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "the effort must be from 0 to %.0f, and the threads not negative",
                         max_effort);
    }
    chosen.effort = chosen.effort > 0 ? chosen.effort : 1;
    chosen.threads = chosen.threads > 0 ? chosen.threads : 1;
    vgdl_explainer *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    self->level = level;
    self->grid = vgdl_level_grid(level);
    self->options = chosen;
    self->status = start(self);
    for (size_t i = 0; i < VGDL_COUNT_OF(stages) && vgdl_explainer_goes_on(self); i++) {
        stages[i](self);
    }
    vgdl_status status = self->status;
    if (status == VGDL_OK) {
        *explanation = self->result;
    } else {
        vgdl_explanation_free((vgdl_explanation *)self->block);
    }
    finish(self);
    return status == VGDL_ERROR_MEMORY ? vgdl_out_of_memory(diagnostics) : status;
}
