/* Lanes: each row between the banks is a river, a road or a verge to rest on. */
#include "generators/methods/auto/layouts.h"

#include "support/numbers.h"

enum {
    WIDEST_BAND = 3
};

typedef struct roadworks {
    vgdl_plot *plot;
    const vgdl_cast *cast;
    const vgdl_blueprint *blueprint;
    vgdl_random *random;
} roadworks;

/* One of the blueprint's pieces of a part, with another heading than `unwanted` if there is one. */
static int32_t pick(const roadworks *works, vgdl_part part, vgdl_direction unwanted) {
    double weights[MOST_PIECES];
    double total = 0;
    for (int32_t i = 0; i < works->cast->piece_count; ++i) {
        const vgdl_piece *piece = &works->cast->pieces[i];
        bool present = piece->part == part && works->blueprint->portions[i].count > 0;
        weights[i] = present ? (piece->heading == unwanted ? 0.01 : 1) : 0;
        total += weights[i];
    }
    return total > 0 ? vgdl_random_weighted(works->random, weights, works->cast->piece_count)
                     : NO_PIECE;
}

/* Runs of a piece at even steps on its ground, from edge to edge if the avatar cannot leave. */
static void fill_lane(const roadworks *works, int32_t y, const vgdl_piece *piece, int32_t run,
                      int32_t period) {
    vgdl_plot *plot = works->plot;
    int32_t margin = works->cast->fenced ? 0 : plot->left;
    int32_t phase = vgdl_random_below(works->random, period);
    for (int32_t x = margin; x < plot->grid.width - margin; ++x) {
        uint32_t character = (x + phase) % period < run ? piece->character : piece->ground;
        vgdl_plot_set(plot, y * plot->grid.width + x, character, MARK_TAKEN);
    }
}

static void lay_river(const roadworks *works, int32_t y, const vgdl_piece *ferry) {
    vgdl_plot *plot = works->plot;
    int32_t run = vgdl_random_between(works->random, 3, 4);
    fill_lane(works, y, ferry, run, run + vgdl_random_between(works->random, 3, 4));
    if (ferry->partner != NO_PIECE) {
        int32_t margin = works->cast->fenced ? 0 : plot->left;
        int32_t x = ferry->heading == VGDL_DIRECTION_LEFT ? plot->grid.width - 1 - margin : margin;
        vgdl_plot_set(plot, y * plot->grid.width + x, works->cast->pieces[ferry->partner].character,
                      MARK_TAKEN);
    }
}

/* The piece's count is the number of convoys in a lane. */
static void lay_road(const roadworks *works, int32_t y, int32_t traffic) {
    int32_t run = vgdl_random_between(works->random, 1, 2);
    int32_t convoys = works->blueprint->portions[traffic].count + 1;
    int32_t period = vgdl_max(works->plot->grid.width / convoys, run + 3);
    fill_lane(works, y, &works->cast->pieces[traffic], run, period);
}

/* Safe ground, with hedges between its gaps. */
static void lay_verge(const roadworks *works, int32_t y) {
    vgdl_plot *plot = works->plot;
    int32_t hedge = pick(works, PART_BLOCK, VGDL_DIRECTION_NIL);
    int32_t run = vgdl_random_between(works->random, 1, 3);
    int32_t period = run + vgdl_random_between(works->random, 3, 4);
    for (int32_t x = plot->left; x <= plot->right; ++x) {
        int32_t from_middle =
            vgdl_max(2 * x + 1 - plot->grid.width, plot->grid.width - 1 - 2 * x) / 2;
        int32_t cell = vgdl_plot_cell(plot, x, y);
        if ((from_middle + period - 2) % period >= run) {
            vgdl_plot_set(plot, cell, plot->floor, MARK_TAKEN);
        } else if (hedge != NO_PIECE) {
            vgdl_plot_set(plot, cell, works->cast->pieces[hedge].character,
                          MARK_OBSTACLE | MARK_TAKEN);
        } else if (plot->wall) {
            vgdl_plot_set(plot, cell, plot->wall, MARK_WALL);
        }
    }
}

void vgdl_lay_lanes(vgdl_plot *plot, const vgdl_cast *cast, const vgdl_blueprint *blueprint,
                    vgdl_random *random) {
    const roadworks works = {plot, cast, blueprint, random};
    int32_t y = plot->top + 1;
    int32_t ferry = pick(&works, PART_FERRY, VGDL_DIRECTION_NIL);
    if (ferry != NO_PIECE) {
        int32_t rivers = vgdl_clamp((plot->bottom - y) / 2, 1, blueprint->portions[ferry].count);
        for (; rivers > 0 && y < plot->bottom; --rivers) {
            lay_river(&works, y++, &cast->pieces[ferry]);
        }
        if (y < plot->bottom) {
            lay_verge(&works, y++);
        }
    }
    vgdl_direction heading = VGDL_DIRECTION_NIL;
    int32_t band = vgdl_random_between(random, 2, WIDEST_BAND);
    for (int32_t lanes = 0; y < plot->bottom; ++y) {
        int32_t traffic = pick(&works, PART_TRAFFIC, heading);
        if (traffic == NO_PIECE || (lanes >= band && y + 1 < plot->bottom)) {
            lay_verge(&works, y);
            lanes = 0;
        } else {
            lay_road(&works, y, traffic);
            heading = cast->pieces[traffic].heading;
            lanes += 1;
        }
    }
}
