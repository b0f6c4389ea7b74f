/* Barriers across the way to the finish, so that a win has to use each lock and each portal. */
#include "generators/methods/auto/site.h"

#include "support/numbers.h"

#include <stdlib.h>

enum {
    MOST_DOORS = 3,    /* of one barrier */
    LEAST_APPROACH = 3 /* steps between the start, each barrier and the finish */
};

static bool is_doorway(const vgdl_plot *plot, int32_t cell) {
    for (int32_t direction = 0; direction < 2; ++direction) {
        if (!vgdl_plot_is_open(plot, vgdl_plot_step(plot, cell, direction)) &&
            !vgdl_plot_is_open(plot, vgdl_plot_step(plot, cell, direction + 2))) {
            return true;
        }
    }
    return false;
}

/* On the last flood's way to the finish, the doorway nearest to `steps` from the start. */
static int32_t find_doorway(const vgdl_site *site, int32_t steps) {
    const vgdl_plot *plot = &site->plot;
    int32_t farthest = plot->distances[site->finish] - LEAST_APPROACH + 1;
    int32_t best = NO_CELL;
    for (int32_t cell = site->finish; cell != NO_CELL; cell = vgdl_plot_step_back(plot, cell)) {
        const vgdl_lot *lot = &site->lots[cell];
        if (vgdl_plot_is_free(plot, cell) && lot->stage == site->barrier_count &&
            lot->spacing >= LEAST_APPROACH && plot->distances[cell] <= farthest &&
            is_doorway(plot, cell) &&
            (best == NO_CELL ||
             abs(lot->from_start - steps) < abs(site->lots[best].from_start - steps))) {
            best = cell;
        }
    }
    return best;
}

/* Marks doorways shut until the finish is cut off. Gives how many, or 0 if that fails. */
static int32_t shut_doorways(vgdl_site *site, int32_t steps, int32_t doors[MOST_DOORS]) {
    vgdl_plot *plot = &site->plot;
    int32_t count = 0;
    for (;;) {
        vgdl_plot_flood(plot, site->start, MARK_BLOCKED | MARK_SHUT);
        if (plot->distances[site->finish] == UNREACHED) {
            return count;
        }
        int32_t door = count < MOST_DOORS ? find_doorway(site, steps) : NO_CELL;
        if (door == NO_CELL) {
            break;
        }
        plot->marks[door] |= MARK_SHUT;
        doors[count++] = door;
    }
    while (count > 0) {
        plot->marks[doors[--count]] &= (uint8_t)~MARK_SHUT;
    }
    return 0;
}

/* After the doorways are shut, moves the finish's side on a stage. A room that is on neither side
 * can be entered only through a gate; a wall would seal it, so it is given up. */
static void advance_stage(vgdl_site *site, bool walled) {
    vgdl_plot *plot = &site->plot;
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        if (plot->distances[cell] == UNREACHED) {
            site->lots[cell].stage = site->barrier_count + 1;
        }
    }
    vgdl_plot_flood(plot, site->finish, MARK_BLOCKED | MARK_SHUT);
    for (int32_t cell = 0; cell < plot->area && walled; ++cell) {
        if (site->lots[cell].stage > site->barrier_count && plot->distances[cell] == UNREACHED &&
            vgdl_plot_lacks(plot, cell, MARK_BLOCKED | MARK_SHUT)) {
            vgdl_plot_set(plot, cell, plot->wall, MARK_WALL);
        }
    }
}

static void raise_barrier(vgdl_site *site, int32_t piece, int32_t steps) {
    vgdl_plot *plot = &site->plot;
    bool portal = site->cast->pieces[piece].part == PART_ENTRY;
    int32_t doors[MOST_DOORS];
    int32_t count = portal && !plot->wall ? 0 : shut_doorways(site, steps, doors);
    if (count == 0) {
        return;
    }
    advance_stage(site, portal);
    for (int32_t i = 0; i < count; ++i) {
        /* It stays open to later floods, which so measure the walk through a portal as well. */
        vgdl_plot_set(plot, doors[i], portal ? plot->wall : site->cast->pieces[piece].character,
                      MARK_TAKEN);
        vgdl_site_crowd(site, doors[i]);
    }
    site->placed[piece] += !portal;
    site->extra_doors += portal ? 0 : count - 1;
    site->barriers[site->barrier_count++] = piece;
}

static void place_portal(vgdl_site *site, int32_t entry, vgdl_stages before, vgdl_stages behind,
                         vgdl_random *random) {
    int32_t exit = site->cast->pieces[entry].partner;
    vgdl_site_arrange(site, entry, 1, ARRANGE_FAR, before, random);
    if (exit != NO_PIECE) {
        vgdl_site_arrange(site, exit, 1, ARRANGE_FAR, behind, random);
    }
}

/* The pieces that the blueprint wants barriers of, shuffled. An entry has only one, since it leads
 * to any of its exits. */
static int32_t list_barriers(const vgdl_site *site, int32_t pieces[MOST_BARRIERS],
                             vgdl_random *random) {
    int32_t count = 0;
    for (int32_t copy = 0; copy < MOST_BARRIERS; ++copy) {
        for (int32_t i = 0; i < site->cast->piece_count && count < MOST_BARRIERS; ++i) {
            const vgdl_portion *portion = &site->blueprint->portions[i];
            vgdl_part part = site->cast->pieces[i].part;
            if (portion->arrangement == ARRANGE_GATE && portion->count - site->placed[i] > copy &&
                (part == PART_GATE || (part == PART_ENTRY && copy == 0))) {
                pieces[count++] = i;
            }
        }
    }
    vgdl_random_shuffle(random, pieces, count, sizeof *pieces);
    return count;
}

/* Makes the portals' walls real, and fills whatever the way through the portals then leaves out. */
static void seal_portal_walls(vgdl_site *site) {
    vgdl_plot *plot = &site->plot;
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        plot->marks[cell] |= plot->grid.cells[cell] == plot->wall ? MARK_WALL : 0;
    }
    vgdl_plot_claim_region(plot, site->start);
    for (int32_t stage = 0; stage < site->barrier_count; ++stage) {
        const vgdl_piece *barrier = &site->cast->pieces[site->barriers[stage]];
        int32_t entry =
            barrier->part == PART_ENTRY ? vgdl_site_find(site, site->barriers[stage]) : NO_CELL;
        int32_t exit = vgdl_site_find(site, barrier->partner);
        if (entry != NO_CELL && exit != NO_CELL && plot->marks[entry] & MARK_SHUT) {
            vgdl_plot_claim_region(plot, exit);
        }
    }
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        if (vgdl_plot_lacks(plot, cell, MARK_WALL | MARK_SHUT)) {
            site->stranded += 1;
            vgdl_plot_set(plot, vgdl_plot_is_free(plot, cell) ? cell : NO_CELL, plot->wall,
                          MARK_WALL);
        }
        plot->marks[cell] &= (uint8_t)~MARK_SHUT;
    }
}

void vgdl_site_raise_barriers(vgdl_site *site, vgdl_random *random) {
    int32_t pieces[MOST_BARRIERS];
    int32_t count = list_barriers(site, pieces, random);
    int32_t way = site->lots[site->finish].from_start;
    for (int32_t i = 0; i < count && way != UNREACHED; ++i) {
        raise_barrier(site, pieces[i], way * (i + 1) / (count + 1) + LEAST_APPROACH);
    }
    for (int32_t stage = 0; stage < site->barrier_count; ++stage) {
        if (site->cast->pieces[site->barriers[stage]].part == PART_ENTRY) {
            place_portal(site, site->barriers[stage], (vgdl_stages){stage, stage},
                         (vgdl_stages){stage + 1, stage + 1}, random);
        }
    }
    if (site->cast->kinds[PART_ENTRY] > 0 && site->barrier_count > 0) {
        seal_portal_walls(site);
    }
    /* Where no barrier could be raised, a portal is still a short cut. */
    const vgdl_stages anywhere = {0, ANY_STAGE};
    for (int32_t i = 0; i < count && site->barrier_count == 0; ++i) {
        if (site->cast->pieces[pieces[i]].part == PART_ENTRY) {
            place_portal(site, pieces[i], anywhere, anywhere, random);
        }
    }
}

vgdl_stages vgdl_site_stages_for(const vgdl_site *site, int32_t piece, int32_t copy) {
    const vgdl_piece *key = &site->cast->pieces[piece];
    int32_t gates_passed = copy / vgdl_max(key->price, 1);
    for (int32_t stage = 0; stage < site->barrier_count; ++stage) {
        if (site->barriers[stage] == key->partner && gates_passed-- == 0) {
            return (vgdl_stages){key->part == PART_KEY ? 0 : stage, stage};
        }
    }
    return (vgdl_stages){0, ANY_STAGE};
}
