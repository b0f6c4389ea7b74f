/* Values from the programs of the papers' authors. The data are not ours to ship, so these tests
 * are skipped unless VGDL_TILE_DATA names their folder; .ci/steps/tile-references does. */
#include "tests/generators/tiles/maps.h"

#include "generators/tiles/compose/coalesce.h"
#include "generators/tiles/compose/fitness.h"
#include "generators/tiles/directga/directga.h"
#include "generators/tiles/mario/player.h"
#include "generators/tiles/maze/maze.h"
#include "generators/tiles/metrics.h"
#include "generators/tiles/patterns/cluster.h"
#include "generators/tiles/text.h"
#include "support/buffer.h"
#include "support/memory.h"
#include "tests/common/scratch.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const vgdl_tile_domain *const maze = &vgdl_tile_domains[VGDL_DOMAIN_MAZE];
static const vgdl_tile_domain *const mario = &vgdl_tile_domains[VGDL_DOMAIN_MARIO];
static vgdl_tile_scratch scratch;

/* The row in hand of a file with tabs between its columns. */
static struct {
    char *text, *rest;
    const char *names[24], *cells[24];
    int rows;
} table;

static const char *data_path(const char *folder, const char *name, const char *extension) {
    static char path[4096];
    const char *root = getenv("VGDL_TILE_DATA");
    if (!root) {
        cr_skip_test("VGDL_TILE_DATA is not set");
    }
    snprintf(path, sizeof path, "%s/%s/%s%s", root, folder, name, extension);
    return path;
}

static bool split_line(const char **cells) {
    char *line = strsep(&table.rest, "\n");
    bool found = line && *line;
    for (int i = 0; i < 23; i++) {
        cells[i] = strsep(&line, "\t");
    }
    return found;
}

static void open_table(const char *folder, const char *name) {
    table.text = table.rest = vgdl_copy_text(scratch_read(data_path(folder, name, ".tsv")));
    table.rows = 0;
    split_line(table.names);
}

static bool next_row(int rows_expected) {
    if (split_line(table.cells)) {
        table.rows++;
        return true;
    }
    cr_expect_eq(table.rows, rows_expected);
    vgdl_free(table.text);
    vgdl_tile_scratch_clear(&scratch);
    return false;
}

static const char *cell(const char *name) {
    for (int i = 0; table.names[i]; i++) {
        if (strcmp(table.names[i], name) == 0) {
            return table.cells[i] ? table.cells[i] : "";
        }
    }
    return NULL;
}

static double number(const char *name) {
    cr_assert_not_null(cell(name), "no column %s", name);
    return strtod(cell(name), NULL);
}

static void expect_within(const char *name, double value, double tolerance) {
    cr_expect_float_eq(value, number(name), tolerance, "%s of %s %s: %.12g, not %s", name,
                       table.cells[0], table.cells[1], value, cell(name));
}

static void expect_cell(const char *name, double value) {
    expect_within(name, value, 1e-9);
}

typedef struct level {
    vgdl_grid grid;
    vgdl_tilemap map;
    vgdl_measured_level measured;
} level;

static vgdl_grid read_grid(const char *path) {
    vgdl_grid grid;
    cr_assert_eq(vgdl_read_tile_grid(path, NULL, &grid, NULL), VGDL_OK, "%s", path);
    return grid;
}

static level load(const vgdl_tile_domain *domain, const char *name) {
    level loaded = {.grid = read_grid(
                        data_path(domain == maze ? "golden/maze" : "golden/mario", name, ".txt"))};
    vgdl_tileset tileset = vgdl_tileset_of(domain->characters);
    cr_assert_eq(vgdl_tilemap_from_grid(&loaded.map, &tileset, &loaded.grid), VGDL_OK);
    if (domain == maze) {
        cr_assert_eq(vgdl_measure_level(domain, &loaded.grid, &loaded.measured), VGDL_OK);
    } else { /* without playing it again for every pair */
        loaded.measured.text = vgdl_allocate((size_t)loaded.grid.width + 1, 1);
        vgdl_mario_features(&loaded.map, loaded.measured.text);
    }
    loaded.measured.compressed = vgdl_gzip_size(loaded.measured.text, "");
    return loaded;
}

static void unload(level *loaded) {
    vgdl_grid_clear(&loaded->grid);
    vgdl_tilemap_clear(&loaded->map);
    vgdl_measured_level_clear(&loaded->measured);
}

static double apart(const vgdl_tile_distance *distance, const level *a, const level *b, int tiles) {
    vgdl_sketch sketches[2] = {{0}};
    vgdl_sketch_draw(&sketches[0], distance, &a->map, tiles, &scratch);
    vgdl_sketch_draw(&sketches[1], distance, &b->map, tiles, &scratch);
    double value = distance->between(&sketches[0], &sketches[1]);
    vgdl_sketch_clear(&sketches[0]);
    vgdl_sketch_clear(&sketches[1]);
    return value;
}

/* Gives how many distances the row has. */
static int expect_pair(const level *a, const level *b, int tiles) {
    bool flat = strcmp(cell("a"), "solid") == 0 || strcmp(cell("b"), "solid") == 0;
    int found = 0;
    for (const vgdl_tile_distance *distance = vgdl_tile_distances; distance->name; distance++) {
        char name[32];
        snprintf(name, sizeof name, "%s", distance->name);
        if (name[4] == '-') {
            name[4] = '_';
        }
        found += cell(name) != NULL;
        /* The reference's bits for a uniform level are its rounding errors. */
        if (cell(name) && !(flat && strstr("hash_perceptual hash_simple", name))) {
            expect_cell(name, apart(distance, a, b, tiles));
        }
    }
    expect_cell("gzip_ab", vgdl_gzip_size(a->measured.text, b->measured.text));
    expect_cell("compression_distance", vgdl_compression_distance(&a->measured, &b->measured));
    return found;
}

Test(tile_reference, maze_metrics) {
    for (open_table("golden", "maze-metrics"); next_row(20);) {
        level l = load(maze, cell("level"));
        int32_t shortest = vgdl_maze_path(&l.map, &scratch).count;
        expect_cell("solvable", l.measured.solvable);
        expect_cell("solvable", vgdl_maze_solvable(&l.map, &scratch));
        expect_cell("solvable_fitness", shortest > 0);
        expect_cell("shortest_cells", l.measured.solvable ? shortest : -1);
        expect_cell("partial_solvability", vgdl_maze_partial_solvability(&l.map, &scratch));
        expect_cell("entropy", vgdl_maze_entropy(&l.map));
        expect_cell("leniency", l.measured.leniency);
        expect_cell("astar_closed", (double)l.measured.nodes);
        expect_cell("astar_difficulty", l.measured.difficulty);
        expect_cell("gzip", l.measured.compressed);
        cr_expect_str_eq(l.measured.solvable ? (char *)l.measured.actions : "-",
                         cell("astar_moves"));
        unload(&l);
    }
}

Test(tile_reference, maze_pairs) {
    for (open_table("golden", "maze-pairs"); next_row(190);) {
        level a = load(maze, cell("a"));
        level b = load(maze, cell("b"));
        cr_expect_eq(expect_pair(&a, &b, 2), 11);
        expect_cell("astar_diversity", vgdl_action_diversity(&a.measured, &b.measured));
        unload(&a);
        unload(&b);
    }
}

static void expect_novelty(level levels[5][4], int self, vgdl_novelty_kind kind) {
    const vgdl_tile_distance *distance = vgdl_tile_distances;
    while (strcmp(distance->name, "reachable") != 0) {
        distance++;
    }
    double others[5] = {0};
    double variety = 0;
    for (int i = 0; i < 4; i++) {
        double own[4];
        for (int j = 0; j < 4; j++) {
            own[j] = apart(distance, &levels[self][i], &levels[self][j], 2);
        }
        variety += vgdl_novelty(own, 4, i, (int32_t)number("k_intra"), kind) / 4;
        for (int other = 0; other < 5; other++) {
            others[other] += apart(distance, &levels[self][i], &levels[other][i], 2) / 4;
        }
    }
    bool published = kind == VGDL_NOVELTY_PUBLISHED;
    expect_cell(published ? "novelty_published" : "novelty_intended",
                vgdl_novelty(others, 5, self, (int32_t)number("k"), kind));
    expect_within(published ? "intra_published" : "intra_intended", variety, 1e-6);
}

Test(tile_reference, novelty) {
    level levels[5][4] = {0};
    for (open_table("golden", "maze-novelty"); next_row(5);) {
        char *names = (char *)cell("levels");
        for (int i = 0; i < 4; i++) {
            levels[table.rows - 1][i] = load(maze, strsep(&names, ","));
        }
    }
    for (open_table("golden", "maze-novelty"); next_row(5);) {
        expect_novelty(levels, table.rows - 1, VGDL_NOVELTY_INTENDED);
        expect_novelty(levels, table.rows - 1, VGDL_NOVELTY_PUBLISHED);
    }
    for (int i = 0; i < 20; i++) {
        unload(&levels[i / 4][i % 4]);
    }
}

Test(tile_reference, mario_metrics) {
    for (open_table("golden", "mario-metrics"); next_row(10);) {
        level l = load(mario, cell("level"));
        expect_cell("tile_step_solvable", vgdl_mario_steppable(&l.map, &scratch));
        expect_cell("leniency", vgdl_mario_leniency(&l.map));
        expect_cell("gzip", l.measured.compressed);
        cr_expect_str_eq(l.measured.text, cell("features"));
        unload(&l);
    }
}

static int32_t read_buttons(const char *text, uint8_t *buttons, int32_t max) {
    int32_t count = 0;
    for (char *end = NULL; *text && count < max; text = end + (*end == ',')) {
        buttons[count++] = (uint8_t)strtol(text, &end, 10);
    }
    return count;
}

Test(tile_reference, mario_pairs) {
    static uint8_t buttons[10][2000];
    char names[10][32];
    vgdl_measured_level runs[10] = {{0}};
    for (open_table("golden", "mario-runs"); next_row(10);) {
        int i = table.rows - 1;
        snprintf(names[i], sizeof names[i], "%s", cell("level"));
        runs[i].actions = buttons[i];
        runs[i].action_count = read_buttons(cell("buttons"), buttons[i], 2000);
        expect_cell("astar_difficulty", vgdl_mario_difficulty((int64_t)number("nodes_taken"),
                                                              (int32_t)number("frames")));
    }
    for (open_table("golden", "mario-pairs"); next_row(45);) {
        level a = load(mario, cell("a"));
        level b = load(mario, cell("b"));
        cr_expect_eq(expect_pair(&a, &b, 7), 6);
        for (int i = 0; i < 100; i++) {
            if (strcmp(names[i / 10], cell("a")) == 0 && strcmp(names[i % 10], cell("b")) == 0) {
                expect_cell("astar_diversity", vgdl_action_diversity(&runs[i / 10], &runs[i % 10]));
            }
        }
        unload(&a);
        unload(&b);
    }
}

static void expect_frame(const vgdl_mario_world *world, vgdl_mario_state *state, char *rest,
                         const char *file) {
    static const char *const statuses[] = {"RUNNING", "WIN", "LOSE", "TIME_OUT"};
    const vgdl_mario_body *body = &state->mario;
    const float values[] = {body->x, body->y, body->u, body->v, body->grounded};
    bool same = true;
    for (size_t i = 0; i < VGDL_COUNT_OF(values); i++) {
        same &= strtof(rest, &rest) == values[i];
    }
    rest++;
    same &= strcmp(strsep(&rest, " "), statuses[state->status]) == 0;
    same &= strtol(rest, &rest, 10) == state->coins;
    same &= strtol(rest, &rest, 10) == state->goomba_count;
    for (int32_t i = 0; i < state->goomba_count; i++) {
        same &= strtof(rest, &rest) == vgdl_mario_goombas(world, state)[i].body.x;
        same &= strtof(rest, &rest) == vgdl_mario_goombas(world, state)[i].body.y;
    }
    cr_assert(same, "%s differs after frame %d", file, state->frames - 1);
}

static void expect_trace(const char *file) {
    char *text = vgdl_copy_text(scratch_read(file));
    char *rest = text;
    int32_t seconds = (int32_t)strtol(strsep(&rest, "\n") + strlen("limit"), NULL, 10);
    strsep(&rest, "\n");
    char *frames = strstr(rest, "\nframes ");
    *frames = '\0';
    vgdl_grid grid = grid_of_rows(rest);
    long count = strtol(frames + strlen("\nframes "), &rest, 10);
    rest++;
    vgdl_mario_world world;
    cr_assert_eq(vgdl_mario_world_create(&world, &grid, seconds), VGDL_OK);
    vgdl_mario_state *state = vgdl_mario_start(&world);
    cr_assert_gt(count, 1);
    for (long frame = 0; frame < count; frame++) {
        char *line = strsep(&rest, "\n");
        cr_assert_eq(strtol(line, &line, 10), frame);
        uint8_t buttons = (uint8_t)strtol(line, &line, 10);
        if (frame > 0) {
            vgdl_mario_step(&world, state, buttons);
        }
        expect_frame(&world, state, line, file);
    }
    vgdl_free(state);
    vgdl_mario_world_clear(&world);
    vgdl_grid_clear(&grid);
    vgdl_free(text);
}

Test(tile_reference, frame_traces) {
    glob_t files;
    cr_assert_eq(glob(data_path("golden/traces", "*", ".txt"), 0, NULL, &files), 0);
    cr_expect_eq(files.gl_pathc, 12);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        expect_trace(files.gl_pathv[i]);
    }
    globfree(&files);
}

static bool wins(const vgdl_mario_world *world, const uint8_t *buttons, int32_t count) {
    vgdl_mario_state *state = vgdl_mario_start(world);
    for (int32_t i = 0; i < count; i++) {
        vgdl_mario_step(world, state, buttons[i]);
    }
    bool won = state->status == VGDL_MARIO_WIN && state->frames == count + 1;
    vgdl_free(state);
    return won;
}

Test(tile_reference, our_player_wins_what_theirs_won) {
    for (open_table("golden", "verdicts"); next_row(31);) {
        if (strcmp(cell("verdict"), "won") != 0) {
            continue;
        }
        vgdl_grid grid = read_grid(data_path("golden/verdict-levels", cell("level"), ".txt"));
        vgdl_mario_world world;
        vgdl_mario_run run;
        uint8_t theirs[2000];
        cr_assert_eq(vgdl_mario_world_create(&world, &grid, (int32_t)number("limit")), VGDL_OK);
        cr_assert_eq(vgdl_mario_play(&world, &run), VGDL_OK);
        cr_expect(run.won && wins(&world, run.buttons, run.frames), "%s", cell("level"));
        cr_expect(wins(&world, theirs, read_buttons(cell("winning_buttons"), theirs, 2000)), "%s",
                  cell("level"));
        vgdl_free(run.buttons);
        vgdl_mario_world_clear(&world);
        vgdl_grid_clear(&grid);
    }
}

static vgdl_patterns patterns_of(const char *name, vgdl_pattern_window window) {
    vgdl_patterns patterns = {.window = window};
    vgdl_grid grid = read_grid(data_path("vglc", name, ""));
    cr_assert_eq(vgdl_patterns_add(&patterns, &grid), VGDL_OK);
    vgdl_grid_clear(&grid);
    return patterns;
}

static vgdl_pattern_window window_of_row(void) {
    return (vgdl_pattern_window){(int32_t)number("fw"), (int32_t)number("fh"),
                                 number("border") > 0};
}

Test(tile_reference, patterns) {
    for (open_table("golden", "pattern-counts"); next_row(120);) {
        vgdl_patterns p = patterns_of(cell("level"), window_of_row());
        int64_t max = 0;
        for (int32_t i = 0; i < p.distinct; i++) {
            max = p.items[i].count > max ? p.items[i].count : max;
        }
        expect_cell("windows", (double)p.total);
        expect_cell("distinct", p.distinct);
        expect_cell("most_frequent", (double)max);
        vgdl_patterns_clear(&p);
    }
    for (open_table("golden", "kl-pairs"); next_row(420);) {
        vgdl_patterns p = patterns_of(cell("p"), window_of_row());
        vgdl_patterns q = patterns_of(cell("q"), window_of_row());
        expect_within("kl_pq", vgdl_patterns_kl(&p, &q, VGDL_PATTERN_EPSILON), 1e-6);
        expect_within("kl_qp", vgdl_patterns_kl(&q, &p, VGDL_PATTERN_EPSILON), 1e-6);
        vgdl_patterns_clear(&p);
        vgdl_patterns_clear(&q);
    }
}

Test(tile_reference, the_corpus_clusters_by_level_type) {
    for (int32_t i = 0; i < 10; i++) {
        vgdl_patterns tables[15] = {0};
        char types[15] = {0};
        for (open_table("vglc", "level-types"); next_row(15);) {
            tables[table.rows - 1] =
                patterns_of(cell("file"), (vgdl_pattern_window){1 + i / 2, 1 + i / 2, i % 2});
            types[table.rows - 1] = *cell("type");
        }
        double distances[15 * 15];
        vgdl_merge merges[14];
        int32_t labels[30];
        for (int k = 0; k < 15 * 15; k++) {
            distances[k] = vgdl_patterns_divergence(&tables[k / 15], &tables[k % 15], 0.5,
                                                    VGDL_PATTERN_EPSILON);
        }
        cr_assert(vgdl_cluster_items(distances, 15, merges));
        vgdl_cut_clusters(merges, 15, 3, labels);
        for (int k = 0; k < 15 * 15; k++) {
            cr_expect_eq(labels[k / 15] == labels[k % 15], types[k / 15] == types[k % 15]);
        }
        for (int k = 0; k < 15; k++) {
            vgdl_patterns_clear(&tables[k]);
        }
    }
}

Test(tile_reference, towns) {
    for (open_table("golden", "towns"); next_row(10);) {
        vgdl_tilemap town = map_of_rows("012", cell("map"));
        expect_cell("probability", vgdl_town_probability(&town, &scratch));
        expect_cell("strict_reach", vgdl_town_strict_reach(&town, &scratch));
        expect_cell("mild_reach", vgdl_town_mild_reach(&town, &scratch));
        expect_cell("equal_thirds", vgdl_town_equal_thirds(&town, &scratch));
        expect_cell("ring_town", vgdl_town_ring(&town, &scratch));
        vgdl_tile_boxes boxes = {0};
        vgdl_buffer text = {0};
        cr_assert(vgdl_coalesce(&town, VGDL_COALESCE_OVERLAPPING, &boxes));
        for (const vgdl_tile_box *box = boxes.items; box < boxes.items + boxes.count; box++) {
            vgdl_buffer_format(&text, " %d,%d,%d,%d,%d", box->tile, box->corner.height,
                               box->corner.width, box->size.height, box->size.width);
        }
        cr_expect_str_eq(text.data + 1, cell("boxes"));
        vgdl_buffer_clear(&text);
        vgdl_free(boxes.items);
        vgdl_tilemap_clear(&town);
    }
}
