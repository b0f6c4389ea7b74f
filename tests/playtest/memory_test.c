/* Fails each allocation in turn. */
#include "tests/agents/arena.h"
#include "tests/common/heap.h"

#include <vgdl/explain.h>
#include <vgdl/playtest.h>

static void ignore_result(void *context, int32_t index, const vgdl_play_result *result) {
    (void)context, (void)index, (void)result;
}

static vgdl_status load_and_play(const vgdl_level *level, const char *spec) {
    vgdl_agent *agent = NULL;
    vgdl_status status = vgdl_agent_load(spec, &agent, NULL);
    if (status == VGDL_OK) {
        vgdl_play_options play = {
            .agents = {agent}, .budget = {.steps = 20}, .startup = {.steps = 60}, .tick_limit = 2};
        vgdl_series_options series = {
            .size = sizeof series, .count = 1, .on_result = ignore_result};
        status = vgdl_play_series(level, &play, &series, NULL);
    }
    vgdl_agent_free(agent);
    return status;
}

static void fail_each_allocation(const vgdl_level *level, const char *spec) {
    int32_t refusals = 0;
    for (int allowed = 0;; allowed++) {
        heap = (heap_watch){.watching = true, .allowed = allowed};
        vgdl_status status = load_and_play(level, spec);
        heap.watching = false;
        cr_assert_eq(heap.live, 0, "%s, %d", spec, allowed);
        if (!heap.failed) {
            cr_assert_eq(status, VGDL_OK, "%s", spec);
            break;
        }
        /* A search may make do with the memory that it has. */
        cr_assert(status == VGDL_ERROR_MEMORY || status == VGDL_OK, "%s, %d", spec, allowed);
        refusals += status == VGDL_ERROR_MEMORY;
    }
    cr_expect_gt(refusals, 5, "%s", spec);
}

Test(playtest_memory, any_allocation_may_fail) {
    const vgdl_level *lair = arena_level(arena_dungeon, "wwwwwww\nwA c Gw\nw  M  w\nwwwwwww\n");
    const vgdl_level *puzzle = arena_level(arena_dungeon, "wwwwwww\nwAb  hw\nw     w\nwwwwwww\n");
    for (int32_t i = 0; vgdl_agent_type_at(i); i++) {
        fail_each_allocation(lair, vgdl_agent_type_at(i)->name);
        fail_each_allocation(puzzle, vgdl_agent_type_at(i)->name);
    }
}

/* Gives how many failed allocations were passed over. */
static int32_t fail_explaining(const char *rows, int32_t stride) {
    const vgdl_level *level = arena_level(arena_dungeon, rows);
    const vgdl_explain_options options = {.size = sizeof options, .effort = 0.01};
    int32_t survived = 0;
    for (int32_t allowed = 0;; allowed += stride) {
        vgdl_explanation *explanation = NULL;
        heap = (heap_watch){.watching = true, .allowed = allowed};
        vgdl_status status = vgdl_explain(level, &options, &explanation, NULL);
        heap.watching = false;
        cr_assert_eq(explanation != NULL, status == VGDL_OK);
        vgdl_explanation_free(explanation);
        cr_assert_eq(heap.live, 0, "allocation %d", allowed);
        cr_assert(status == VGDL_OK || (heap.failed && status == VGDL_ERROR_MEMORY), "%d", allowed);
        if (!heap.failed) {
            cr_expect_gt(allowed, 100);
            return survived;
        }
        survived += status == VGDL_OK;
    }
}

Test(playtest_memory, explaining_by_search_reports_every_failed_allocation) {
    cr_expect_eq(fail_explaining("wwwwww\nwAbh w\nwc LGw\nwwwwww\n", 1), 0);
    cr_expect_eq(fail_explaining("wwwww\nwAkDw\nwwwww\n", 1), 0);
}

/* An agent may make do with the memory that it has. */
Test(playtest_memory, explaining_by_agents_leaks_nothing) {
    fail_explaining("wwwww\nwA Gw\nwM  w\nwwwww\n", 37);
}
