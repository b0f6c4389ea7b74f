#include "generators/methods/auto/controls/steering.h"

#include "generators/methods/auto/controls/drawing.h"
#include "generators/methods/auto/controls/shortfall.h"
#include "support/memory.h"
#include "support/report.h"

#include <stdio.h>

/* Those that the examples do without, and that nothing else calls for. */
static uint64_t kinds_not_in_examples(const vgdl_steering *self, const vgdl_game_model *model) {
    uint64_t kinds = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const uint64_t related = model->models[kind].related | UINT64_C(1) << kind;
        const uint64_t group = vgdl_group_kinds(model, model->models[kind].group);
        kinds |= (uint64_t)(!(group & self->look.kinds) && model->kinds->pieces[kind].min == 0 &&
                            !(related & vgdl_asked_kinds(&self->common)))
                 << kind;
    }
    return kinds;
}

vgdl_status vgdl_steering_create(vgdl_steering *self, const vgdl_game_model *model,
                                 vgdl_diagnostics *diagnostics) {
    const vgdl_problem *problem = model->problem;
    self->is_active = vgdl_has_controls(&problem->controls) || problem->wishes.keep ||
                      problem->wishes.like_count > 0;
    const vgdl_status status = vgdl_demands_read(&self->common, model, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_need_what_is_drawn(model, &self->common);
    if (problem->wishes.like_count > 0) {
        vgdl_look_learn(&self->look, model);
        self->common.look = &self->look;
        self->common.unwanted = kinds_not_in_examples(self, model);
    }
    vgdl_write_refusal(model, &self->common, &self->refusal);
    if (problem->controls.series > 0 && self->refusal.length == 0) {
        vgdl_syllabus_plan(&self->syllabus, model, &self->common, &self->refusal);
    }
    return self->refusal.failed ? vgdl_out_of_memory(diagnostics) : VGDL_OK;
}

void vgdl_steering_clear(vgdl_steering *self) {
    vgdl_buffer_clear(&self->refusal);
}

/* Each worker does this once, so it may not count towards whichever job comes first. */
static void solve_examples(vgdl_steering *self, vgdl_assessor *assessor) {
    const int64_t effort = assessor->memory.effort;
    const int64_t assessments = assessor->assessments;
    self->needed_groups = vgdl_groups_that_examples_need(assessor);
    self->has_solved_examples = !assessor->memory.failed && !vgdl_stop_wanted(assessor->stop);
    assessor->memory.effort = effort;
    assessor->assessments = assessments;
}

void vgdl_steering_enter(vgdl_steering *self, vgdl_game_model *model, vgdl_assessor *assessor,
                         int32_t stage) {
    model->demands = NULL;
    if (!self->is_active) {
        return;
    }
    self->current = self->common;
    if (self->syllabus.lesson_count > 0) {
        vgdl_demand_lesson(&self->syllabus, stage, &self->current);
    } else if (self->common.look && model->is_route_game && !self->has_solved_examples) {
        solve_examples(self, assessor);
    }
    for (int32_t group = 0; group < model->kinds->piece_count; group++) {
        const uint64_t kinds = vgdl_group_kinds(model, group);
        if (vgdl_has_bit(self->needed_groups, group) &&
            kinds & ~vgdl_forbidden_kinds(&self->common)) {
            vgdl_demands_add_need(&self->current,
                                  (vgdl_need){vgdl_kind_name(model, group), kinds, NEED_PREFERRED});
        }
    }
    model->demands = &self->current;
}

vgdl_status vgdl_steering_review(vgdl_assessor *assessor, const vgdl_assessment *assessment,
                                 vgdl_lineage *lineage) {
    vgdl_buffer lacks = {0};
    vgdl_buffer reasons = {0};
    vgdl_review_demands(assessor, &lineage->design, assessment, &lacks, &reasons);
    /* A search that was cut short has shown nothing. */
    if (lacks.length == 0 && vgdl_has_controls(&assessor->model->problem->controls) &&
        vgdl_stop_wanted(assessor->stop)) {
        vgdl_buffer_text(&lacks, "  The run ended before it was tested.\n");
    }
    bool failed = lacks.failed || reasons.failed || assessor->memory.failed;
    if (lacks.length > 0) {
        snprintf(lineage->flaw, sizeof lineage->flaw, "%s", VGDL_VERDICT_MISS);
        lineage->merit -= VGDL_COST_OF_A_MISS;
        lineage->lacks = vgdl_buffer_take(&lacks);
        vgdl_free(lineage->reasons);
        lineage->reasons = NULL;
    } else if (lineage->reasons) {
        vgdl_buffer_text(&reasons, lineage->reasons);
        vgdl_free(lineage->reasons);
        lineage->reasons = vgdl_buffer_take(&reasons);
        failed |= !lineage->reasons;
    }
    vgdl_buffer_clear(&lacks);
    vgdl_buffer_clear(&reasons);
    return failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}

void vgdl_write_nearest_miss(const vgdl_steering *self, int32_t stage,
                             const vgdl_population *population, vgdl_buffer *text) {
    const vgdl_lineage *nearest = NULL;
    int32_t found = 0;
    for (int32_t i = 0; i < population->count; i++) {
        const vgdl_member *member = population->members[i];
        found += member->candidate.evaluation.winnable;
        nearest = !nearest && member->lineage.lacks ? &member->lineage : nearest;
    }
    if (found >= population->wanted) {
        return;
    }
    if (self->syllabus.lesson_count > 0) {
        vgdl_write_lesson(&self->syllabus, stage, 0, text);
        vgdl_buffer_text(text, "No level was found for it.\n");
    }
    if (nearest) {
        char *rows = vgdl_grid_text(&nearest->design.grid);
        text->failed |= !rows;
        vgdl_buffer_format(text,
                           "The nearest miss can be won, but is not what was asked for:\n%s%s",
                           rows ? rows : "", nearest->lacks);
        vgdl_free(rows);
    }
}
