/* Image quilting (Efros and Freeman, 2001) on the walls of example levels. */
#include "generators/methods/auto/blueprints/layouts.h"

#include "support/numbers.h"

enum {
    SAMPLES = 24 /* tried for each patch */
};

typedef struct patch {
    int32_t left, top, width, height; /* in the draft */
    const vgdl_grid *example;
    int32_t from_x, from_y;
} patch;

/* Coordinates are within the patch, and may lie just outside it. */
static bool sample_has_wall(const vgdl_level_draft *draft, const patch *at, int32_t x, int32_t y) {
    return vgdl_grid_contains(at->example, at->from_x + x, at->from_y + y) &&
           *vgdl_grid_at(at->example, at->from_x + x, at->from_y + y) == draft->wall;
}

/* How many cells round the patch differ, of those already drawn and of the frame. */
static int32_t count_seams(const vgdl_level_draft *draft, const patch *at) {
    int32_t seams = 0;
    for (int32_t y = -1; y <= at->height; ++y) {
        for (int32_t x = -1; x <= at->width; ++x) {
            bool drawn = y < 0 || (x < 0 && y < at->height) ||
                         vgdl_level_draft_cell(draft, at->left + x, at->top + y) == NO_CELL;
            if (drawn && vgdl_grid_contains(&draft->grid, at->left + x, at->top + y)) {
                seams += sample_has_wall(draft, at, x, y) !=
                         (*vgdl_grid_at(&draft->grid, at->left + x, at->top + y) == draft->wall);
            }
        }
    }
    return seams;
}

static int32_t draw_offset(int32_t side, int32_t frame, int32_t length, vgdl_random *random) {
    return frame + vgdl_random_below(random, vgdl_max(side - 2 * frame - length + 1, 1));
}

static void paste(vgdl_level_draft *draft, patch at, const vgdl_level_wishes *wishes,
                  vgdl_random *random) {
    patch best = at;
    int32_t fewest = INT32_MAX;
    for (int32_t i = 0; i < SAMPLES; ++i) {
        at.example = &wishes->like[vgdl_random_below(random, wishes->like_count)];
        at.from_x = draw_offset(at.example->width, draft->left, at.width, random);
        at.from_y = draw_offset(at.example->height, draft->top, at.height, random);
        int32_t seams = count_seams(draft, &at);
        if (i == 0 || seams < fewest) {
            fewest = seams;
            best = at;
        }
    }
    for (int32_t y = 0; y < at.height; ++y) {
        for (int32_t x = 0; x < at.width; ++x) {
            vgdl_level_draft_draw(draft, vgdl_level_draft_cell(draft, at.left + x, at.top + y),
                                  sample_has_wall(draft, &best, x, y));
        }
    }
}

void vgdl_lay_quilt(vgdl_level_draft *draft, const vgdl_level_wishes *wishes, vgdl_random *random) {
    int32_t width = vgdl_random_between(random, 3, 6);
    int32_t height = vgdl_random_between(random, 2, 4);
    for (int32_t top = draft->top; top <= draft->bottom; top += height) {
        for (int32_t left = draft->left; left <= draft->right; left += width) {
            patch at = {left,
                        top,
                        vgdl_min(width, draft->right + 1 - left),
                        vgdl_min(height, draft->bottom + 1 - top),
                        wishes->like,
                        0,
                        0};
            paste(draft, at, wishes, random);
        }
    }
}
