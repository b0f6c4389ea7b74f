/* Lanes: each row between the banks is a river, a road or a safe strip. */
#include "generators/methods/auto/blueprints/layouts.h"

#include "support/numbers.h"

enum {
    WIDEST_BAND = 3
};

typedef struct lane_builder {
    vgdl_level_draft *draft;
    const vgdl_piece_kinds *kinds;
    const vgdl_blueprint *blueprint;
    vgdl_random *random;
} lane_builder;

/* One of the blueprint's pieces of a function, with another heading than `unwanted` if there is
 * one. */
static int32_t pick(const lane_builder *self, vgdl_piece_function function,
                    vgdl_direction unwanted) {
    double weights[MAX_PIECES];
    double total = 0;
    for (int32_t i = 0; i < self->kinds->piece_count; ++i) {
        const vgdl_piece_kind *piece = &self->kinds->pieces[i];
        bool present = piece->function == function && self->blueprint->groups[i].count > 0;
        weights[i] = present ? (piece->heading == unwanted ? 0.01 : 1) : 0;
        total += weights[i];
    }
    return total > 0 ? vgdl_random_weighted(self->random, weights, self->kinds->piece_count)
                     : NO_PIECE;
}

/* Runs of a piece at even steps on its ground, from edge to edge if the avatar cannot leave. */
static void fill_lane(const lane_builder *self, int32_t y, const vgdl_piece_kind *piece,
                      int32_t run, int32_t period) {
    vgdl_level_draft *draft = self->draft;
    int32_t margin = self->kinds->fenced ? 0 : draft->left;
    int32_t phase = vgdl_random_below(self->random, period);
    for (int32_t x = margin; x < draft->grid.width - margin; ++x) {
        uint32_t character = (x + phase) % period < run ? piece->character : piece->ground;
        vgdl_level_draft_set(draft, y * draft->grid.width + x, character, MARK_TAKEN);
    }
}

static void lay_river(const lane_builder *self, int32_t y, const vgdl_piece_kind *carrier) {
    vgdl_level_draft *draft = self->draft;
    int32_t run = vgdl_random_between(self->random, 3, 4);
    fill_lane(self, y, carrier, run, run + vgdl_random_between(self->random, 3, 4));
    if (carrier->partner != NO_PIECE) {
        int32_t margin = self->kinds->fenced ? 0 : draft->left;
        int32_t x =
            carrier->heading == VGDL_DIRECTION_LEFT ? draft->grid.width - 1 - margin : margin;
        vgdl_level_draft_set(draft, y * draft->grid.width + x,
                             self->kinds->pieces[carrier->partner].character, MARK_TAKEN);
    }
}

/* The piece's count is the number of runs in a lane. */
static void lay_road(const lane_builder *self, int32_t y, int32_t traffic) {
    int32_t run = vgdl_random_between(self->random, 1, 2);
    int32_t runs = self->blueprint->groups[traffic].count + 1;
    int32_t period = vgdl_max(self->draft->grid.width / runs, run + 3);
    fill_lane(self, y, &self->kinds->pieces[traffic], run, period);
}

/* Safe ground, with blocks between its gaps. */
static void lay_safe_strip(const lane_builder *self, int32_t y) {
    vgdl_level_draft *draft = self->draft;
    int32_t block = pick(self, FUNCTION_BLOCK, VGDL_DIRECTION_NIL);
    int32_t run = vgdl_random_between(self->random, 1, 3);
    int32_t period = run + vgdl_random_between(self->random, 3, 4);
    for (int32_t x = draft->left; x <= draft->right; ++x) {
        int32_t from_middle =
            vgdl_max(2 * x + 1 - draft->grid.width, draft->grid.width - 1 - 2 * x) / 2;
        int32_t cell = vgdl_level_draft_cell(draft, x, y);
        if ((from_middle + period - 2) % period >= run) {
            vgdl_level_draft_set(draft, cell, draft->floor, MARK_TAKEN);
        } else if (block != NO_PIECE) {
            vgdl_level_draft_set(draft, cell, self->kinds->pieces[block].character,
                                 MARK_OBSTACLE | MARK_TAKEN);
        } else if (draft->wall) {
            vgdl_level_draft_set(draft, cell, draft->wall, MARK_WALL);
        }
    }
}

void vgdl_lay_lanes(vgdl_level_draft *draft, const vgdl_piece_kinds *kinds,
                    const vgdl_blueprint *blueprint, vgdl_random *random) {
    const lane_builder self = {draft, kinds, blueprint, random};
    int32_t y = draft->top + 1;
    int32_t carrier = pick(&self, FUNCTION_CARRIER, VGDL_DIRECTION_NIL);
    if (carrier != NO_PIECE) {
        int32_t rivers = vgdl_clamp((draft->bottom - y) / 2, 1, blueprint->groups[carrier].count);
        for (; rivers > 0 && y < draft->bottom; --rivers) {
            lay_river(&self, y++, &kinds->pieces[carrier]);
        }
        if (y < draft->bottom) {
            lay_safe_strip(&self, y++);
        }
    }
    vgdl_direction heading = VGDL_DIRECTION_NIL;
    int32_t band = vgdl_random_between(random, 2, WIDEST_BAND);
    for (int32_t lanes = 0; y < draft->bottom; ++y) {
        int32_t traffic = pick(&self, FUNCTION_TRAFFIC, heading);
        if (traffic == NO_PIECE || (lanes >= band && y + 1 < draft->bottom)) {
            lay_safe_strip(&self, y);
            lanes = 0;
        } else {
            lay_road(&self, y, traffic);
            heading = kinds->pieces[traffic].heading;
            lanes += 1;
        }
    }
}
