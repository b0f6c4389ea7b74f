/* Fails each allocation in turn; the sanitizers watch for leaks. See extra.cmake. */
#include "tests/agents/arena.h"

#include <vgdl/playtest.h>

#include <stdatomic.h>

/* The allocation that finds this at 0 fails. */
static atomic_int countdown = -1;

static bool must_fail(void) {
    return atomic_load(&countdown) >= 0 && atomic_fetch_sub(&countdown, 1) == 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap dictates these names
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size) {
    return must_fail() ? NULL : __real_realloc(memory, size);
}
// NOLINTEND(bugprone-reserved-identifier)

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
        atomic_store(&countdown, allowed);
        vgdl_status status = load_and_play(level, spec);
        if (atomic_exchange(&countdown, -1) >= 0) {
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
