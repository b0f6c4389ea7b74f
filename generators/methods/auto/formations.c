/* Pieces that stand in formation: along a side, in bunkers, or everywhere. */
#include "generators/methods/auto/site.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <string.h>

int32_t vgdl_site_side_length(const vgdl_site *site, vgdl_direction side) {
    const vgdl_plot *plot = &site->plot;
    return vgdl_is_sideways(side) ? plot->bottom - plot->top + 1 : plot->right - plot->left + 1;
}

int32_t vgdl_site_side_cell(const vgdl_site *site, vgdl_direction side, int32_t along,
                            int32_t depth) {
    const vgdl_plot *plot = &site->plot;
    switch (side) {
    case VGDL_DIRECTION_LEFT:
        return vgdl_plot_cell(plot, plot->left + depth, plot->top + along);
    case VGDL_DIRECTION_RIGHT:
        return vgdl_plot_cell(plot, plot->right - depth, plot->top + along);
    case VGDL_DIRECTION_DOWN:
        return vgdl_plot_cell(plot, plot->left + along, plot->bottom - depth);
    default:
        return vgdl_plot_cell(plot, plot->left + along, plot->top + depth);
    }
}

/* Scenery is a perch for what patrols the far side, so it lies one row in. */
void vgdl_site_lay_band(vgdl_site *site, int32_t piece) {
    bool perch = site->cast->pieces[piece].part == PART_SCENERY;
    vgdl_direction side =
        perch ? vgdl_opposite(site->blueprint->start_side) : site->blueprint->portions[piece].side;
    for (int32_t along = 0; along < vgdl_site_side_length(site, side); ++along) {
        int32_t cell = vgdl_site_side_cell(site, side, along, perch);
        if (vgdl_plot_is_free(&site->plot, cell)) {
            vgdl_site_put(site, piece, cell);
        }
    }
}

/* Takes the walls out of the way of what goes straight, and keeps other things out of it. */
static void clear_track(vgdl_site *site, int32_t cell, vgdl_direction heading) {
    vgdl_plot *plot = &site->plot;
    while ((cell = vgdl_plot_step(plot, cell, (int32_t)heading)) != NO_CELL) {
        if (plot->marks[cell] & MARK_WALL) {
            vgdl_plot_set(plot, cell, plot->floor, MARK_TAKEN);
        }
    }
}

/* The free cell nearest to a place on the side. */
static int32_t find_berth(const vgdl_site *site, int32_t piece, vgdl_direction side,
                          int32_t along) {
    int32_t length = vgdl_site_side_length(site, side);
    for (int32_t depth = 0; vgdl_site_side_cell(site, side, 0, depth) != NO_CELL; ++depth) {
        for (int32_t miss = 0; miss < 2 * length; ++miss) {
            int32_t at = along + (miss % 2 ? (miss + 1) / 2 : -miss / 2);
            int32_t cell = vgdl_site_side_cell(site, side, at, depth);
            if (cell != NO_CELL && vgdl_site_admits(site, piece, cell)) {
                return cell;
            }
        }
    }
    return NO_CELL;
}

/* The middle of stretch `slot` of `slots`, the same from either end. */
static int32_t slot_place(int32_t length, int32_t slot, int32_t slots) {
    int32_t mirrored = vgdl_min(slot, slots - 1 - slot);
    int32_t place = (2 * mirrored + 1) * length / (2 * slots);
    return mirrored == slot ? place : length - 1 - place;
}

void vgdl_site_line_side(vgdl_site *site, vgdl_direction side) {
    const vgdl_cast *cast = site->cast;
    int32_t left[MOST_PIECES] = {0};
    int32_t slots = 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        const vgdl_portion *portion = &site->blueprint->portions[i];
        if (portion->arrangement == ARRANGE_EDGE && portion->side == side) {
            left[i] = vgdl_max(portion->count - site->placed[i], 0);
            slots += left[i];
        }
    }
    /* From both ends inward, with two of a kind facing each other where there are two. */
    for (int32_t turn = 0, piece = 0; turn < slots; ++turn) {
        while (left[piece] == 0) {
            piece = (piece + 1) % cast->piece_count;
        }
        int32_t slot = turn % 2 ? slots - 1 - turn / 2 : turn / 2;
        /* Racers take the outer tracks, and leave the middle to the avatar and its hurdles. */
        int32_t length = vgdl_site_side_length(site, side);
        int32_t along = cast->scene == SCENE_RACE ? (turn % 2 ? length - 1 - turn / 2 : turn / 2)
                                                  : slot_place(length, slot, slots);
        int32_t cell = turn < length ? find_berth(site, piece, side, along) : NO_CELL;
        if (cell != NO_CELL) {
            vgdl_site_put(site, piece, cell);
            if (cast->pieces[piece].heading == vgdl_opposite(side)) {
                clear_track(site, cell, vgdl_opposite(side));
            }
        }
        left[piece] -= 1;
        piece = turn % 2 ? (piece + 1) % cast->piece_count : piece;
    }
}

void vgdl_site_raise_bunkers(vgdl_site *site, int32_t piece, vgdl_random *random) {
    /* The row nearest to the avatar comes first. */
    static const char *const shapes[][2] = {
        {"#.#", "###"}, {"###", ".#."}, {"###", "###"}, {"#...#", ".###."}, {"#####", ".###."}};
    const char *const *shape = shapes[vgdl_random_below(random, VGDL_COUNT_OF(shapes))];
    vgdl_direction side = site->blueprint->start_side;
    int32_t width = (int32_t)strlen(shape[0]);
    int32_t length = vgdl_site_side_length(site, side);
    int32_t count = vgdl_min(site->blueprint->portions[piece].count, length / (width + 2));
    for (int32_t bunker = 0; bunker < count; ++bunker) {
        int32_t first = slot_place(length, bunker, count) - width / 2;
        for (int32_t row = 0; row < 2; ++row) {
            for (int32_t at = 0; at < width; ++at) {
                int32_t cell = vgdl_site_side_cell(site, side, first + at, 2 + row);
                if (shape[row][at] == '#' && vgdl_plot_is_free(&site->plot, cell)) {
                    vgdl_site_put(site, piece, cell);
                }
            }
        }
    }
}

void vgdl_site_aim_threat(vgdl_site *site) {
    const vgdl_plot *plot = &site->plot;
    for (int32_t i = 0; i < site->cast->piece_count; ++i) {
        const vgdl_piece *piece = &site->cast->pieces[i];
        int32_t target =
            piece->roles & VGDL_ROLE_HARMFUL ? site->start : vgdl_site_find(site, piece->victim);
        int32_t cell = piece->heading == VGDL_DIRECTION_NONE ? NO_CELL : target;
        int32_t back = (int32_t)vgdl_opposite(piece->heading);
        int32_t steps = 0;
        for (; cell != NO_CELL && vgdl_plot_is_free(plot, vgdl_plot_step(plot, cell, back));
             ++steps) {
            cell = vgdl_plot_step(plot, cell, back);
        }
        if (steps >= SAFE_STEPS) {
            /* It stands against the edge or a wall. One of its kind may be there already. */
            if (!vgdl_plot_is_open(plot, vgdl_plot_step(plot, cell, back))) {
                vgdl_site_put(site, i, cell);
            }
            return;
        }
    }
}

/* Keeps a box round a cell clear, except under what would then fall. */
static void hollow(vgdl_site *site, int32_t middle, int32_t reach_x, int32_t reach_y) {
    vgdl_plot *plot = &site->plot;
    for (int32_t y = -reach_y; y <= reach_y; ++y) {
        for (int32_t x = -reach_x; x <= reach_x; ++x) {
            int32_t cell = vgdl_plot_offset(plot, middle, x, y);
            if (vgdl_plot_is_free(plot, cell) &&
                vgdl_plot_lacks(plot, cell - (cell >= plot->grid.width ? plot->grid.width : 0),
                                MARK_OBSTACLE)) {
                plot->marks[cell] |= MARK_CLEAR;
            }
        }
    }
}

/* A den for each creature that wanders, and a tunnel for each that goes straight. */
static void dig_dens(vgdl_site *site, vgdl_random *random) {
    const vgdl_cast *cast = site->cast;
    int32_t length = vgdl_random_between(random, 2, 3);
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        const vgdl_piece *piece = &cast->pieces[i];
        bool lively =
            piece->roles & (VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER) && piece->part != PART_ROCK;
        for (int32_t cell = 0; cell < site->plot.area && lively; ++cell) {
            if (site->plot.grid.cells[cell] != piece->character) {
                continue;
            }
            if (piece->heading == VGDL_DIRECTION_NONE) {
                hollow(site, cell, 1, 1);
            } else {
                hollow(site, cell, length + 1, 0);
                hollow(site, cell, 0, length - 1);
            }
        }
    }
}

void vgdl_site_fill(vgdl_site *site, int32_t index, vgdl_random *random) {
    vgdl_plot *plot = &site->plot;
    const vgdl_piece *piece = &site->cast->pieces[index];
    hollow(site, site->start, piece->obstructs ? 3 : 1, 0);
    dig_dens(site, random);
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        if (vgdl_plot_lacks(plot, cell, MARK_BLOCKED | MARK_TAKEN | MARK_CLEAR) &&
            site->lots[cell].from_start != UNREACHED) {
            vgdl_plot_set(plot, cell, piece->character, MARK_TAKEN);
            site->placed[index] += 1;
        }
    }
}
