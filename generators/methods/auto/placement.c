/* Chooses cells for pieces, one symmetric set at a time. */
#include "generators/methods/auto/site.h"

#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    BEST_PUSHES = 4
};

typedef struct errand {
    vgdl_site *site;
    int32_t index;
    const vgdl_piece *piece;
    vgdl_arrangement arrangement;
    vgdl_stages stages;
    int32_t left;         /* to place */
    const int32_t *block; /* the width and height of a cluster */
    double cosiness;      /* above 0 it likes corners, and below 0 the middle of a room */
    vgdl_random *random;
} errand;

void vgdl_site_crowd(vgdl_site *site, int32_t cell) {
    const vgdl_grid *grid = &site->plot.grid;
    int32_t at_x = vgdl_plot_x(&site->plot, cell);
    int32_t at_y = vgdl_plot_y(&site->plot, cell);
    vgdl_lot *lot = site->lots;
    for (int32_t y = 0; y < grid->height; ++y) {
        for (int32_t x = 0; x < grid->width; ++x, ++lot) {
            lot->spacing =
                vgdl_min(lot->spacing, (x - at_x) * (x - at_x) + (y - at_y) * (y - at_y));
        }
    }
    site->last = cell;
}

/* What the avatar must get to stays part of the way, so that nothing later walls it in. */
static bool stays_in_the_way(const vgdl_piece *piece) {
    return piece->obstructs && piece->part > PART_EXIT && piece->part != PART_CRATE &&
           piece->part != PART_QUARRY && piece->part != PART_SOCKET;
}

void vgdl_site_put(vgdl_site *site, int32_t index, int32_t cell) {
    const vgdl_piece *piece = &site->cast->pieces[index];
    vgdl_plot_set(&site->plot, cell, piece->character,
                  MARK_TAKEN | (stays_in_the_way(piece) ? MARK_OBSTACLE : 0U));
    vgdl_site_crowd(site, cell);
    site->placed[index] += 1;
}

int32_t vgdl_site_find(const vgdl_site *site, int32_t piece) {
    for (int32_t cell = 0; cell < site->plot.area && piece != NO_PIECE; ++cell) {
        if (site->plot.grid.cells[cell] == site->cast->pieces[piece].character) {
            return cell;
        }
    }
    return NO_CELL;
}

bool vgdl_site_admits(const vgdl_site *site, int32_t index, int32_t cell) {
    const vgdl_piece *piece = &site->cast->pieces[index];
    if (!vgdl_plot_is_free(&site->plot, cell) || site->lots[cell].from_start == UNREACHED) {
        return false;
    }
    int32_t below = vgdl_plot_step(&site->plot, cell, VGDL_DIRECTION_DOWN);
    if (piece->part == PART_ROCK && vgdl_plot_is_open(&site->plot, below) &&
        !vgdl_plot_is_free(&site->plot, below)) {
        return false;
    }
    bool bars = piece->obstructs || piece->part == PART_ENTRY;
    return site->blueprint->improvised || !bars || vgdl_plot_can_block(&site->plot, cell);
}

/* ---- How good a cell is ---- */

static int32_t free_run(const vgdl_plot *plot, int32_t cell, vgdl_direction direction) {
    int32_t run = 0;
    while (direction < VGDL_DIRECTION_NONE &&
           vgdl_plot_is_open(plot, cell = vgdl_plot_step(plot, cell, (int32_t)direction))) {
        run += 1;
    }
    return run;
}

static bool in_line(const vgdl_plot *plot, int32_t a, int32_t b, bool sideways) {
    return sideways ? vgdl_plot_y(plot, a) == vgdl_plot_y(plot, b)
                    : vgdl_plot_x(plot, a) == vgdl_plot_x(plot, b);
}

static bool is_aligned(const vgdl_site *site, int32_t cell) {
    return in_line(&site->plot, cell, site->last, true) ||
           in_line(&site->plot, cell, site->last, false);
}

static double elbow_room(const vgdl_lot *lot) {
    return fmin(sqrt(lot->spacing), 4.5);
}

static double appeal_of_track(const errand *job, int32_t cell) {
    const vgdl_plot *plot = &job->site->plot;
    vgdl_direction heading = job->piece->heading;
    int32_t ahead = free_run(plot, cell, heading);
    int32_t behind = free_run(plot, cell, vgdl_opposite(heading));
    double appeal = job->piece->roles & VGDL_ROLE_MOVER ? vgdl_min(ahead + behind, 4)
                                                        : vgdl_min(ahead, 4) - 3 * (behind > 0);
    return appeal + elbow_room(&job->site->lots[cell]) -
           4 * in_line(plot, cell, job->site->start, vgdl_is_sideways(heading));
}

static double appeal_for_crate(const errand *job, int32_t cell) {
    const vgdl_lot *lot = &job->site->lots[cell];
    const vgdl_plot *plot = &job->site->plot;
    double appeal = fmin(elbow_room(lot), 2) + 2 * vgdl_plot_can_block(plot, cell) -
                    0.6 * vgdl_plot_enclosure(plot, cell);
    return lot->pushes == UNREACHED ? appeal - 20 : appeal - 0.4 * abs(lot->pushes - BEST_PUSHES);
}

static double appeal_of_arrangement(const errand *job, int32_t cell) {
    const vgdl_site *site = job->site;
    const vgdl_plot *plot = &site->plot;
    const vgdl_lot *lot = &site->lots[cell];
    switch (job->arrangement) {
    case ARRANGE_FAR:
        return lot->from_landmark + 0.5 * lot->detour + 0.3 * vgdl_plot_enclosure(plot, cell) +
               fmin(elbow_room(lot), 2);
    case ARRANGE_CENTRE:
        return -2 * hypot(vgdl_plot_x(plot, cell) - (plot->grid.width - 1) / 2.0,
                          2 * (vgdl_plot_y(plot, cell) - (plot->grid.height - 2) / 2.0));
    case ARRANGE_TRACK:
        return appeal_of_track(job, cell);
    case ARRANGE_PUSH:
        return appeal_for_crate(job, cell);
    case ARRANGE_BESIDE:
        return -5.0 * (lot->spacing > 1);
    case ARRANGE_IN_LINE:
        return 5.0 * is_aligned(site, cell);
    case ARRANGE_ANYWHERE:
        return 0;
    default:
        return elbow_room(lot) + job->cosiness * vgdl_min(vgdl_plot_enclosure(plot, cell), 5) +
               0.7 * (site->placed[job->index] > 0 && is_aligned(site, cell));
    }
}

static bool is_within(const errand *job, int32_t cell) {
    return vgdl_site_admits(job->site, job->index, cell) &&
           job->site->lots[cell].stage >= job->stages.first &&
           job->site->lots[cell].stage <= job->stages.last;
}

static bool is_unsafe(const errand *job, int32_t cell) {
    return job->piece->threat && !job->site->blueprint->improvised &&
           job->site->lots[cell].from_start < SAFE_STEPS;
}

/* The cell and its images, and how many they are; 0 if they cannot all be had. */
static int32_t set_of(const errand *job, int32_t cell, int32_t cells[MOST_IMAGES]) {
    bool duel = job->site->cast->analysis->description->player_count > 1;
    int32_t count = vgdl_plot_images(&job->site->plot, cell, cells);
    if (count == MOST_IMAGES && job->left < count) {
        count = 2;
    }
    if (!duel && (job->arrangement == ARRANGE_FAR || count > job->left)) {
        return 0;
    }
    for (int32_t i = 1; i < count; ++i) {
        if (!is_within(job, cells[i]) || is_unsafe(job, cells[i])) {
            return 0;
        }
    }
    return count;
}

/* How many cells of a cluster from this corner are not to be had, or touch another piece. */
static int32_t cluster_misfits(const errand *job, int32_t corner) {
    int32_t misfits = 0;
    for (int32_t y = 0; y < job->block[1]; ++y) {
        for (int32_t x = 0; x < job->block[0]; ++x) {
            int32_t cell = vgdl_plot_offset(&job->site->plot, corner, x, y);
            misfits +=
                cell == NO_CELL || !is_within(job, cell) || job->site->lots[cell].spacing <= 1;
        }
    }
    return misfits;
}

static double appeal_of(const errand *job, int32_t cell) {
    const vgdl_site *site = job->site;
    const vgdl_plot *plot = &site->plot;
    int32_t cells[MOST_IMAGES];
    int32_t count = set_of(job, cell, cells);
    double appeal = appeal_of_arrangement(job, cell) + 1.5 * vgdl_random_unit(job->random);
    appeal += count > 0 ? 2.5 : 0;
    for (int32_t i = 1; i < count && job->arrangement <= ARRANGE_CLUSTER; ++i) {
        int32_t apart = abs(vgdl_plot_x(plot, cells[i]) - vgdl_plot_x(plot, cell)) +
                        abs(vgdl_plot_y(plot, cells[i]) - vgdl_plot_y(plot, cell));
        appeal -= 0.7 * vgdl_max(4 - apart, 0) + 2 * (site->lots[cells[i]].spacing <= 2);
    }
    if (count == 1 && job->left % 2 == 0 && plot->symmetry != SYMMETRY_NONE) {
        appeal -= 2; /* it would leave an odd one over */
    }
    if (job->arrangement == ARRANGE_CLUSTER) {
        appeal -= 1.5 * cluster_misfits(job, cell);
    }
    if (is_unsafe(job, cell)) {
        appeal -= 3.0 * (SAFE_STEPS - site->lots[cell].from_start);
    }
    int32_t below = vgdl_plot_step(plot, cell, VGDL_DIRECTION_DOWN);
    if (job->piece->part == PART_ROCK && !vgdl_plot_is_open(plot, below)) {
        appeal -= 3; /* it could never fall */
    }
    if (site->cast->scene == SCENE_PLATFORMS && vgdl_plot_is_open(plot, below)) {
        appeal -= 20;
    }
    return appeal;
}

static int32_t best_cell(const errand *job) {
    int32_t best = NO_CELL;
    double highest = -INFINITY;
    for (int32_t cell = 0; cell < job->site->plot.area; ++cell) {
        double appeal = is_within(job, cell) ? appeal_of(job, cell) : -INFINITY;
        if (appeal > highest) {
            highest = appeal;
            best = cell;
        }
    }
    return best;
}

/* ---- Placing ---- */

/* Pulls a crate backward from every place that wants it. With no such place, any cell will do. */
static void count_pushes(vgdl_site *site, int32_t crate) {
    vgdl_plot *plot = &site->plot;
    const vgdl_cast *cast = site->cast;
    int32_t reached = 0;
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        site->lots[cell].pushes = UNREACHED;
        for (int32_t i = 0; i < cast->piece_count; ++i) {
            const vgdl_piece *home = &cast->pieces[i];
            if (home->character == plot->grid.cells[cell] &&
                (home->part == PART_SOCKET ||
                 (home->roles & VGDL_ROLE_RECEPTACLE && i == cast->pieces[crate].partner))) {
                site->lots[cell].pushes = 0;
                plot->queue[reached++] = cell;
            }
        }
    }
    for (int32_t at = 0; at < reached; ++at) {
        for (int32_t direction = 0; direction < 4; ++direction) {
            int32_t from = vgdl_plot_step(plot, plot->queue[at], direction);
            if (vgdl_plot_is_open(plot, from) && site->lots[from].pushes == UNREACHED &&
                vgdl_plot_is_open(plot, vgdl_plot_step(plot, from, direction))) {
                site->lots[from].pushes = site->lots[plot->queue[at]].pushes + 1;
                plot->queue[reached++] = from;
            }
        }
    }
    for (int32_t cell = 0; cell < plot->area && reached == 0; ++cell) {
        site->lots[cell].pushes = BEST_PUSHES;
    }
}

static void add_landmark(vgdl_site *site, int32_t cell) {
    bool first = site->walk == 0;
    int32_t way = site->lots[cell].from_start;
    site->walk += first ? way : site->lots[cell].detour;
    int32_t reached = vgdl_plot_flood(&site->plot, cell, MARK_BLOCKED);
    for (int32_t i = 0; i < reached; ++i) {
        vgdl_lot *lot = &site->lots[site->plot.queue[i]];
        int32_t steps = site->plot.distances[site->plot.queue[i]];
        lot->from_landmark = vgdl_min(lot->from_landmark, steps);
        lot->detour = first ? lot->from_start + steps - way : lot->detour;
    }
}

static void put_set(errand *job, int32_t cell) {
    int32_t cells[MOST_IMAGES];
    int32_t count = vgdl_max(set_of(job, cell, cells), 1);
    for (int32_t i = 0; i < count; ++i) {
        if (is_within(job, cells[i])) {
            vgdl_site_put(job->site, job->index, cells[i]);
            job->left -= 1;
        }
    }
}

/* Grows a block from a cell, row by row. */
static void put_cluster(errand *job, int32_t corner) {
    for (int32_t y = 0; y < job->block[1]; ++y) {
        for (int32_t x = 0; x < job->block[0] && job->left > 0; ++x) {
            int32_t cell = vgdl_plot_offset(&job->site->plot, corner, x, y);
            if (cell == corner ||
                (cell != NO_CELL && is_within(job, cell) && !is_unsafe(job, cell))) {
                put_set(job, cell);
            }
        }
    }
}

/* Larger clusters for larger counts. Rocks lie side by side, and treasure in veins. */
static const int32_t *block_for(const vgdl_piece *piece, int32_t count, vgdl_random *random) {
    static const int32_t blocks[][2] = {{2, 1}, {1, 2}, {2, 2}, {3, 1}, {3, 2}};
    if (piece->part == PART_ROCK || piece->part == PART_KEY) {
        return blocks[piece->part == PART_KEY && vgdl_random_chance(random, 0.5) ? 3 : 0];
    }
    return blocks[count < 8 ? vgdl_random_below(random, 2)
                            : vgdl_random_between(random, 2, 3 + (count >= 12))];
}

void vgdl_site_arrange(vgdl_site *site, int32_t piece, int32_t count, vgdl_arrangement arrangement,
                       vgdl_stages stages, vgdl_random *random) {
    errand job = {site, piece, &site->cast->pieces[piece], arrangement, stages, count, NULL,
                  0,    random};
    bool roomy = job.piece->roles & VGDL_ROLE_MOVER || job.piece->part == PART_SOCKET;
    job.cosiness = roomy || vgdl_random_chance(random, 0.6) ? -0.5 : 0.3;
    job.block = block_for(job.piece, count, random);
    if (arrangement == ARRANGE_PUSH) {
        count_pushes(site, piece);
    }
    while (job.left > 0) {
        int32_t cell = best_cell(&job);
        if (cell == NO_CELL) {
            return;
        }
        if (arrangement == ARRANGE_CLUSTER) {
            put_cluster(&job, cell);
        } else {
            put_set(&job, cell);
        }
        if (arrangement == ARRANGE_FAR) {
            add_landmark(site, cell);
        }
    }
}
