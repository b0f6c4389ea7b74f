#include "generators/run/results.h"

#include "generators/run/worker.h"
#include "support/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHORTLIST_SPARE = 100,
    RUNAWAYS_TO_GIVE_UP = 8
};

static int32_t shortlist_capacity(const vgdl_problem *problem) {
    return problem->wishes.count + SHORTLIST_SPARE;
}

vgdl_status vgdl_results_start(vgdl_run_results *results, const vgdl_problem *problem) {
    results->first_win_seconds = -1;
    results->shortlist = vgdl_allocate((size_t)shortlist_capacity(problem), sizeof(vgdl_candidate));
    return results->shortlist ? VGDL_OK : VGDL_ERROR_MEMORY;
}

void vgdl_results_clear(vgdl_run_results *results) {
    for (int32_t i = 0; i < results->verdict_count; i++) {
        vgdl_free(results->verdicts[i].verdict);
    }
    for (int32_t i = 0; i < results->listed; i++) {
        vgdl_candidate_clear(&results->shortlist[i]);
    }
    vgdl_free(results->shortlist);
    vgdl_candidate_clear(&results->unfinished);
    *results = (vgdl_run_results){0};
}

void vgdl_bytes_results(vgdl_bytes *bytes, vgdl_run_results *results, const vgdl_problem *problem) {
    vgdl_search_stats *stats = &results->stats;
    int32_t seen = (int32_t)stats->scale.seen;
    vgdl_bytes_int(bytes, &seen, 0, INT32_MAX);
    stats->scale.seen = (uint32_t)seen;
    vgdl_bytes_reals(bytes, stats->scale.low, VGDL_FACTOR_COUNT);
    vgdl_bytes_reals(bytes, stats->scale.high, VGDL_FACTOR_COUNT);
    vgdl_bytes_long(bytes, &stats->received);
    vgdl_bytes_real(bytes, &stats->spent);
    vgdl_bytes_long(bytes, &results->playable);
    vgdl_bytes_long(bytes, &results->winnable);
    vgdl_bytes_long(bytes, &results->plays);
    vgdl_bytes_long(bytes, &results->steps);
    vgdl_bytes_real(bytes, &results->first_win_seconds);

    vgdl_bytes_int(bytes, &results->verdict_count, 0, VGDL_MAX_VERDICTS);
    for (int32_t i = 0; i < results->verdict_count; i++) {
        vgdl_bytes_text(bytes, &results->verdicts[i].verdict);
        vgdl_bytes_long(bytes, &results->verdicts[i].count);
        bytes->failed |= !results->verdicts[i].verdict;
    }
    vgdl_bytes_int(bytes, &results->listed, 0, shortlist_capacity(problem));
    for (int32_t i = 0; i < results->listed; i++) {
        vgdl_bytes_candidate(bytes, &results->shortlist[i]);
    }
}

/* ---- Verdicts ---- */

static int32_t find_verdict(const vgdl_run_results *results, const char *verdict) {
    int32_t at = 0;
    while (at < results->verdict_count && strcmp(results->verdicts[at].verdict, verdict) != 0) {
        at++;
    }
    return at;
}

static vgdl_status count_verdict(vgdl_run_results *results, const char *verdict) {
    int32_t at = find_verdict(results, verdict);
    if (at == VGDL_MAX_VERDICTS) {
        return VGDL_OK;
    }
    if (at == results->verdict_count) {
        results->verdicts[at].verdict = vgdl_copy_text(verdict);
        if (!results->verdicts[at].verdict) {
            return VGDL_ERROR_MEMORY;
        }
        results->verdict_count++;
    }
    results->verdicts[at].count++;
    return VGDL_OK;
}

bool vgdl_results_show_runaway(const vgdl_run_results *results) {
    int32_t at = find_verdict(results, VGDL_VERDICT_RUNAWAY);
    int64_t runaways = at < results->verdict_count ? results->verdicts[at].count : 0;
    return results->winnable == 0 && runaways >= RUNAWAYS_TO_GIVE_UP &&
           runaways > 3 * results->playable;
}

/* ---- The shortlist ---- */

typedef struct ranked {
    const vgdl_candidate *candidate;
    bool feasible;
    double value;
} ranked;

static ranked rank(const vgdl_run_results *results, const vgdl_problem *problem,
                   const vgdl_candidate *candidate) {
    if (vgdl_ranks_by_merit(problem)) {
        return (ranked){candidate, true, candidate->merit};
    }
    return (ranked){candidate, problem->fitness->feasible(&candidate->evaluation),
                    vgdl_fitness_now(problem, &results->stats, &candidate->evaluation)};
}

/* Best first, with no ties. */
static int compare_ranked(const void *first, const void *second) {
    const ranked *a = first;
    const ranked *b = second;
    if (a->feasible != b->feasible) {
        return a->feasible ? -1 : 1;
    }
    if (a->value != b->value) {
        return a->value > b->value ? -1 : 1;
    }
    return (a->candidate->number > b->candidate->number) -
           (a->candidate->number < b->candidate->number);
}

/* Where the candidate belongs, or -1. A level keeps its first playtest, as the best of many is
 * luck. */
static int32_t find_place(const vgdl_run_results *results, const vgdl_problem *problem,
                          const vgdl_candidate *candidate) {
    for (int32_t i = 0; i < results->listed; i++) {
        if (vgdl_grid_equals(&results->shortlist[i].grid, &candidate->grid)) {
            return -1;
        }
    }
    if (results->listed < shortlist_capacity(problem)) {
        return results->listed;
    }
    int32_t place = -1;
    ranked worst = rank(results, problem, candidate);
    for (int32_t i = 0; i < results->listed; i++) {
        ranked other = rank(results, problem, &results->shortlist[i]);
        if (compare_ranked(&other, &worst) > 0) {
            worst = other;
            place = i;
        }
    }
    return place;
}

vgdl_status vgdl_results_add(vgdl_run_results *results, const vgdl_problem *problem,
                             const vgdl_candidate *candidate, double seconds, bool *shortlisted) {
    const vgdl_evaluation *evaluation = &candidate->evaluation;
    vgdl_scale_add(&results->stats.scale, evaluation);
    results->stats.received++;
    results->playable += evaluation->playable;
    results->plays += evaluation->plays;
    results->steps += evaluation->steps;
    if (evaluation->winnable && results->winnable++ == 0) {
        results->first_win_seconds = seconds;
    }
    int32_t place = evaluation->winnable ? find_place(results, problem, candidate) : -1;
    *shortlisted = place >= 0;
    if (place >= 0) {
        if (vgdl_candidate_copy(&results->shortlist[place], candidate) != VGDL_OK) {
            return VGDL_ERROR_MEMORY;
        }
        results->listed += place == results->listed;
    }
    return count_verdict(results, candidate->verdict);
}

/* ---- Choosing ---- */

static void explain_rank(const vgdl_run_results *results, const vgdl_method_instance *instance,
                         const ranked *level, int32_t place, vgdl_buffer *reasons) {
    const vgdl_evaluation *evaluation = &level->candidate->evaluation;
    if (vgdl_ranks_by_merit(&instance->problem)) {
        vgdl_buffer_format(reasons,
                           "No level has yet passed every test of method %s; this one can be won "
                           "(%s).\n",
                           instance->method->entry.name, level->candidate->verdict);
    } else {
        vgdl_buffer_format(reasons, "Ranked %d of %" PRId64 " winnable, with fitness %.3f (%s).\n",
                           place + 1, results->winnable, level->value,
                           instance->problem.fitness->name);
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
static int32_t choose_fittest(const vgdl_run_results *results, const vgdl_method_instance *instance,
                              vgdl_choice *choices) {
    ranked *order = vgdl_allocate((size_t)results->listed, sizeof *order);
    if (!order) {
        return -1;
    }
    for (int32_t i = 0; i < results->listed; i++) {
        order[i] = rank(results, &instance->problem, &results->shortlist[i]);
    }
    qsort(order, (size_t)results->listed, sizeof *order, compare_ranked);
    int32_t count = 0;
    for (; count < results->listed && count < instance->problem.wishes.count; count++) {
        choices[count].candidate = order[count].candidate;
        explain_rank(results, instance, &order[count], count, &choices[count].reasons);
    }
    vgdl_free(order);
    if (count == 0 && results->unfinished.evaluation.winnable) {
        choices[count].candidate = &results->unfinished;
        vgdl_buffer_text(&choices[count++].reasons,
                         "It was won, but the run ended before its playtest did.\n");
    }
    return count;
}

/* A method may have changed what it kept, so the win is checked once more. */
static vgdl_status add_level(const vgdl_run_results *results, const vgdl_method_instance *instance,
                             vgdl_choice *choice, vgdl_generation *generation) {
    const vgdl_candidate *candidate = choice->candidate;
    vgdl_status status = vgdl_instance_verify(instance, candidate);
    if (status != VGDL_OK) {
        return status == VGDL_ERROR_INPUT ? VGDL_OK : status;
    }
    vgdl_generated_level *level = &generation->levels[generation->level_count++];
    vgdl_buffer_text(&choice->reasons, "");
    *level = (vgdl_generated_level){.replay = candidate->replay,
                                    .evaluation = candidate->evaluation,
                                    .fitness = vgdl_measured_fitness(instance->problem.fitness,
                                                                     &candidate->evaluation,
                                                                     &results->stats.scale),
                                    .merit = candidate->merit,
                                    .number = candidate->number,
                                    .reasons = vgdl_buffer_take(&choice->reasons)};
    return level->reasons ? vgdl_grid_clone(&level->grid, &candidate->grid) : VGDL_ERROR_MEMORY;
}

vgdl_status vgdl_results_choose(const vgdl_run_results *results,
                                const vgdl_method_instance *instance, vgdl_generation *generation) {
    int32_t wanted = instance->problem.wishes.count;
    vgdl_choice *choices = vgdl_allocate((size_t)wanted, sizeof *choices);
    if (!choices) {
        return VGDL_ERROR_MEMORY;
    }
    const vgdl_method *method = instance->method;
    bool overruled = method->evaluate && !vgdl_ranks_by_merit(&instance->problem);
    int32_t count =
        method->choose && !overruled ? method->choose(instance->self, &results->stats, choices) : 0;
    if (count == 0) {
        count = choose_fittest(results, instance, choices);
    }
    generation->levels =
        count < 0 ? NULL : vgdl_allocate((size_t)count, sizeof *generation->levels);
    vgdl_status status = generation->levels ? VGDL_OK : VGDL_ERROR_MEMORY;
    for (int32_t i = 0; i < wanted; i++) {
        if (i < count && status == VGDL_OK) {
            status = add_level(results, instance, &choices[i], generation);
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

char *vgdl_results_account(const vgdl_run_results *results, const vgdl_method_instance *instance,
                           const vgdl_generation_progress *progress) {
    const char *agent = instance->problem.evaluation.agent;
    vgdl_buffer text = {0};
    vgdl_buffer_format(&text, "Method %s tried %" PRId64 " level%s in %.1f s (%.1f s of CPU)",
                       instance->config.texts[VGDL_CONFIG_METHOD], progress->evaluations,
                       progress->evaluations == 1 ? "" : "s", progress->seconds,
                       progress->cpu_seconds);
    if (agent || !instance->method->evaluate) {
        vgdl_buffer_format(&text, ", with agent %s",
                           agent ? agent : vgdl_default_agent(instance->game));
    }
    vgdl_buffer_text(&text, results->verdict_count > 0 ? ":\n" : ".\n");

    vgdl_verdict_count sorted[VGDL_MAX_VERDICTS];
    memcpy(sorted, results->verdicts, sizeof sorted);
    qsort(sorted, (size_t)results->verdict_count, sizeof *sorted, compare_verdicts);
    for (int32_t i = 0; i < results->verdict_count; i++) {
        vgdl_buffer_format(&text, "%8" PRId64 "  %s\n", sorted[i].count, sorted[i].verdict);
    }
    if (vgdl_results_show_runaway(results)) {
        vgdl_buffer_text(&text, "The search gave up, because the game's rules run away. Look for a "
                                "rule that creates the\nsprites which set it off again.\n");
    } else if (progress->evaluations == 0) {
        vgdl_buffer_text(&text, "No playtest ended in that time.\n");
    }
    if (instance->method->account) {
        instance->method->account(instance->self, &text);
    }
    return vgdl_buffer_take(&text);
}
