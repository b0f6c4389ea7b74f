/* The sentences that say why a level was chosen. The search's own experiments are cut short
 * wherever its merit allows, so each is made again here, to the end. */
#include "generators/methods/auto/lineage.h"

enum {
    MIN_EFFORT = 20000
};

typedef enum finding {
    FINDING_NONE,
    FINDING_PROVED_NEEDED,
    FINDING_NEEDED,
    FINDING_HELPS,
    FINDING_HINDERS,
    FINDING_ACTS,
    FINDING_COUNT
} finding;

typedef struct writer {
    vgdl_assessor *assessor;
    const vgdl_game_model *model;
    const vgdl_design *design;
    const vgdl_assessment *assessment;
    vgdl_buffer lists[FINDING_COUNT];
} writer;

static finding test_without(writer *self, const vgdl_grid *grid, int32_t *length) {
    vgdl_assessor *assessor = self->assessor;
    const vgdl_variant *whole = &self->model->variants.whole;
    const bool exact = self->assessment->exact;
    const int64_t effort = 8 * self->assessment->win_effort + MIN_EFFORT;
    const vgdl_win_request request = {.exact_effort = exact ? effort : 0,
                                      .width_effort = exact ? effort / 4 : effort,
                                      .stop = assessor->stop};
    vgdl_loaded_level loaded = vgdl_load_for_test(assessor, whole->game, grid, self->design->seed);
    vgdl_win *win = &assessor->variant_win;
    bool is_game = loaded.state && vgdl_step(loaded.state, VGDL_ACTION_NIL);
    if (is_game) {
        vgdl_state_restart(loaded.state, self->design->seed);
        vgdl_find_win(&assessor->memory, &whole->rules[0], loaded.state, &request, win);
    }
    vgdl_loaded_level_clear(&loaded);
    if (!is_game) {
        return FINDING_NONE;
    }
    if (!vgdl_is_won(win)) {
        return win->exact ? FINDING_PROVED_NEEDED : FINDING_NEEDED;
    }
    *length = win->solution.length;
    return exact && *length < self->assessment->length                 ? FINDING_HINDERS
           : exact && win->exact && *length > self->assessment->length ? FINDING_HELPS
                                                                       : FINDING_NONE;
}

/* The names of those of the kinds that the level has. */
static void write_name(const writer *self, uint64_t kinds, vgdl_buffer *list) {
    const vgdl_game_model *model = self->model;
    const vgdl_type *types = model->variants.description->types;
    const char *last = NULL;
    vgdl_buffer_text(list, list->length > 0 ? ", " : "");
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const char *name = types[model->kinds->pieces[kind].type].name;
        if (vgdl_has_bit(kinds, kind) && self->assessment->shape.counts[kind] > 0 && name != last) {
            vgdl_buffer_format(list, "%s%s", last ? "/" : "", name);
            last = name;
        }
    }
}

static void test_groups(writer *self) {
    vgdl_assessor *assessor = self->assessor;
    const vgdl_game_model *model = self->model;
    const vgdl_assessment *assessment = self->assessment;
    const uint64_t wandering = assessment->has_core ? model->wandering : 0;
    for (int32_t group = 0; group < model->kinds->piece_count; group++) {
        const uint64_t kinds = vgdl_group_kinds(model, group);
        finding found = FINDING_NONE;
        int32_t length = 0;
        if (!kinds || !vgdl_grid_without(assessor, &self->design->grid, kinds, &assessor->variant,
                                         &assessor->variant_capacity)) {
            continue;
        }
        if (model->is_route_game && !self->design->needs_agent && !(kinds & wandering)) {
            vgdl_grid_without(assessor, &self->design->grid, kinds | wandering, &assessor->variant,
                              &assessor->variant_capacity);
            found = test_without(self, &assessor->variant, &length);
        }
        if (found == FINDING_NONE && vgdl_has_bit(assessment->near_kinds, group)) {
            found = FINDING_ACTS;
        }
        write_name(self, kinds, &self->lists[found]);
        if (found == FINDING_HELPS || found == FINDING_HINDERS) {
            vgdl_buffer_format(&self->lists[found], " (%d)", length);
        }
    }
}

static void write_fired_lines(const writer *self, vgdl_buffer *text) {
    const vgdl_game_model *model = self->model;
    int32_t fired = 0;
    for (int32_t i = 0; i < model->mechanic_count; i++) {
        fired += self->assessment->mechanic_credits[i] > 0;
    }
    const char *before = fired > 1 ? "The win that it was judged by uses lines "
                                   : "The win that it was judged by uses line ";
    for (int32_t i = 0; i < model->mechanic_count; i++) {
        if (self->assessment->mechanic_credits[i] > 0) {
            vgdl_buffer_format(text, "%s%d", before, model->mechanics[i].line->file_line);
            before = ", ";
        }
    }
    vgdl_buffer_text(text, fired > 0 ? " of the rules.\n" : "");
}

void vgdl_write_experiments(vgdl_assessor *assessor, const vgdl_design *design,
                            const vgdl_assessment *assessment, vgdl_buffer *text) {
    static const char *const openings[FINDING_COUNT] = {
        [FINDING_PROVED_NEEDED] = "There is no win without: ",
        [FINDING_NEEDED] = "A search found no win without: ",
        [FINDING_HELPS] = "The win is longer without: ",
        [FINDING_HINDERS] = "The win is shorter without: ",
        [FINDING_ACTS] = ("These, or what they make, come within 3 cells of the player or of what "
                          "must be protected: "),
    };
    writer self = {assessor, assessor->model, design, assessment, .lists = {{0}}};
    const bool has_rival = self.model->variants.description->player_count > 1;
    if (assessment->exact) {
        vgdl_buffer_format(text, "%s shortest win%s takes %d moves.\n",
                           assessment->has_core ? "With its wandering threats left out, the"
                                                : "The",
                           has_rival ? " against a player who waits" : "", assessment->length);
    } else if (assessment->has_core && !design->needs_agent) {
        vgdl_buffer_text(text, "Its wandering threats were left out of the searches below.\n");
    }
    write_fired_lines(&self, text);
    test_groups(&self);
    for (int32_t found = 0; found < FINDING_COUNT; found++) {
        if (openings[found] && self.lists[found].length > 0) {
            vgdl_buffer_format(text, "%s%s.\n", openings[found], self.lists[found].data);
        }
        text->failed |= self.lists[found].failed;
        vgdl_buffer_clear(&self.lists[found]);
    }
}
