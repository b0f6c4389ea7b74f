#include "generators/methods/auto/build.h"

#include "generators/methods/auto/customs.h"
#include "generators/methods/auto/layouts.h"
#include "generators/methods/auto/site.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    LEAST_WALK =
        32 /* steps to a finish, so that no player can be much quicker than the agents were */
};

/* ---- What the user has drawn ---- */

static bool is_left_open(const vgdl_cast *cast, uint32_t character) {
    return character == VGDL_OPEN_CELL && !vgdl_find_symbol(cast->analysis, character);
}

static void keep_cells(vgdl_site *site, const vgdl_grid *keep) {
    const vgdl_cast *cast = site->cast;
    for (int32_t cell = 0; cell < site->plot.area; ++cell) {
        uint32_t character = keep->cells[cell];
        if (is_left_open(cast, character)) {
            continue;
        }
        bool solid = character == cast->wall;
        for (int32_t i = 0; i < cast->piece_count; ++i) {
            if (cast->pieces[i].character == character) {
                site->placed[i] += 1;
                solid |= cast->pieces[i].part == PART_BLOCK;
                site->finish = cast->pieces[i].part == PART_FINISH ? cell : site->finish;
                vgdl_site_crowd(site, cell);
            }
        }
        vgdl_plot_set(&site->plot, cell, character,
                      MARK_KEPT | MARK_TAKEN | (solid ? MARK_WALL : 0U));
    }
}

/* Makes the first avatar that the user has drawn the start, and counts them. */
static int32_t find_kept_avatars(vgdl_site *site) {
    int32_t avatars = 0;
    for (int32_t cell = site->plot.area; cell-- > 0;) {
        const vgdl_symbol *symbol =
            site->plot.marks[cell] & MARK_KEPT
                ? vgdl_find_symbol(site->cast->analysis, site->plot.grid.cells[cell])
                : NULL;
        if (symbol && symbol->avatars > 0) {
            avatars += symbol->avatars;
            site->start = cell;
        }
    }
    return avatars;
}

/* ---- The start ---- */

/* The free cell nearest to a point, or NO_CELL. Staying in the row counts for most. */
static int32_t free_cell_near(const vgdl_plot *plot, int32_t x, int32_t y) {
    int32_t best = NO_CELL;
    int32_t least = INT32_MAX;
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        int32_t miss = 2 * abs(vgdl_plot_x(plot, cell) - x) + 3 * abs(vgdl_plot_y(plot, cell) - y);
        if (vgdl_plot_is_free(plot, cell) && miss < least) {
            least = miss;
            best = cell;
        }
    }
    return best;
}

static int32_t farthest_free_cell(vgdl_plot *plot, int32_t from) {
    for (int32_t i = vgdl_plot_flood(plot, from, MARK_BLOCKED); i-- > 0;) {
        if (vgdl_plot_is_free(plot, plot->queue[i])) {
            return plot->queue[i];
        }
    }
    return NO_CELL;
}

static bool has_journey(const vgdl_cast *cast) {
    return cast->kinds[PART_FINISH] + cast->kinds[PART_GATE] > 0 && cast->scene != SCENE_RACE &&
           cast->scene != SCENE_GALLERY;
}

static int32_t choose_start(vgdl_site *site, vgdl_random *random) {
    vgdl_plot *plot = &site->plot;
    vgdl_direction side = site->blueprint->start_side;
    bool duel = site->cast->analysis->description->player_count > 1;
    int32_t x = vgdl_random_between(random, plot->left, plot->right);
    int32_t y = vgdl_random_between(random, plot->top, plot->bottom);
    if (side != VGDL_DIRECTION_NONE) {
        int32_t length = vgdl_site_side_length(site, side);
        bool aside = site->cast->kinds[PART_FINISH] > 0 && has_journey(site->cast);
        int32_t cell = vgdl_site_side_cell(site, side,
                                           duel    ? length / 4
                                           : aside ? 1 % length
                                                   : length / 2,
                                           0);
        return free_cell_near(plot, vgdl_plot_x(plot, cell), vgdl_plot_y(plot, cell));
    }
    if (site->blueprint->improvised) {
        return free_cell_near(plot, x, y);
    }
    if (duel) {
        return free_cell_near(plot, plot->left + vgdl_random_below(random, 2), y);
    }
    if (has_journey(site->cast)) {
        int32_t from = site->finish != NO_CELL ? site->finish : free_cell_near(plot, x, y);
        return from == NO_CELL ? NO_CELL : farthest_free_cell(plot, from);
    }
    return free_cell_near(plot, plot->grid.width / 2, plot->grid.height / 2);
}

/* The second player starts in the image of the first one's cell. */
static bool place_avatars(vgdl_site *site, vgdl_random *random) {
    vgdl_plot *plot = &site->plot;
    const vgdl_analysis *analysis = site->cast->analysis;
    for (int32_t player = find_kept_avatars(site); player < analysis->description->player_count;
         ++player) {
        int32_t cell = player == 0 ? choose_start(site, random) : site->start;
        if (player > 0) {
            int32_t images[MOST_IMAGES];
            int32_t count = vgdl_plot_images(plot, cell, images);
            cell = images[vgdl_min(count - 1, 1)];
            cell = free_cell_near(plot, vgdl_plot_x(plot, cell), vgdl_plot_y(plot, cell));
        }
        if (cell == NO_CELL) {
            return false;
        }
        vgdl_plot_set(plot, cell, analysis->avatar[player], MARK_TAKEN);
        vgdl_site_crowd(site, cell);
        site->start = player == 0 ? cell : site->start;
    }
    vgdl_site_crowd(site, site->start);
    vgdl_plot_flood(plot, site->start, MARK_BLOCKED);
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        site->lots[cell].from_start = site->lots[cell].from_landmark = plot->distances[cell];
    }
    return true;
}

/* ---- The pieces ---- */

static void place_piece(vgdl_site *site, int32_t index) {
    const vgdl_piece *piece = &site->cast->pieces[index];
    const vgdl_portion *portion = &site->blueprint->portions[index];
    vgdl_random random = vgdl_random_seeded((uint64_t)portion->seed);
    const vgdl_stages anywhere = {0, ANY_STAGE};
    if (portion->count <= 0) {
        return;
    }
    switch (portion->arrangement) {
    case ARRANGE_BAND:
        vgdl_site_lay_band(site, index);
        break;
    case ARRANGE_BUNKERS:
        vgdl_site_raise_bunkers(site, index, &random);
        break;
    case ARRANGE_GATE:
        /* A gate that needs no key of its own is a material, and also lies about. */
        if (piece->part == PART_GATE && !(piece->roles & VGDL_ROLE_LOCK && !piece->threat)) {
            vgdl_site_arrange(site, index, site->plot.area / 14 / site->cast->kinds[PART_GATE],
                              ARRANGE_CLUSTER, anywhere, &random);
        }
        break;
    case ARRANGE_EDGE:
    case ARRANGE_LANE:
    case ARRANGE_FILL:
        break;
    default:
        for (int32_t copy = site->placed[index]; copy < portion->count;) {
            vgdl_stages stages = vgdl_site_stages_for(site, index, copy);
            int32_t count = stages.last == ANY_STAGE ? portion->count - copy : piece->price;
            vgdl_site_arrange(site, index, count, portion->arrangement, stages, &random);
            copy += count;
        }
    }
}

static void place_parts(vgdl_site *site, vgdl_part first, vgdl_part last) {
    for (int32_t i = 0; i < site->cast->piece_count; ++i) {
        if (site->cast->pieces[i].part >= first && site->cast->pieces[i].part <= last) {
            place_piece(site, i);
        }
    }
}

static void place_pieces(vgdl_site *site, vgdl_random *random) {
    place_parts(site, PART_ZONE, PART_FINISH);
    if (site->finish == NO_CELL) {
        site->finish = site->walk > 0 ? site->last : farthest_free_cell(&site->plot, site->start);
    }
    if (site->finish != NO_CELL) {
        vgdl_site_raise_barriers(site, random);
    }
    for (int32_t side = 0; side < 4; ++side) {
        vgdl_site_line_side(site, (vgdl_direction)side);
    }
    place_parts(site, PART_ENTRY, PART_CRATE);
    place_parts(site, PART_GATE, PART_GATE);
    place_parts(site, PART_PATROL, PART_EARTH);
    if (site->blueprint->aimed) {
        vgdl_site_aim_threat(site);
    }
    for (int32_t i = 0; i < site->cast->piece_count; ++i) {
        const vgdl_portion *portion = &site->blueprint->portions[i];
        if (portion->arrangement == ARRANGE_FILL && portion->count > 0) {
            vgdl_site_fill(site, i, random);
        }
    }
}

/* A layout that has ended up with hardly any walls looks unfinished. */
static double bareness(const vgdl_site *site) {
    vgdl_layout layout = site->blueprint->layout;
    if (layout == LAYOUT_OPEN || layout == LAYOUT_LANES || layout == LAYOUT_COLLAGE) {
        return 0;
    }
    double least = vgdl_least_wall_share(site->cast->scene);
    return 40 * fmax(least - vgdl_plot_wall_share(&site->plot), 0);
}

static double shortfall_of(const vgdl_site *site) {
    const vgdl_cast *cast = site->cast;
    double shortfall = 0;
    int32_t barriers = 0;
    for (int32_t i = 0; i < cast->piece_count; ++i) {
        const vgdl_portion *portion = &site->blueprint->portions[i];
        if (portion->arrangement < ARRANGE_BAND) {
            shortfall += vgdl_max(portion->count - site->placed[i], 0);
        } else if (portion->arrangement == ARRANGE_GATE) {
            barriers += portion->count;
        }
        int32_t exit = cast->pieces[i].part == PART_ENTRY ? cast->pieces[i].partner : NO_PIECE;
        if (exit != NO_PIECE && portion->count > 0) {
            shortfall += 4 * (site->placed[i] == 0 || site->placed[exit] == 0);
        }
    }
    shortfall += 2 * vgdl_max(vgdl_min(barriers, MOST_BARRIERS) - site->barrier_count, 0);
    shortfall += bareness(site) + site->extra_doors + site->stranded;
    if (cast->kinds[PART_FINISH] > 0 && has_journey(cast) && !site->blueprint->improvised) {
        shortfall += vgdl_max(LEAST_WALK - site->walk, 0);
    }
    return shortfall;
}

vgdl_status vgdl_build_level(const vgdl_brief *brief, const vgdl_blueprint *blueprint,
                             vgdl_grid *grid, double *shortfall) {
    vgdl_site site = {
        .cast = &brief->cast, .blueprint = blueprint, .start = NO_CELL, .finish = NO_CELL};
    vgdl_random random = vgdl_random_seeded((uint64_t)blueprint->seed);
    *grid = (vgdl_grid){0};
    *shortfall = INFINITY;
    if (vgdl_plot_start(&site.plot, site.cast, blueprint)) {
        site.lots = vgdl_allocate((size_t)site.plot.area, sizeof *site.lots);
    }
    if (!site.lots) {
        vgdl_plot_clear(&site.plot);
        return VGDL_ERROR_MEMORY;
    }
    for (int32_t cell = 0; cell < site.plot.area; ++cell) {
        site.lots[cell].spacing = UNREACHED;
    }
    if (brief->wishes->keep) {
        keep_cells(&site, brief->wishes->keep);
    }
    vgdl_lay_out(&site.plot, brief, blueprint, &random);
    if (place_avatars(&site, &random)) {
        place_pieces(&site, &random);
        *shortfall = shortfall_of(&site);
        *grid = site.plot.grid;
        site.plot.grid = (vgdl_grid){0};
    }
    vgdl_free(site.lots);
    vgdl_plot_clear(&site.plot);
    return VGDL_OK;
}
