#include "tests/generators/tiles/maps.h"

#include "generators/tiles/directga/directga.h"
#include "generators/tiles/maze/maze.h"
#include "generators/tiles/metrics.h"
#include "support/cells.h"

#include <string.h>

static vgdl_measured_level measure(const char *rows) {
    vgdl_grid grid = grid_of_rows(rows);
    vgdl_measured_level measured;
    cr_assert_eq(vgdl_measure_level(&vgdl_tile_domains[VGDL_DOMAIN_MAZE], &grid, &measured),
                 VGDL_OK);
    vgdl_grid_clear(&grid);
    return measured;
}

Test(maze, a_side_passage_is_a_dead_end) {
    vgdl_measured_level level = measure("...#/.#../.##./.##.");
    cr_expect(level.solvable);
    cr_expect_str_eq((char *)level.actions, "RRDRDD");
    expect_near(level.leniency, 7.0 / 10);
    vgdl_measured_level_clear(&level);
}

Test(maze, walls_on_either_end_or_between_make_it_unsolvable) {
    const char *mazes[] = {"#./..", "../.#", ".#/#.", "#"};
    for (size_t i = 0; i < 4; i++) {
        vgdl_measured_level level = measure(mazes[i]);
        cr_expect_not(level.solvable, "%s", mazes[i]);
        vgdl_measured_level_clear(&level);
    }
}

Test(maze, one_cell_wide_is_walked_downward) {
    vgdl_measured_level level = measure("././.");
    cr_expect_str_eq((char *)level.actions, "DD");
    vgdl_measured_level_clear(&level);
}

/* Fills `parents` by breadth-first search, and gives how many cells it reached. */
static int flood(const uint8_t *walls, int from, int *parents) {
    int queue[81] = {from};
    int count = 1;
    memset(parents, -1, sizeof queue);
    parents[from] = from;
    for (int taken = 0; taken < count; taken++) {
        int32_t next[4];
        vgdl_cell_neighbours(9, 9, queue[taken], next);
        for (int i = 0; i < 4; i++) {
            if (next[i] >= 0 && !walls[next[i]] && parents[next[i]] < 0) {
                parents[next[i]] = queue[taken];
                queue[count++] = next[i];
            }
        }
    }
    return count;
}

static double leniency_by_definition(const uint8_t *maze) {
    int parents[81];
    int onward[81];
    int region = flood(maze, 0, parents);
    int open = 0;
    for (int cell = 0; cell < 81; cell++) {
        uint8_t walls[81];
        memcpy(walls, maze, sizeof walls);
        for (int at = cell; at > 0 && parents[at] >= 0; at = parents[at]) {
            walls[parents[at]] = 1;
        }
        flood(walls, cell, onward);
        open += parents[cell] >= 0 && onward[80] >= 0;
    }
    return (double)open / region;
}

Test(maze, fast_leniency_follows_the_definition) {
    vgdl_random random = vgdl_random_seeded(1);
    vgdl_tile_scratch scratch = {0};
    uint8_t tiles[81] = {0};
    vgdl_tilemap maze = {{9, 9, 1}, tiles};
    int solvable = 0;
    for (int round = 0; round < 200; round++) {
        for (int i = 1; i < 80; i++) {
            tiles[i] = vgdl_random_chance(&random, 0.27);
        }
        solvable += vgdl_maze_solvable(&maze, &scratch);
        expect_near(vgdl_maze_leniency(&maze, &scratch), leniency_by_definition(tiles));
    }
    cr_expect_gt(solvable, 50);
    vgdl_tile_scratch_clear(&scratch);
}

Test(maze, a_summary_counts_solvable_levels_and_their_pairs) {
    vgdl_measured_level levels[] = {measure("../#."), measure(".#/#."), measure(".#/..")};
    vgdl_tile_summary summary;
    cr_assert_eq(vgdl_summarise_levels(levels, 3, false, true, 2, &summary), VGDL_OK);
    cr_expect_eq(summary.counted, 2);
    expect_near(summary.solvable, 2.0 / 3);
    expect_near(summary.diversity, 1); /* RD against DR */
    for (int i = 0; i < 3; i++) {
        vgdl_measured_level_clear(&levels[i]);
    }
}

Test(maze, directga_finds_a_solvable_maze_that_is_half_wall) {
    vgdl_directga_settings settings = {.variant = VGDL_DIRECTGA_PLUS};
    vgdl_tile_scratch scratch = {0};
    uint8_t tiles[100];
    vgdl_tilemap maze = {{10, 10, 1}, tiles};
    cr_assert(vgdl_directga_maze(&settings, 1, &maze));
    cr_expect(vgdl_maze_solvable(&maze, &scratch));
    cr_expect_gt(vgdl_maze_entropy(&maze), 0.9);
    vgdl_tile_scratch_clear(&scratch);
}
