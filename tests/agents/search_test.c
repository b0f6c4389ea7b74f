#include "agents/search/best_first.h"
#include "agents/search/push_map.h"
#include "tests/agents/arena.h"

#include <math.h>
#include <string.h>

Test(search, an_open_list_orders_by_priority_and_then_by_number) {
    const float priorities[] = {2, -1, INFINITY, 0.5F, -1, -INFINITY, 0};
    const int32_t expected[] = {5, 1, 4, 6, 3, 0, 2, -1};
    vgdl_open_list list = {0};
    for (int32_t i = 6; i >= 0; i--) {
        cr_assert(vgdl_open_list_push(&list, priorities[i], i));
    }
    for (int32_t i = 0; i < 8; i++) {
        cr_expect_eq(vgdl_open_list_pop(&list), expected[i]);
    }
    vgdl_open_list_clear(&list);
}

Test(search, a_full_cache_forgets_the_oldest_states) {
    vgdl_state *state = arena_state(arena_level(arena_dungeon, "wwwww\nwA  w\nwwwww"), 0);
    vgdl_state_cache cache = {.max_bytes = vgdl_state_size(state) * 7 / 2};
    vgdl_state_handle handles[8];
    for (int32_t i = 0; i < 8; i++) {
        handles[i] = vgdl_state_cache_save(&cache, state);
        vgdl_step(state, VGDL_ACTION_NIL);
    }
    for (int32_t i = 0; i < 8; i++) {
        cr_assert_eq(vgdl_state_cache_restore(&cache, handles[i], state), i >= 5);
        cr_expect_eq(vgdl_state_tick(state), i >= 5 ? i : 8);
    }

    vgdl_state_cache_clear(&cache);
}

static float by_depth(void *context, const vgdl_tree *tree, int32_t node, const vgdl_state *state) {
    (void)context;
    cr_assert_eq(vgdl_state_tick(state), tree->nodes[node].depth);
    return (float)tree->nodes[node].depth;
}

Test(search, states_that_the_cache_dropped_are_rebuilt) {
    vgdl_state *state = arena_state(
        arena_level(arena_dungeon, "wwwwwww\nwA    w\nw b   w\nw     w\nw    hw\nwwwwwww"), 0);
    const size_t memories[] = {1 << 24, 1 << 15};
    int32_t steps[2] = {0};
    size_t nodes[2];
    vgdl_best_first search = {0};
    for (int32_t i = 0; i < 2; i++) {
        vgdl_best_first_setup setup = {.tree.max_bytes = memories[i], .priority = by_depth};
        cr_assert(vgdl_best_first_start(&search, state, &setup));
        vgdl_search_status status;
        while ((status = vgdl_best_first_step(&search)) == VGDL_SEARCH_RUNNING) {
            steps[i]++;
        }
        cr_assert_eq(status, VGDL_SEARCH_WON);
        cr_expect_eq(search.tree.nodes[search.winner].depth, 8);
        nodes[i] = search.tree.count;
    }
    cr_expect_eq(nodes[1], nodes[0]);
    cr_expect_gt(steps[1], steps[0]);
    vgdl_best_first_clear(&search);
}

Test(search, distances_count_costs_teleports_and_wrapping) {
    const uint8_t costs[] = {1, 1, 9, 1, VGDL_IMPASSABLE, 1, 1};
    const int32_t goal = 0;
    uint16_t found[7];
    vgdl_cost_grid grid;
    cr_assert(vgdl_cost_grid_create(&grid, 7, 1));
    memcpy(grid.costs, costs, sizeof(costs));

    vgdl_distances_to(&grid, &goal, 1, found);
    const uint16_t walking[] = {0, 1, 2, 11, 12, VGDL_UNREACHABLE, VGDL_UNREACHABLE};
    cr_expect_arr_eq(found, walking, sizeof(found));

    grid.teleports = &(vgdl_teleport){.from = 4, .to = 1};
    grid.teleport_count = 1;
    vgdl_distances_to(&grid, &goal, 1, found);
    const uint16_t beaming[] = {0, 1, 2, 2, 1, 2, 3};
    cr_expect_arr_eq(found, beaming, sizeof(found));

    grid.wraps = true;
    vgdl_distances_to(&grid, &goal, 1, found);
    cr_expect_eq(found[6], 1);
    vgdl_cost_grid_clear(&grid);
}

static int32_t pushes_from(const char *rows, int32_t width, int32_t cell, bool goes_round) {
    uint16_t pushes[64];
    vgdl_push_map push_map;
    int32_t area = (int32_t)strlen(rows);
    cr_assert(vgdl_push_map_create(&push_map, width, area / width));
    for (int32_t i = 0; i < area; i++) {
        push_map.marks[i] = rows[i] == 'w'   ? VGDL_PUSH_STOPS_BOX | VGDL_PUSH_STOPS_PUSHER
                            : rows[i] == 'h' ? VGDL_PUSH_GOAL
                                             : 0;
    }
    push_map.goes_round = goes_round;
    vgdl_push_distances(&push_map, pushes);
    vgdl_push_map_clear(&push_map);
    return pushes[cell];
}

Test(search, a_box_turns_a_corner_only_if_the_pusher_gets_round_it) {
    const char *shut = "www "
                       "    "
                       "wwwh";
    const char *open = "ww  "
                       "    "
                       "wwwh";
    cr_expect_eq(pushes_from(shut, 4, 5, false), 3);
    cr_expect_eq(pushes_from(shut, 4, 5, true), VGDL_UNREACHABLE);
    cr_expect_eq(pushes_from(open, 4, 5, true), 3);
    cr_expect_eq(pushes_from(open, 4, 4, true), VGDL_UNREACHABLE);
}
