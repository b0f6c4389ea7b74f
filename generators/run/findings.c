#include "generators/run/findings.h"

#include "generators/run/worker.h"
#include "support/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHORTLIST_SPARE = 100,
    RUNAWAYS_TO_GIVE_UP = 8
};

static int32_t shortlist_room(const vgdl_problem *problem) {
    return problem->wishes.count + SHORTLIST_SPARE;
}

vgdl_status vgdl_findings_start(vgdl_findings *findings, const vgdl_problem *problem) {
    findings->first_win_seconds = -1;
    findings->shortlist = vgdl_allocate((size_t)shortlist_room(problem), sizeof(vgdl_trial));
    return findings->shortlist ? VGDL_OK : VGDL_ERROR_MEMORY;
}

void vgdl_findings_clear(vgdl_findings *findings) {
    for (int32_t i = 0; i < findings->verdict_count; i++) {
        vgdl_free(findings->verdicts[i].verdict);
    }
    for (int32_t i = 0; i < findings->listed; i++) {
        vgdl_trial_clear(&findings->shortlist[i]);
    }
    vgdl_free(findings->shortlist);
    vgdl_trial_clear(&findings->unfinished);
    *findings = (vgdl_findings){0};
}

void vgdl_bytes_findings(vgdl_bytes *bytes, vgdl_findings *findings, const vgdl_problem *problem) {
    vgdl_standing *standing = &findings->standing;
    int32_t seen = (int32_t)standing->scale.seen;
    vgdl_bytes_int(bytes, &seen, 0, INT32_MAX);
    standing->scale.seen = (uint32_t)seen;
    vgdl_bytes_reals(bytes, standing->scale.low, VGDL_FACTOR_COUNT);
    vgdl_bytes_reals(bytes, standing->scale.high, VGDL_FACTOR_COUNT);
    vgdl_bytes_long(bytes, &standing->received);
    vgdl_bytes_real(bytes, &standing->spent);
    vgdl_bytes_long(bytes, &findings->playable);
    vgdl_bytes_long(bytes, &findings->winnable);
    vgdl_bytes_long(bytes, &findings->plays);
    vgdl_bytes_long(bytes, &findings->steps);
    vgdl_bytes_real(bytes, &findings->first_win_seconds);

    vgdl_bytes_int(bytes, &findings->verdict_count, 0, VGDL_MAX_VERDICTS);
    for (int32_t i = 0; i < findings->verdict_count; i++) {
        vgdl_bytes_text(bytes, &findings->verdicts[i].verdict);
        vgdl_bytes_long(bytes, &findings->verdicts[i].count);
        bytes->failed |= !findings->verdicts[i].verdict;
    }
    vgdl_bytes_int(bytes, &findings->listed, 0, shortlist_room(problem));
    for (int32_t i = 0; i < findings->listed; i++) {
        vgdl_bytes_trial(bytes, &findings->shortlist[i]);
    }
}

/* ---- Verdicts ---- */

static int32_t find_verdict(const vgdl_findings *findings, const char *verdict) {
    int32_t at = 0;
    while (at < findings->verdict_count && strcmp(findings->verdicts[at].verdict, verdict) != 0) {
        at++;
    }
    return at;
}

static vgdl_status count_verdict(vgdl_findings *findings, const char *verdict) {
    int32_t at = find_verdict(findings, verdict);
    if (at == VGDL_MAX_VERDICTS) {
        return VGDL_OK;
    }
    if (at == findings->verdict_count) {
        findings->verdicts[at].verdict = vgdl_copy_text(verdict);
        if (!findings->verdicts[at].verdict) {
            return VGDL_ERROR_MEMORY;
        }
        findings->verdict_count++;
    }
    findings->verdicts[at].count++;
    return VGDL_OK;
}

bool vgdl_findings_show_runaway(const vgdl_findings *findings) {
    int32_t at = find_verdict(findings, VGDL_VERDICT_RUNAWAY);
    int64_t runaways = at < findings->verdict_count ? findings->verdicts[at].count : 0;
    return findings->winnable == 0 && runaways >= RUNAWAYS_TO_GIVE_UP &&
           runaways > 3 * findings->playable;
}

/* ---- The shortlist ---- */

typedef struct ranked {
    const vgdl_trial *trial;
    bool feasible;
    double worth;
} ranked;

static ranked rank(const vgdl_findings *findings, const vgdl_problem *problem,
                   const vgdl_trial *trial) {
    if (vgdl_ranks_by_merit(problem)) {
        return (ranked){trial, true, trial->merit};
    }
    return (ranked){trial, problem->fitness->feasible(&trial->evaluation),
                    vgdl_fitness_now(problem, &findings->standing, &trial->evaluation)};
}

/* Best first, with no ties. */
static int compare_ranked(const void *first, const void *second) {
    const ranked *a = first;
    const ranked *b = second;
    if (a->feasible != b->feasible) {
        return a->feasible ? -1 : 1;
    }
    if (a->worth != b->worth) {
        return a->worth > b->worth ? -1 : 1;
    }
    return (a->trial->number > b->trial->number) - (a->trial->number < b->trial->number);
}

static bool same_grid(const vgdl_grid *a, const vgdl_grid *b) {
    return a->width == b->width && a->height == b->height &&
           memcmp(a->cells, b->cells, vgdl_grid_area(a) * sizeof *a->cells) == 0;
}

/* Where the trial belongs, or -1. A level keeps its first playtest, as the best of many is luck. */
static int32_t find_place(const vgdl_findings *findings, const vgdl_problem *problem,
                          const vgdl_trial *trial) {
    for (int32_t i = 0; i < findings->listed; i++) {
        if (same_grid(&findings->shortlist[i].grid, &trial->grid)) {
            return -1;
        }
    }
    if (findings->listed < shortlist_room(problem)) {
        return findings->listed;
    }
    int32_t place = -1;
    ranked worst = rank(findings, problem, trial);
    for (int32_t i = 0; i < findings->listed; i++) {
        ranked other = rank(findings, problem, &findings->shortlist[i]);
        if (compare_ranked(&other, &worst) > 0) {
            worst = other;
            place = i;
        }
    }
    return place;
}

vgdl_status vgdl_findings_add(vgdl_findings *findings, const vgdl_problem *problem,
                              const vgdl_trial *trial, double seconds, bool *notable) {
    const vgdl_evaluation *evaluation = &trial->evaluation;
    vgdl_scale_add(&findings->standing.scale, evaluation);
    findings->standing.received++;
    findings->playable += evaluation->playable;
    findings->plays += evaluation->plays;
    findings->steps += evaluation->steps;
    if (evaluation->winnable && findings->winnable++ == 0) {
        findings->first_win_seconds = seconds;
    }
    int32_t place = evaluation->winnable ? find_place(findings, problem, trial) : -1;
    *notable = place >= 0;
    if (place >= 0) {
        if (vgdl_trial_copy(&findings->shortlist[place], trial) != VGDL_OK) {
            return VGDL_ERROR_MEMORY;
        }
        findings->listed += place == findings->listed;
    }
    return count_verdict(findings, trial->verdict);
}

/* ---- Choosing ---- */

static void explain_rank(const vgdl_findings *findings, const vgdl_workshop *workshop,
                         const ranked *level, int32_t place, vgdl_buffer *reasons) {
    const vgdl_evaluation *evaluation = &level->trial->evaluation;
    if (vgdl_ranks_by_merit(&workshop->problem)) {
        vgdl_buffer_format(reasons,
                           "No level has yet passed every test of method %s; this one can be won "
                           "(%s).\n",
                           workshop->method->entry.name, level->trial->verdict);
    } else {
        vgdl_buffer_format(reasons, "Ranked %d of %" PRId64 " winnable, with fitness %.3f (%s).\n",
                           place + 1, findings->winnable, level->worth,
                           workshop->problem.fitness->name);
    }
    if (!level->feasible) {
        vgdl_buffer_text(reasons, "It does not meet every constraint of that fitness.\n");
    }
    if (vgdl_has_factor(evaluation, VGDL_FACTOR_WIN_RATE)) {
        vgdl_buffer_format(reasons, "The strong agent won %.0f of %d plays.\n",
                           evaluation->factors[VGDL_FACTOR_WIN_RATE] * evaluation->strong_plays,
                           evaluation->strong_plays);
    }
}

/* Gives how many, or -1 without memory. */
static int32_t choose_fittest(const vgdl_findings *findings, const vgdl_workshop *workshop,
                              vgdl_choice *choices) {
    ranked *order = vgdl_allocate((size_t)findings->listed, sizeof *order);
    if (!order) {
        return -1;
    }
    for (int32_t i = 0; i < findings->listed; i++) {
        order[i] = rank(findings, &workshop->problem, &findings->shortlist[i]);
    }
    qsort(order, (size_t)findings->listed, sizeof *order, compare_ranked);
    int32_t count = 0;
    for (; count < findings->listed && count < workshop->problem.wishes.count; count++) {
        choices[count].trial = order[count].trial;
        explain_rank(findings, workshop, &order[count], count, &choices[count].reasons);
    }
    vgdl_free(order);
    if (count == 0 && findings->unfinished.evaluation.winnable) {
        choices[count].trial = &findings->unfinished;
        vgdl_buffer_text(&choices[count++].reasons,
                         "It was won, but the run ended before its playtest did.\n");
    }
    return count;
}

/* A method may have changed what it kept, so the win is checked once more. */
static vgdl_status add_level(const vgdl_findings *findings, const vgdl_workshop *workshop,
                             vgdl_choice *choice, vgdl_generation *generation) {
    const vgdl_trial *trial = choice->trial;
    vgdl_status status = vgdl_workshop_verify(workshop, trial);
    if (status != VGDL_OK) {
        return status == VGDL_ERROR_INPUT ? VGDL_OK : status;
    }
    vgdl_generated_level *level = &generation->levels[generation->level_count++];
    vgdl_buffer_text(&choice->reasons, "");
    *level = (vgdl_generated_level){.replay = trial->replay,
                                    .evaluation = trial->evaluation,
                                    .fitness = vgdl_measured_fitness(workshop->problem.fitness,
                                                                     &trial->evaluation,
                                                                     &findings->standing.scale),
                                    .merit = trial->merit,
                                    .number = trial->number,
                                    .reasons = vgdl_buffer_take(&choice->reasons)};
    return level->reasons ? vgdl_grid_clone(&level->grid, &trial->grid) : VGDL_ERROR_MEMORY;
}

vgdl_status vgdl_findings_choose(const vgdl_findings *findings, const vgdl_workshop *workshop,
                                 vgdl_generation *generation) {
    int32_t wanted = workshop->problem.wishes.count;
    vgdl_choice *choices = vgdl_allocate((size_t)wanted, sizeof *choices);
    if (!choices) {
        return VGDL_ERROR_MEMORY;
    }
    const vgdl_method *method = workshop->method;
    bool overruled = method->evaluate && !vgdl_ranks_by_merit(&workshop->problem);
    int32_t count = method->choose && !overruled
                        ? method->choose(workshop->self, &findings->standing, choices)
                        : 0;
    if (count == 0) {
        count = choose_fittest(findings, workshop, choices);
    }
    generation->levels =
        count < 0 ? NULL : vgdl_allocate((size_t)count, sizeof *generation->levels);
    vgdl_status status = generation->levels ? VGDL_OK : VGDL_ERROR_MEMORY;
    for (int32_t i = 0; i < wanted; i++) {
        if (i < count && status == VGDL_OK) {
            status = add_level(findings, workshop, &choices[i], generation);
        }
        vgdl_buffer_clear(&choices[i].reasons);
    }
    vgdl_free(choices);
    return status;
}

/* ---- The account ---- */

static int compare_verdicts(const void *first, const void *second) {
    const vgdl_verdict_count *a = first;
    const vgdl_verdict_count *b = second;
    return a->count != b->count ? (a->count < b->count) - (a->count > b->count)
                                : strcmp(a->verdict, b->verdict);
}

char *vgdl_findings_account(const vgdl_findings *findings, const vgdl_workshop *workshop,
                            const vgdl_generation_progress *progress) {
    const char *agent = workshop->problem.evaluation.agent;
    vgdl_buffer text = {0};
    vgdl_buffer_format(&text, "Method %s tried %" PRId64 " level%s in %.1f s (%.1f s of CPU)",
                       workshop->recipe.texts[VGDL_RECIPE_METHOD], progress->evaluations,
                       progress->evaluations == 1 ? "" : "s", progress->seconds,
                       progress->cpu_seconds);
    if (agent || !workshop->method->evaluate) {
        vgdl_buffer_format(&text, ", with agent %s",
                           agent ? agent : vgdl_default_agent(workshop->game));
    }
    vgdl_buffer_text(&text, findings->verdict_count > 0 ? ":\n" : ".\n");

    vgdl_verdict_count sorted[VGDL_MAX_VERDICTS];
    memcpy(sorted, findings->verdicts, sizeof sorted);
    qsort(sorted, (size_t)findings->verdict_count, sizeof *sorted, compare_verdicts);
    for (int32_t i = 0; i < findings->verdict_count; i++) {
        vgdl_buffer_format(&text, "%8" PRId64 "  %s\n", sorted[i].count, sorted[i].verdict);
    }
    if (vgdl_findings_show_runaway(findings)) {
        vgdl_buffer_text(&text, "The search gave up, because the game's rules run away. Look for a "
                                "rule that creates the\nsprites which set it off again.\n");
    } else if (progress->evaluations == 0) {
        vgdl_buffer_text(&text, "No playtest ended in that time.\n");
    }
    return vgdl_buffer_take(&text);
}
