#include "generators/tiles/metrics.h"

#include "generators/tiles/mario/player.h"
#include "generators/tiles/maze/maze.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    MOVES_OF_UNSOLVABLE = 29 /* the paper gives a maze without a path this many of a fifth move */
};

static bool path_to_moves(const vgdl_maze_cells *path, int32_t width,
                          vgdl_measured_level *measured) {
    measured->action_count = path->count > 0 ? path->count - 1 : MOVES_OF_UNSOLVABLE;
    measured->actions = vgdl_allocate((size_t)measured->action_count + 1, 1);
    for (int32_t i = 0; measured->actions && i < measured->action_count; i++) {
        int32_t step = path->count > 0 ? path->cells[i + 1] - path->cells[i] : 0;
        const char *move = step == width ? "D" : step == -width ? "U" : &"L-R"[step + 1];
        measured->actions[i] = (uint8_t)*move;
    }
    return measured->actions != NULL;
}

static bool measure_maze(const vgdl_tile_domain *domain, const vgdl_grid *level, bool fully,
                         vgdl_measured_level *measured, vgdl_tile_scratch *scratch) {
    vgdl_tileset tileset = vgdl_tileset_of(domain->characters);
    vgdl_tilemap maze;
    measured->text = vgdl_allocate(vgdl_grid_area(level) + 1, 1);
    if (!measured->text || vgdl_tilemap_from_grid(&maze, &tileset, level) != VGDL_OK) {
        return false;
    }
    for (size_t i = 0; i < vgdl_grid_area(level); i++) {
        measured->text[i] = (char)('0' + maze.tiles[i]);
    }
    measured->leniency = fully ? vgdl_maze_leniency(&maze, scratch) : 0;
    vgdl_maze_search search = vgdl_maze_astar(&maze, scratch);
    measured->solvable = search.path.count > 0;
    measured->difficulty = search.difficulty;
    measured->nodes = search.closed;
    vgdl_tilemap_clear(&maze);
    return path_to_moves(&search.path, level->width, measured);
}

static bool measure_mario(const vgdl_grid *level, vgdl_measured_level *measured,
                          vgdl_tile_scratch *scratch) {
    vgdl_tilemap tiles;
    vgdl_grid playable;
    vgdl_mario_world world = {0};
    vgdl_mario_run run = {0};
    measured->text = vgdl_allocate((size_t)level->width + 1, 1);
    if (!measured->text || vgdl_mario_read(level, &tiles, &playable) != VGDL_OK) {
        return false;
    }
    vgdl_mario_features(&tiles, measured->text);
    measured->leniency = vgdl_mario_leniency(&tiles);
    measured->steppable = vgdl_mario_steppable(&tiles, scratch);
    int32_t seconds = vgdl_mario_time_limit(tiles.size.width);
    bool ok = vgdl_mario_world_create(&world, &playable, seconds) == VGDL_OK &&
              vgdl_mario_play(&world, &run) == VGDL_OK;
    measured->solvable = run.won;
    measured->difficulty = vgdl_mario_difficulty(run.nodes, run.frames);
    measured->nodes = run.nodes;
    measured->actions = run.buttons;
    measured->action_count = run.frames;
    vgdl_mario_world_clear(&world);
    vgdl_grid_clear(&playable);
    vgdl_tilemap_clear(&tiles);
    return ok;
}

static vgdl_status measure(const vgdl_tile_domain *domain, const vgdl_grid *level, bool fully,
                           vgdl_measured_level *measured) {
    vgdl_tile_scratch scratch = {0};
    *measured = (vgdl_measured_level){0};
    bool ok = vgdl_tile_domain_is(domain, VGDL_DOMAIN_MAZE)
                  ? measure_maze(domain, level, fully, measured, &scratch)
                  : measure_mario(level, measured, &scratch);
    ok = ok && !scratch.failed;
    vgdl_tile_scratch_clear(&scratch);
    if (!ok) {
        vgdl_measured_level_clear(measured);
        return VGDL_ERROR_MEMORY;
    }
    return VGDL_OK;
}

vgdl_status vgdl_measure_level(const vgdl_tile_domain *domain, const vgdl_grid *level,
                               vgdl_measured_level *measured) {
    return measure(domain, level, true, measured);
}

vgdl_status vgdl_solve_tile_level(const vgdl_tile_domain *domain, const vgdl_grid *level,
                                  vgdl_measured_level *measured) {
    return measure(domain, level, false, measured);
}

void vgdl_measured_level_clear(vgdl_measured_level *measured) {
    vgdl_free(measured->text);
    vgdl_free(measured->actions);
    *measured = (vgdl_measured_level){0};
}

int32_t vgdl_gzip_size(const char *first, const char *second) {
    const int gzip_window = 15 + 16;
    z_stream stream = {0};
    if (deflateInit2(&stream, 9, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
        return -1;
    }
    for (int32_t part = 0; part < 2; part++) {
        const char *text = part == 0 ? first : second;
        stream.next_in = (const Bytef *)text;
        stream.avail_in = (uInt)strlen(text);
        do {
            Bytef discarded[4096];
            stream.next_out = discarded;
            stream.avail_out = sizeof discarded;
            deflate(&stream, part == 0 ? Z_NO_FLUSH : Z_FINISH);
        } while (stream.avail_out == 0);
    }
    int32_t size = (int32_t)stream.total_out;
    deflateEnd(&stream);
    return size;
}

double vgdl_compression_distance(const vgdl_measured_level *a, const vgdl_measured_level *b) {
    int32_t together = vgdl_gzip_size(a->text, b->text);
    int32_t added = vgdl_max(0, together - vgdl_min(a->compressed, b->compressed));
    return together < 0 ? -1 : (double)added / vgdl_max(a->compressed, b->compressed);
}

/* The Levenshtein distance, over the length of the longer. */
double vgdl_action_diversity(const vgdl_measured_level *a, const vgdl_measured_level *b) {
    int32_t *row = vgdl_allocate((size_t)b->action_count + 1, sizeof *row);
    if (!row) {
        return -1;
    }
    for (int32_t j = 0; j <= b->action_count; j++) {
        row[j] = j;
    }
    for (int32_t i = 0; i < a->action_count; i++) {
        int32_t diagonal = row[0]++;
        for (int32_t j = 0; j < b->action_count; j++) {
            int32_t above = row[j + 1];
            int32_t min = vgdl_min(above + 1, diagonal + (a->actions[i] != b->actions[j]));
            row[j + 1] = vgdl_min(min, row[j] + 1);
            diagonal = above;
        }
    }
    double edits = row[b->action_count];
    vgdl_free(row);
    return edits / vgdl_max(1, vgdl_max(a->action_count, b->action_count));
}

typedef struct pair_sums {
    double compression, diversity;
    bool failed;
} pair_sums;

static pair_sums sum_later_pairs(const vgdl_measured_level *levels, int32_t first, int32_t count,
                                 bool all) {
    pair_sums sums = {0};
    for (int32_t i = first + 1; (all || levels[first].solvable) && i < count; i++) {
        if (all || levels[i].solvable) {
            double compression = vgdl_compression_distance(&levels[first], &levels[i]);
            double diversity = vgdl_action_diversity(&levels[first], &levels[i]);
            sums.compression += compression;
            sums.diversity += diversity;
            sums.failed |= compression < 0 || diversity < 0;
        }
    }
    return sums;
}

static double mean(double sum, double count) {
    return count > 0 ? sum / count : NAN;
}

vgdl_status vgdl_summarise_levels(vgdl_measured_level *levels, int32_t count, bool all, bool pairs,
                                  int32_t threads, vgdl_tile_summary *summary) {
    pair_sums *rows = vgdl_allocate((size_t)count, sizeof *rows);
    if (!rows) {
        return VGDL_ERROR_MEMORY;
    }
    pairs = pairs && count > 1;
    bool failed = false;
    for (int32_t i = 0; pairs && i < count; i++) {
        levels[i].compressed = vgdl_gzip_size(levels[i].text, "");
        failed |= levels[i].compressed < 0;
    }
#pragma omp parallel for num_threads(vgdl_max(1, threads)) schedule(dynamic)
    for (int32_t i = 0; i < count; i++) {
        rows[i] = pairs ? sum_later_pairs(levels, i, count, all) : (pair_sums){0};
    }
    vgdl_tile_summary sums = {0};
    for (int32_t i = 0; i < count; i++) {
        sums.solvable += levels[i].solvable;
        if (all || levels[i].solvable) {
            sums.counted++;
            sums.compression_distance += rows[i].compression;
            sums.diversity += rows[i].diversity;
            sums.leniency += levels[i].leniency;
            sums.difficulty += levels[i].difficulty;
            failed |= rows[i].failed;
        }
    }
    vgdl_free(rows);
    double compared = pairs ? sums.counted * (sums.counted - 1.0) / 2 : 0;
    *summary = (vgdl_tile_summary){sums.counted,
                                   mean(sums.solvable, count),
                                   mean(sums.compression_distance, compared),
                                   mean(sums.diversity, compared),
                                   mean(sums.leniency, sums.counted),
                                   mean(sums.difficulty, sums.counted)};
    return failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}
